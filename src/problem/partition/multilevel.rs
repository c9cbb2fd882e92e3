//! Multilevel bisection (Hendrickson and Leland 1995): coarsen the graph, split the coarsest, and
//! improve the split on each finer level by passes of Fiduccia and Mattheyses (1982).

use super::adjacency::Adjacency;
use super::buckets::Ties;
use super::coarsen::{Coarsening, Level};
use super::mover::{Mover, Score};
use super::sides::order_of;
use crate::perm::{Element, Random};
use crate::problem::{Construction, Tally};

const WORK_PER_MOVE: u64 = 200_000;
/// Coarsening stops at this many vertices, or when a level keeps nine tenths of them.
const COARSEST: usize = 24;
/// A pass ends after this many moves without a better split.
const PATIENCE: usize = 200;

enum Stage {
    /// With the sides on the coarsest graph so far.
    Coarsening(Coarsening, Vec<bool>),
    /// With the score at which the pass began, and its moves since the last better split.
    Refining(Mover, Score, usize),
}

pub struct Multilevel<'p> {
    finest: &'p Adjacency,
    levels: Vec<Level>,
    stage: Stage,
}

impl<'p> Multilevel<'p> {
    /// No edge between the `sides` is contracted, so they survive to the coarsest level. If all
    /// vertices are on one side, the first pass there grows the other.
    pub fn new(finest: &'p Adjacency, sides: Vec<bool>) -> Self {
        Self {
            finest,
            levels: Vec::new(),
            stage: Stage::Coarsening(Coarsening::new(finest), sides),
        }
    }

    /// Works a little, and returns the balanced sides once it is through.
    pub fn advance(&mut self, random: &mut Random, tally: &mut Tally) -> Option<Vec<bool>> {
        let limit = tally.work + WORK_PER_MOVE;
        while tally.work < limit {
            let graph = self.levels.last().map_or(self.finest, |level| &level.graph);
            match &mut self.stage {
                Stage::Coarsening(coarsening, sides) => {
                    if let Some(level) = coarsening.advance(graph, sides, random, tally) {
                        let sides = std::mem::take(sides);
                        self.descend(level, &sides, random, tally);
                    }
                }
                Stage::Refining(..) if !tally.affords(1) => break,
                Stage::Refining(mover, at_start, fruitless) => {
                    let before = mover.best_score();
                    let moved = mover.advance(graph, Ties::Recent, random, tally);
                    *fruitless = if mover.best_score() < before { 0 } else { *fruitless + 1 };
                    if moved.is_some() && *fruitless < PATIENCE {
                        continue;
                    }
                    let mut sides = mover.best_sides().to_vec();
                    if mover.best_score() == *at_start {
                        let Some(level) = self.levels.pop() else { return Some(sides) };
                        sides = project(&sides, &level);
                    }
                    self.begin_pass(sides, random, tally);
                }
            }
        }
        None
    }

    fn descend(&mut self, level: Level, sides: &[bool], random: &mut Random, tally: &mut Tally) {
        let mut coarse = vec![false; level.graph.size()];
        level.merged_into.iter().zip(sides).for_each(|(&into, &side)| coarse[into as usize] = side);
        if coarse.len() > COARSEST && 10 * coarse.len() < 9 * sides.len() {
            self.stage = Stage::Coarsening(Coarsening::new(&level.graph), coarse);
            self.levels.push(level);
            return;
        }
        if !coarse.contains(&true) {
            let seed = random.below(coarse.len());
            coarse[seed] = true;
        }
        self.levels.push(level);
        self.begin_pass(coarse, random, tally);
    }

    fn begin_pass(&mut self, sides: Vec<bool>, random: &mut Random, tally: &mut Tally) {
        let graph = self.levels.last().map_or(self.finest, |level| &level.graph);
        let mover = Mover::all_free(graph, sides, random, tally);
        let score = mover.score();
        self.stage = Stage::Refining(mover, score, 0);
    }
}

impl Construction for Multilevel<'_> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Option<Vec<Element>> {
        self.advance(random, tally).map(|sides| order_of(&sides))
    }

    fn conclude(&mut self) -> Option<Vec<Element>> {
        let Stage::Refining(mover, ..) = &self.stage else { return None };
        let coarse = mover.best_sides().to_vec();
        Some(order_of(&self.levels.iter().rfold(coarse, |sides, level| project(&sides, level))))
    }
}

/// The sides of the graph that `level` was made from, given its own.
fn project(sides: &[bool], level: &Level) -> Vec<bool> {
    level.merged_into.iter().map(|&into| sides[into as usize]).collect()
}
