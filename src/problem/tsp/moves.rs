//! The costs of the classic moves, from the legs that each makes and breaks.

use super::network::Network;
use super::two_opt::{Tour, TwoOpt};
use crate::perm::{Element, Move, MoveKind};
use crate::problem::{BestMove, Cost, Neighbourhood, Tally};

pub struct Moves<'p> {
    network: &'p Network,
    order: Vec<Element>,
    cost: Cost,
    two_opt: Option<TwoOpt<'p>>,
}

impl<'p> Moves<'p> {
    pub fn new(network: &'p Network, order: &[Element]) -> Self {
        Self { network, order: order.to_vec(), cost: network.length(order), two_opt: None }
    }

    fn leg(&self, from: usize, to: usize) -> Cost {
        self.network.distances.between(self.order[from] as usize, self.order[to] as usize)
    }

    /// The legs that lead into, between and out of `parts`, which fill the positions of `span`.
    /// Each part is the position of its first node and that of its last.
    fn joints<const N: usize>(&self, span: (usize, usize), parts: [(usize, usize); N]) -> Cost {
        let n = self.order.len();
        let head = parts[0].0;
        let tail = parts[N - 1].1;
        let inner: Cost = parts.windows(2).map(|pair| self.leg(pair[0].1, pair[1].0)).sum();
        if span == (0, n - 1) {
            return inner + self.leg(tail, head);
        }
        let before = span.0.checked_sub(1).unwrap_or(n - 1);
        inner + self.leg(before, head) + self.leg(tail, (span.1 + 1) % n)
    }

    /// What it adds to visit `parts` in the opposite order.
    fn reordering<const N: usize>(&self, mut parts: [(usize, usize); N]) -> Cost {
        let span = (parts[0].0, parts[N - 1].1);
        let old = self.joints(span, parts);
        parts.reverse();
        self.joints(span, parts) - old
    }
}

impl Neighbourhood for Moves<'_> {
    fn order(&self) -> &[Element] {
        &self.order
    }

    fn cost(&self) -> Cost {
        self.cost
    }

    fn evaluate(&mut self, change: Move, tally: &mut Tally) -> Cost {
        let span @ (first, last) = change.span();
        tally.add(1, 20);
        let rise = match change.kind {
            _ if first == last => 0,
            MoveKind::Swap if last - first > 1 => {
                self.reordering([(first, first), (first + 1, last - 1), (last, last)])
            }
            MoveKind::Swap | MoveKind::Insert => {
                let cut = if change.from == first { first } else { last - 1 };
                self.reordering([(first, cut), (cut + 1, last)])
            }
            MoveKind::Reverse => {
                let turned = first..if self.network.is_directed() { last } else { first };
                tally.add(0, 4 * turned.len() as u64);
                let within: Cost =
                    turned.map(|at| self.leg(at + 1, at) - self.leg(at, at + 1)).sum();
                within + self.joints(span, [(last, first)]) - self.joints(span, [span])
            }
        };
        self.cost + rise
    }

    fn apply(&mut self, change: Move, cost: Cost, tally: &mut Tally) {
        tally.add(0, change.from.abs_diff(change.to) as u64 / 4);
        change.apply(&mut self.order);
        self.cost = cost;
        match &mut self.two_opt {
            Some(two_opt) if change.kind == MoveKind::Reverse => {
                two_opt.follow(Tour { order: &self.order, cost }, change.span());
            }
            _ => self.two_opt = None,
        }
    }

    fn pruned_scan(
        &mut self,
        kind: MoveKind,
        row: usize,
        best: &mut BestMove,
        tally: &mut Tally,
    ) -> Option<usize> {
        if kind != MoveKind::Reverse {
            return None;
        }
        let tour = Tour { order: &self.order, cost: self.cost };
        if self.two_opt.is_none() {
            self.two_opt = TwoOpt::new(self.network, tour);
        }
        Some(self.two_opt.as_mut()?.scan(tour, row, best, tally))
    }
}
