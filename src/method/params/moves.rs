//! The choice of moves for the papers' descents and for annealing.

use super::{Method, choice, parameters};
use crate::perm::MoveKind;
use crate::problem::Problem;

choice! {
    /// The moves of the steepest descent and of annealing.
    Moves {
        Own = "own",
        Swap = "swap",
        Insert = "insert",
        TwoOpt = "2-opt",
        SwapInsert = "swap+insert",
        Priority = "priority",
    }
}

choice! {
    /// How the steepest descent finds its move.
    Scan {
        Full = "full",
        Pruned = "pruned",
    }
}

parameters! {
    MoveParams in "Moves", by &[Method::FixSet, Method::Anneal], if [];
    /// The moves of the descent or of annealing. Priority redraws one item's rank.
    moves: Moves = Moves::Own, "Moves", Moves::DOMAIN;
    /// Evaluate every move, or skip those that bounds rule out, to the same end.
    scan: Scan = Scan::Full, "Scan", Scan::DOMAIN, by &[Method::FixSet];
}

impl Moves {
    pub fn kinds(self, problem: &dyn Problem) -> &'static [MoveKind] {
        match self {
            Self::Own => problem.natural_moves(),
            Self::Swap => &[MoveKind::Swap],
            Self::Insert | Self::Priority => &[MoveKind::Insert],
            Self::TwoOpt => &[MoveKind::Reverse],
            Self::SwapInsert => &[MoveKind::Swap, MoveKind::Insert],
        }
    }
}
