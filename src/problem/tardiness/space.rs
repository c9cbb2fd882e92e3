//! With setups a sequence is made of successors, and without them of positions. Fixing keeps the
//! kicks among the free jobs.

use super::Tardiness;
use super::blocks::BlockSearch;
use super::dynasearch::Dynasearch;
use crate::perm::{self, Element, Random};
use crate::problem::space::{Attribute, AttributeKind, Space, order};
use crate::problem::{Depth, Search, SearchRequest, Tally};

impl Space for Tardiness {
    fn kind(&self) -> AttributeKind {
        if self.jobs.has_setups() { AttributeKind::Successor } else { AttributeKind::Position }
    }

    fn attributes(&self, sequence: &[Element], _: &[Element]) -> Vec<Attribute> {
        if self.jobs.has_setups() {
            order::successors(sequence)
        } else {
            order::positions(sequence)
        }
    }

    /// With setups, the jobs that follow another job.
    fn distance(&self, first: &[Element], second: &[Element]) -> usize {
        if !self.jobs.has_setups() {
            return order::insertions_between(first, second);
        }
        let places = perm::inverse(second);
        let place = |at: usize| places[first[at] as usize] as usize;
        (0..first.len())
            .filter(|&at| place(at) != if at > 0 { place(at - 1) + 1 } else { 0 })
            .count()
    }

    fn impose(
        &self,
        sequence: &[Element],
        attributes: &[Attribute],
        _: &mut Random,
        _: &mut Tally,
    ) -> Vec<Element> {
        match self.jobs.has_setups() {
            true => order::impose_successors(sequence, attributes),
            false => order::impose_positions(sequence, attributes),
        }
    }

    /// Block order crossover: a block of one parent stays in place, and the other orders the rest.
    fn crossover(
        &self,
        [keeper, donor]: [&[Element]; 2],
        random: &mut Random,
        tally: &mut Tally,
    ) -> Option<Vec<Element>> {
        let n = keeper.len();
        let places = perm::inverse(keeper);
        let length = random.between(n / 4, 3 * n / 4);
        let first = random.between(0, n - length);
        let block = first..first + length;
        let is_outside = |job: &Element| !block.contains(&(places[*job as usize] as usize));
        let mut child: Vec<_> = donor.iter().copied().filter(is_outside).collect();
        child.splice(first..first, keeper[block].iter().copied());
        tally.add(0, 4 * n as u64);
        Some(child)
    }

    fn search(&self, request: SearchRequest) -> Option<Box<dyn Search + '_>> {
        match request.depth {
            Depth::Descent => None,
            Depth::Deep if self.jobs.has_setups() => {
                Some(Box::new(BlockSearch::new(self, request.start).within(request.focus())))
            }
            Depth::Deep => {
                Some(Box::new(Dynasearch::new(self, request.start).within(request.focus())))
            }
        }
    }
}
