//! Tabu search on gain buckets. Short and long tenures take turns, as in Galinier, Boujbel and
//! Fernandes, "An efficient memetic algorithm for the graph partitioning problem" (2011).

use super::adjacency::Adjacency;
use super::buckets::Ties;
use super::mover::Mover;
use super::multilevel::Multilevel;
use super::sides::{order_of, sides_of};
use crate::perm::{Element, Random};
use crate::problem::{Cost, Progress, Search, Tally};

/// Tenures are below this.
const CALENDAR: usize = 512;
/// The longest tenure is divided by each of these in turn.
const RHYTHM: [usize; 8] = [8, 4, 8, 2, 8, 4, 8, 1];
const MOVES_PER_BEAT: usize = 200;

enum Stage<'p> {
    /// Single moves cannot shift whole clusters, so the start first goes through the levels.
    Levels(Multilevel<'p>),
    Moves(Mover),
}

pub struct Tabu<'p> {
    graph: &'p Adjacency,
    start: (Cost, Vec<Element>),
    stage: Stage<'p>,
    now: usize,
    /// How many vertices may move.
    movable: usize,
    /// The vertices to be freed at each of the coming moves.
    calendar: Vec<Vec<Element>>,
}

impl<'p> Tabu<'p> {
    pub fn new(graph: &'p Adjacency, start: &[Element]) -> Self {
        let sides = sides_of(start);
        Self {
            graph,
            start: (graph.cut(&sides), start.to_vec()),
            stage: Stage::Levels(Multilevel::new(graph, sides)),
            now: 0,
            movable: graph.size(),
            calendar: vec![Vec::new(); CALENDAR],
        }
    }

    /// Only the `free` vertices move.
    pub fn among(graph: &'p Adjacency, free: &[Element], start: &[Element]) -> Self {
        let mut mover = Mover::new(graph, sides_of(start));
        free.iter().for_each(|&vertex| mover.free(vertex));
        Self { stage: Stage::Moves(mover), movable: free.len(), ..Self::new(graph, start) }
    }

    /// The mover, once it has matched the start.
    fn leading_mover(&self) -> Option<&Mover> {
        match &self.stage {
            Stage::Moves(mover) if mover.best_score() <= (0, self.start.0) => Some(mover),
            _ => None,
        }
    }
}

impl Search for Tabu<'_> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Progress {
        match &mut self.stage {
            Stage::Levels(levels) => {
                if let Some(sides) = levels.advance(random, tally) {
                    self.stage = Stage::Moves(Mover::all_free(self.graph, sides, random, tally));
                }
            }
            Stage::Moves(mover) => {
                self.now += 1;
                self.calendar[self.now % CALENDAR].drain(..).for_each(|vertex| mover.free(vertex));
                let round = self.now / MOVES_PER_BEAT / RHYTHM.len();
                let beat = self.now / MOVES_PER_BEAT % RHYTHM.len();
                // Meshes do better with the one rule for ties, and random graphs with the other.
                let ties = if round.is_multiple_of(2) { Ties::Random } else { Ties::Recent };
                if let Some(vertex) = mover.advance(self.graph, ties, random, tally) {
                    let longest = (self.movable / 3).min(CALENDAR - 8) / RHYTHM[beat];
                    let tenure = random.between(2 + longest / 2, 4 + longest);
                    self.calendar[(self.now + tenure) % CALENDAR].push(vertex);
                }
            }
        }
        Progress::Going
    }

    fn best_cost(&self) -> Cost {
        self.leading_mover().map_or(self.start.0, |mover| mover.best_score().1)
    }

    fn best_order(&self) -> Vec<Element> {
        self.leading_mover()
            .map_or_else(|| self.start.1.clone(), |mover| order_of(mover.best_sides()))
    }
}
