//! The papers' own local searches, which work on any problem.

use crate::method::params::Scan;
use crate::perm::{Element, Move, MoveKind, Random};
use crate::problem::{BestMove, Cost, Neighbourhood, Progress, Search, Tally};

/// A step evaluates moves until it has done this much work.
const WORK_PER_STEP: u64 = 50_000;

/// LocalOpt (PBM Algorithm 2): evaluate every move, make the best, until none improves.
pub struct Steepest<'p> {
    moves: Box<dyn Neighbourhood + 'p>,
    kinds: &'static [MoveKind],
    scan: Scan,
    cursor: Cursor,
    best: BestMove,
}

/// The next move to evaluate.
#[derive(Clone, Copy, Default, PartialEq)]
struct Cursor {
    /// An index into the kinds.
    kind: usize,
    from: usize,
    to: usize,
}

impl<'p> Steepest<'p> {
    pub fn new(moves: Box<dyn Neighbourhood + 'p>, kinds: &'static [MoveKind], scan: Scan) -> Self {
        let best = BestMove::none_below(moves.cost());
        Self { moves, kinds, scan, cursor: Cursor::default(), best }
    }

    /// Goes on with the scan of one kind of move. Returns the next row, unless it paused within one.
    fn scan_rows(&mut self, tally: &mut Tally) -> Option<usize> {
        let Cursor { kind, from, .. } = self.cursor;
        if self.scan == Scan::Pruned
            && let Some(next) =
                self.moves.pruned_scan(self.kinds[kind], from, &mut self.best, tally)
        {
            return (!tally.has_refused()).then_some(next);
        }
        self.evaluate_row(tally.work + WORK_PER_STEP, tally).then_some(from + 1)
    }

    /// Evaluates the moves from one position, or as many as `limit` allows. Says whether that was all.
    fn evaluate_row(&mut self, limit: u64, tally: &mut Tally) -> bool {
        let n = self.moves.order().len();
        let Cursor { kind, from, to: first } = self.cursor;
        let kind = self.kinds[kind];
        let mut consider = |to, cost| self.best.offer(Move { kind, from, to }, cost);
        if kind == MoveKind::Insert
            && first == 0
            && let Some(costs) = self.moves.evaluate_insertions(from, tally)
        {
            costs.iter().enumerate().for_each(|(to, &cost)| consider(to, cost));
            return true;
        }
        // A swap or a reversal is the same from either end.
        let first = if kind == MoveKind::Insert { first } else { first.max(from) };
        for to in (first..n).filter(|&to| to != from) {
            if !tally.affords(1) {
                return false;
            }
            consider(to, self.moves.evaluate(Move { kind, from, to }, tally));
            if tally.work >= limit {
                self.cursor.to = to + 1;
                return false;
            }
        }
        true
    }
}

impl Search for Steepest<'_> {
    fn make_move(&mut self, _random: &mut Random, tally: &mut Tally) -> Progress {
        let Some(from) = self.scan_rows(tally) else { return Progress::Going };
        let kind = self.cursor.kind;
        self.cursor = match from < self.moves.order().len() {
            true => Cursor { kind, from, to: 0 },
            false => Cursor { kind: (kind + 1) % self.kinds.len(), from: 0, to: 0 },
        };
        if self.cursor == Cursor::default() {
            let Some(change) = self.best.change.take() else { return Progress::Finished };
            self.moves.apply(change, self.best.cost, tally);
        }
        Progress::Going
    }

    fn best_cost(&self) -> Cost {
        self.moves.cost()
    }

    fn best_order(&self) -> Vec<Element> {
        self.moves.order().to_vec()
    }

    fn pending_move(&self) -> Option<(Move, Cost)> {
        self.best.change.map(|change| (change, self.best.cost))
    }
}

/// Thesis Fig. 2.6: each position, in random order, tries an exchange with every other, in random
/// order. Each exchange that improves is kept.
pub struct Exchange<'p> {
    moves: Box<dyn Neighbourhood + 'p>,
    /// The last of these is trying `partners`.
    positions: Vec<Element>,
    partners: Vec<Element>,
}

impl<'p> Exchange<'p> {
    pub fn new(moves: Box<dyn Neighbourhood + 'p>) -> Self {
        Self { moves, positions: Vec::new(), partners: Vec::new() }
    }
}

impl Search for Exchange<'_> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Progress {
        for waiting in [&mut self.positions, &mut self.partners] {
            if waiting.is_empty() {
                *waiting = random.permutation(self.moves.order().len());
            }
        }
        let (from, to) =
            (self.positions[self.positions.len() - 1], self.partners.pop().unwrap_or_default());
        if from != to {
            let change = Move { kind: MoveKind::Swap, from: from as usize, to: to as usize };
            let cost = self.moves.evaluate(change, tally);
            if cost < self.moves.cost() {
                self.moves.apply(change, cost, tally);
            }
        }
        if self.partners.is_empty() {
            self.positions.pop();
        }
        if self.positions.is_empty() { Progress::Finished } else { Progress::Going }
    }

    fn best_cost(&self) -> Cost {
        self.moves.cost()
    }

    fn best_order(&self) -> Vec<Element> {
        self.moves.order().to_vec()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Problem;
    use crate::problem::Units;
    use crate::problem::distances::{Geometry, Metric};
    use crate::problem::flowshop::{FlowShop, Shop};
    use crate::problem::qap::{Matrices, Qap};
    use crate::problem::tardiness::{Jobs, Tardiness};
    use crate::problem::tsp::{Cities, Tsp};

    fn finish(mut search: impl Search) -> (Vec<Element>, u64) {
        let (mut random, mut tally) = (Random::new(1), Tally::default());
        while search.make_move(&mut random, &mut tally) == Progress::Going {}
        (search.best_order(), tally.evaluations)
    }

    #[test]
    fn the_descent_is_that_of_algorithm_2_written_out_plainly() {
        // So many machines that a row of moves takes several steps.
        let problem: &dyn Problem = &FlowShop::new(Shop::taillard(9, 2000, 4)).unwrap();
        for kinds in [&[MoveKind::Swap, MoveKind::Insert][..], &[MoveKind::Reverse]] {
            let start = Random::new(2).permutation(9);
            let mut expected = start.clone();
            loop {
                let moves = kinds.iter().flat_map(|&kind| {
                    (0..81).map(move |pair| Move { kind, from: pair / 9, to: pair % 9 })
                });
                let neighbours = moves.map(|change| {
                    let mut order = expected.clone();
                    change.apply(&mut order);
                    order
                });
                match neighbours.min_by_key(|order| problem.cost(order)) {
                    Some(best) if problem.cost(&best) < problem.cost(&expected) => expected = best,
                    _ => break,
                }
            }
            assert_eq!(
                finish(Steepest::new(
                    problem.moves_on(&start, problem.cost(&start)),
                    kinds,
                    Scan::Full
                ))
                .0,
                expected
            );
        }
    }

    /// Each order that a descent passes through, and its evaluations.
    fn course(
        problem: &dyn Problem,
        kinds: &'static [MoveKind],
        scan: Scan,
    ) -> (Vec<Vec<Element>>, u64) {
        let (mut random, mut tally) = (Random::new(3), Tally::default());
        let mut orders = vec![random.permutation(problem.size())];
        let moves = problem.moves_on(&orders[0], problem.cost(&orders[0]));
        let mut search = Steepest::new(moves, kinds, scan);
        while search.make_move(&mut random, &mut tally) == Progress::Going {
            orders.push(search.best_order());
            orders.dedup();
        }
        assert_eq!(search.best_cost(), problem.cost(&search.best_order()));
        (orders, tally.evaluations)
    }

    /// Returns the share of the full scan's evaluations that the pruned one makes.
    fn same_moves(problem: &dyn Problem, kinds: &'static [MoveKind]) -> f64 {
        let [full, pruned] = [Scan::Full, Scan::Pruned].map(|scan| course(problem, kinds, scan));
        assert_eq!(full.0, pruned.0, "{} with {kinds:?}", problem.summary());
        pruned.1 as f64 / full.1 as f64
    }

    fn numbers(count: usize, bound: usize, random: &mut Random) -> Vec<Cost> {
        (0..count).map(|_| random.below(bound) as Cost).collect()
    }

    #[test]
    fn pruned_two_opt_makes_the_moves_of_the_full_scan() {
        let random = &mut Random::new(1);
        let tour = |geometry| Tsp::new(Cities::new(geometry, Vec::new())).unwrap();
        let mut points = |n: usize, side: usize, far: f64| {
            // Two crowds `far` apart: a leg between them outreaches the neighbour lists.
            let place = |city: usize| {
                [
                    random.below(side) as f64 + far * (city % 2) as f64,
                    random.below(side) as f64,
                    0.0,
                ]
            };
            let places = (0..n).map(place).collect();
            tour(Geometry::Points { metric: Metric::Euclidean, exact: false, places })
        };
        for n in 1..30 {
            // On a small grid many moves tie.
            same_moves(&points(n, 5, 0.0), &[MoveKind::Reverse]);
            same_moves(&points(n, 50, 0.0), &[MoveKind::Reverse, MoveKind::Insert]);
        }
        same_moves(&points(110, 30, 1000.0), &[MoveKind::Reverse]);
        assert!(same_moves(&points(60, 1000, 0.0), &[MoveKind::Reverse]) < 0.1);

        // Neither the triangle inequality nor short lists may be relied on.
        let (nodes, drawn) = (120, numbers(120 * 120, 1000, random));
        let weight = |cell: usize| {
            let (from, to) = (cell / nodes, cell % nodes);
            if from == to { 0 } else { drawn[from.min(to) * nodes + from.max(to)] }
        };
        let weights = (0..nodes * nodes).map(weight).collect();
        let matrix = Geometry::Matrix { nodes, units: Units::WHOLE, weights, display: Vec::new() };
        same_moves(&tour(matrix), &[MoveKind::Reverse]);
    }

    #[test]
    fn pruned_scans_of_schedules_make_the_moves_of_the_full_scan() {
        let (random, both) = (&mut Random::new(1), &[MoveKind::Swap, MoveKind::Insert]);
        for n in 1..26 {
            for bound in [3, 100] {
                let shop = Shop::new(1 + n % 6, numbers(n * (1 + n % 6), bound, random));
                same_moves(&FlowShop::new(shop.clone()).unwrap(), &[MoveKind::Swap]);
                same_moves(&FlowShop::new(shop).unwrap(), both);
            }
            for jobs in [Jobs::random(n, 1), Jobs::random_with_setups(n, 1)] {
                same_moves(&Tardiness::new(jobs).unwrap(), both);
            }
        }
        assert!(
            same_moves(&FlowShop::new(Shop::taillard(30, 10, 1)).unwrap(), &[MoveKind::Swap]) < 0.5
        );
        let setups = Tardiness::new(Jobs::random_with_setups(30, 2)).unwrap();
        assert!(same_moves(&setups, &[MoveKind::Swap]) < 0.5);
    }

    #[test]
    fn the_delta_matrix_gives_the_moves_of_the_full_scan() {
        let random = &mut Random::new(1);
        // Ties by the dozen, few ties, and numbers too wide for vector lanes.
        for bound in [2, 100, 1_000_000] {
            for size in [1, 2, 3, 9, 17, 34] {
                let [a, mut b] = [(); 2].map(|()| numbers(size * size, bound, random));
                if bound == 2 {
                    b = (0..size * size).map(|cell| Cost::from(cell < size * size / 2)).collect();
                }
                let qap = Qap::new(Matrices { size, a, b, units: Units::WHOLE }).unwrap();
                same_moves(&qap, &[MoveKind::Swap]);
                if size < 10 {
                    same_moves(&qap, &[MoveKind::Swap, MoveKind::Insert]);
                }
            }
        }
    }

    #[test]
    fn the_exchange_search_tries_every_ordered_pair_once() {
        let problem: &dyn Problem = &FlowShop::new(Shop::taillard(12, 4, 4)).unwrap();
        let start = Random::new(2).permutation(12);
        let (order, evaluations) =
            finish(Exchange::new(problem.moves_on(&start, problem.cost(&start))));
        assert!(problem.cost(&order) < problem.cost(&start));
        assert_eq!(evaluations, 12 * 11);
    }
}
