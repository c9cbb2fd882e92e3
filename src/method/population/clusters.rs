//! Four clusters in deviation space, and the gaps between them (Thesis §5.1.3 and §5.1.5).

use serde::{Deserialize, Serialize};

use super::{Member, Population};
use crate::method::context::Stream;
use crate::method::{Context, Method, Params, Stopped};
use crate::perm::{self, Element, Move, MoveKind, Random};
use crate::problem::Tally;

pub const CLUSTERS: usize = 4;
const TRIES_TO_LEAVE_A_GAP: usize = 50;

/// Where deviation space is cut.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Clusters {
    cuts: Vec<f64>,
    gap: f64,
}

impl Clusters {
    /// Cuts at the widest gap near each quartile.
    pub fn cut(members: &[Member], params: &Params) -> Self {
        let mut deviations: Vec<_> = members.iter().map(|member| member.deviation).collect();
        deviations.sort_by(f64::total_cmp);
        let count = deviations.len();
        let width = |above: usize| deviations[above] - deviations[above - 1];
        let cut_near = |quartile: usize| {
            let window = quartile - count / 16..=quartile + count / 16;
            let above = window
                .filter(|above| (1..count).contains(above))
                .max_by(|&a, &b| width(a).total_cmp(&width(b)))?;
            Some(deviations[above] - width(above) / 2.0)
        };
        let mut cuts: Vec<_> =
            (1..CLUSTERS).filter_map(|index| cut_near(index * count / CLUSTERS)).collect();
        cuts.dedup();
        let range = deviations.last().zip(deviations.first()).map_or(0.0, |(high, low)| high - low);
        let has_gaps =
            params.clustered && !matches!(params.method, Method::FixSet | Method::Anneal);
        Self { cuts, gap: if has_gaps { params.ca.max(params.ca_share * range) } else { 0.0 } }
    }

    /// Up to three deviations, ascending.
    pub fn cuts(&self) -> &[f64] {
        &self.cuts
    }

    /// The Chaos Attractor in force: members keep half of it away from each cut. 0 if not clustered.
    pub fn gap(&self) -> f64 {
        self.gap
    }

    /// The cluster that a deviation belongs to.
    pub fn of(&self, deviation: f64) -> usize {
        self.cuts.iter().filter(|&&cut| deviation > cut).count()
    }

    pub fn in_gap(&self, deviation: f64) -> bool {
        self.clearance(deviation) < self.gap / 2.0
    }

    /// How far a deviation lies from the nearest cut.
    pub(super) fn clearance(&self, deviation: f64) -> f64 {
        self.cuts.iter().map(|cut| (deviation - cut).abs()).fold(f64::INFINITY, f64::min)
    }
}

impl Population {
    /// Dynamic clustering (Fig. 5.14): members in a gap are taken clear by one swap.
    pub(super) fn clear_gaps(
        &mut self,
        context: &Context,
        tally: &mut Tally,
    ) -> Result<(), Stopped> {
        let is_elite = self.elite();
        for index in 0..self.members.len() {
            let member = &self.members[index];
            if !self.clusters.in_gap(member.deviation) || is_elite(member) {
                continue;
            }
            let mut random = context.random(Stream::Reclustering, index);
            if let Some(order) = self.way_out(member.order(), context, &mut random)? {
                // It stays the same member: with a new life it could never turn dormant.
                let Member { id, life, offspring, origin, .. } = *member;
                let moved = Member::new(id, context.solution(order, tally), origin);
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
