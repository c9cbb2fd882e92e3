//! Dynamic clustering (Thesis §5.1.5).

use super::clusters::Clusters;
use super::member::Member;
use super::members::Population;
use super::params::PopulationParams;
use crate::method::runtime::{Context, Stopped, Stream};
use crate::perm::{self, Element, Move, MoveKind, Random};
use crate::problem::Tally;

const TRIES_TO_LEAVE_A_GAP: usize = 50;

impl Population {
    /// Between two generations: the members grow older, and the clusters are cut anew.
    pub(in crate::method) fn recluster(
        &mut self,
        params: &PopulationParams,
        context: &Context,
        tally: &mut Tally,
    ) -> Result<(), Stopped> {
        self.members.iter_mut().for_each(|member| member.life += 1);
        self.clusters = Clusters::cut(&self.members, params);
        if params.clear_gaps { self.clear_gaps(context, tally) } else { Ok(()) }
    }

    /// Fig. 5.14: members in a gap are taken clear by one swap.
    fn clear_gaps(&mut self, context: &Context, tally: &mut Tally) -> Result<(), Stopped> {
        let is_elite = self.elite();
        for index in 0..self.members.len() {
            let member = &self.members[index];
            if !self.clusters.in_gap(member.deviation) || is_elite(member) {
                continue;
            }
            let mut random = context.random(Stream::Reclustering, index);
            if let Some(order) = self.way_out(member.order(), context, &mut random)? {
                // It stays the same member: with a new life it could never turn dormant.
                let Member { id, life, offspring, ref origin, .. } = *member;
                let moved = Member::new(id, context.evaluate(order, tally)?, origin.clone());
                self.members[index] = Member { life, offspring, ..moved };
            }
        }
        Ok(())
    }

    fn way_out(
        &self,
        order: &[Element],
        context: &Context,
        random: &mut Random,
    ) -> Result<Option<Vec<Element>>, Stopped> {
        let mut change = boundary_swap(order);
        for _ in 0..=TRIES_TO_LEAVE_A_GAP {
            context.check_stop()?;
            let mut moved = order.to_vec();
            change.apply(&mut moved);
            context.problem.canonicalize(&mut moved);
            if !self.clusters.in_gap(perm::deviation(&moved))
                && self.members.iter().all(|member| member.order() != moved)
            {
                return Ok(Some(moved));
            }
            change = Move::random(MoveKind::Swap, order.len(), random);
        }
        Ok(None)
    }
}

/// Exchanges the values 1 and n (Table 5.5).
pub(super) fn boundary_swap(order: &[Element]) -> Move {
    let position = |value: usize| {
        order.iter().position(|&element| element as usize == value).unwrap_or_default()
    };
    Move { kind: MoveKind::Swap, from: position(0), to: position(order.len() - 1) }
}
