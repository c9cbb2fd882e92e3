//! The walks that every problem has.

use crate::method::params::Moves;
use crate::perm::{Element, Move, MoveKind, Random};
use crate::problem::{Cost, Neighbourhood, Place, Problem, Tally, Walk};

/// The walk that `moves` asks for. `cost` is that of the place, if it is known.
pub fn begin<'p>(
    place: Place,
    cost: Option<Cost>,
    moves: Moves,
    penalty: f64,
    problem: &'p dyn Problem,
    random: &mut Random,
) -> Box<dyn Walk + 'p> {
    let n = problem.size();
    if let Some(own) = (moves == Moves::Own).then(|| problem.walk(place, penalty)).flatten() {
        return own;
    }
    let (order, keys) = match place {
        Place::State(state) => (&state[..n], state[n..].to_vec()),
        Place::Order(order) if moves == Moves::Priority => {
            let mut keys: Vec<_> = (0..n).map(|_| random.bits() as u32).collect();
            keys.sort_unstable();
            (order, keys)
        }
        Place::Order(order) => (order, Vec::new()),
    };
    Box::new(Ordering {
        moves: problem.moves_on(order, cost.unwrap_or_else(|| problem.cost(order))),
        kinds: moves.kinds(problem),
        keys,
        proposal: None,
    })
}

/// A permutation, and random moves on it.
struct Ordering<'p> {
    moves: Box<dyn Neighbourhood + 'p>,
    kinds: &'static [MoveKind],
    /// Empty, or Kim and Kim's priorities, by position and so ascending. Giving one item a new
    /// priority at random then inserts it elsewhere.
    keys: Vec<u32>,
    proposal: Option<Proposal>,
}

#[derive(Clone, Copy)]
struct Proposal {
    change: Move,
    cost: Cost,
    /// The moved item's new priority.
    key: u32,
}

impl Walk for Ordering<'_> {
    fn energy(&self) -> f64 {
        self.moves.cost() as f64
    }

    fn cost(&self) -> Option<Cost> {
        Some(self.moves.cost())
    }

    fn neighbours(&self) -> u64 {
        let n = self.moves.order().len() as u64;
        let of_kind = |kind: &MoveKind| {
            if *kind == MoveKind::Insert { (n - 1) * (n - 1) } else { n * (n - 1) / 2 }
        };
        self.kinds.iter().map(of_kind).sum()
    }

    fn propose(&mut self, random: &mut Random, tally: &mut Tally) -> f64 {
        let mut change = Move::random(
            self.kinds[random.below(self.kinds.len())],
            self.moves.order().len(),
            random,
        );
        let key = random.bits() as u32;
        if !self.keys.is_empty() {
            let before = self.keys.partition_point(|&other| other < key);
            change.to = before - usize::from(change.from < before);
        }
        let cost = self.moves.evaluate(change, tally);
        self.proposal = Some(Proposal { change, cost, key });
        cost as f64
    }

    fn proposed(&self) -> Option<(Vec<Element>, Cost)> {
        let (proposal, mut order) = (self.proposal?, self.order());
        proposal.change.apply(&mut order);
        Some((order, proposal.cost))
    }

    fn describe(&self) -> String {
        self.proposal.map(|proposal| proposal.change.to_string()).unwrap_or_default()
    }

    fn accept(&mut self, tally: &mut Tally) {
        let Some(Proposal { change, cost, key }) = self.proposal.take() else { return };
        self.moves.apply(change, cost, tally);
        if !self.keys.is_empty() {
            change.apply(&mut self.keys);
            self.keys[change.to] = key;
        }
    }

    fn state(&self) -> Vec<u32> {
        [self.moves.order(), &self.keys].concat()
    }

    fn order(&self) -> Vec<Element> {
        self.moves.order().to_vec()
    }
}
