//! The parameters whose values are words.

use super::domain::choice;
use crate::perm::MoveKind;
use crate::problem::{Depth, Problem, Rule};

choice! {
    /// What drives a generation.
    Method {
        Ensemble = "ensemble",
        FixSet = "fixset",
        De = "de",
        Soma = "soma",
        PSoma = "psoma",
        Ga = "ga",
        Anneal = "anneal",
        Neh = "neh",
        Meta = "meta",
        Atcs = "atcs",
    }
}

choice! {
    /// Whom a child must beat in a population that is not clustered.
    Replacement {
        Parent = "parent",
        Worst = "worst",
        Nearest = "nearest",
    }
}

choice! {
    /// What the first population is made of, beside random orders.
    Start {
        Random = "random",
        Neh = "neh",
        Meta = "meta",
        Atcs = "atcs",
        Own = "own",
    }
}

choice! {
    /// The local search that improves the ensemble's children.
    LocalSearch {
        Descent = "descent",
        Deep = "deep",
    }
}

choice! {
    /// Price and Storn's ten strategies (Thesis Table 2.1).
    Strategy {
        Best1Exp = "best/1/exp",
        Rand1Exp = "rand/1/exp",
        RandToBest1Exp = "rand-to-best/1/exp",
        Best2Exp = "best/2/exp",
        Rand2Exp = "rand/2/exp",
        Best1Bin = "best/1/bin",
        Rand1Bin = "rand/1/bin",
        RandToBest1Bin = "rand-to-best/1/bin",
        Best2Bin = "best/2/bin",
        Rand2Bin = "rand/2/bin",
    }
}

choice! {
    /// What becomes of a DE child with repeated values.
    Repair {
        Random = "random",
        Front = "front",
        Back = "back",
        Discard = "discard",
    }
}

choice! {
    /// When a fixed pair is released.
    Release {
        Ratio = "ratio",
        Age = "age",
    }
}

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
    /// Whom a SOMA member travels towards.
    Migration {
        AllToOne = "all-to-one",
        AllToAll = "all-to-all",
        Random = "random",
    }
}

choice! {
    /// What SOMA does about repeated values (Thesis §4.1 and §4.2).
    SetHandling {
        Permutative = "permutative",
        Discrete = "discrete",
    }
}

choice! {
    /// How P-SOMA finds a MinJ or a MaxJ that is left to it.
    Jumps {
        Static = "static",
        Dynamic = "dynamic",
    }
}

choice! {
    /// The rules of a clustered population.
    Selection {
        Strict = "strict",
        Thesis = "thesis",
    }
}

choice! {
    /// Annealing §2.1.
    FirstTemperature {
        Acceptance = "acceptance",
        Given = "given",
        Shop = "shop",
    }
}

choice! {
    /// Annealing §2.2.
    Cooling {
        Proportional = "proportional",
        Derived = "derived",
        LundyMees = "lundy-mees",
        Connolly = "connolly",
        Laarhoven = "laarhoven",
    }
}

choice! {
    /// Annealing §2.3: what the size factor multiplies.
    EpochLength {
        Size = "size",
        Fixed = "fixed",
        Neighbourhood = "neighbourhood",
        Trials = "trials",
    }
}

choice! {
    /// Annealing §2.4.
    StopRule {
        Johnson = "johnson",
        Epochs = "epochs",
        Trials = "trials",
        Temperature = "temperature",
        Time = "time",
    }
}

impl Start {
    pub fn rule(self) -> Option<Rule> {
        match self {
            Self::Random => None,
            Self::Neh => Some(Rule::Neh),
            Self::Meta => Some(Rule::Meta),
            Self::Atcs => Some(Rule::Atcs),
            Self::Own => Some(Rule::Own),
        }
    }
}

impl LocalSearch {
    pub fn depth(self) -> Depth {
        match self {
            Self::Descent => Depth::Descent,
            Self::Deep => Depth::Deep,
        }
    }
}

impl Method {
    /// The construction that a baseline consists of.
    pub fn rule(self) -> Option<Rule> {
        match self {
            Self::Neh => Some(Rule::Neh),
            Self::Meta => Some(Rule::Meta),
            Self::Atcs => Some(Rule::Atcs),
            _ => None,
        }
    }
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
