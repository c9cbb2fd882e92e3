//! Which children are let in, and whom they replace (Thesis §5.1.4).

use super::member::Member;
use super::members::Population;
use super::params::{PopulationParams, Replacement, Selection};
use crate::method::solution::{Origin, Solution};
use crate::perm;
use crate::problem::{Problem, Units};

/// A member that is dearer than the mean after this many generations can be a victim in any cluster.
const LONG_DORMANT: u64 = 10;
/// Members this share of the size apart, or less, count as alike.
const ALIKE: f64 = 0.05;

impl Population {
    /// Lets `child` in if the population's rules allow, and says whether they did.
    pub(in crate::method) fn offer(
        &mut self,
        child: Solution,
        origin: Origin,
        parent: u64,
        params: &PopulationParams,
        problem: &dyn Problem,
    ) -> bool {
        if self.contains(&child) {
            return false;
        }
        let victim = match (params.clustered, params.replacement) {
            (true, _) if params.selection == Selection::Thesis => self.thesis_victim(&child),
            (true, _) if params.selection == Selection::Figures => {
                self.figures_victim(&child, parent, params)
            }
            (true, _) => self.clustered_victim(&child),
            (false, Replacement::Parent) => {
                self.yields_to(&child, self.index_of(parent).or_else(|| self.worst(|_| true)))
            }
            (false, Replacement::Worst) => self.yields_to(&child, self.worst(|_| true)),
            (false, Replacement::Nearest) => {
                self.yields_to(&child, self.alike(&child, problem).or_else(|| self.worst(|_| true)))
            }
        };
        let Some(victim) = victim else { return false };
        if let Some(parent) = self.index_of(parent) {
            self.members[parent].offspring += 1;
        }
        self.members[victim] = self.new_member(child, origin);
        true
    }

    /// The canonical selection: `child` takes its parent's place if it is better, even as a duplicate.
    pub(in crate::method) fn supplant(
        &mut self,
        parent: u64,
        child: Solution,
        origin: Origin,
        on_a_tie: bool,
    ) -> bool {
        let Some(index) = self.index_of(parent) else { return false };
        let rival = &self.members[index].solution;
        let wins =
            child.cost < rival.cost || (on_a_tie && child.cost == rival.cost && child != *rival);
        if wins {
            self.members[index] = self.new_member(child, origin);
        }
        wins
    }

    fn yields_to(&self, child: &Solution, rival: Option<usize>) -> Option<usize> {
        rival.filter(|&rival| child.cost <= self.members[rival].cost())
    }

    /// The member that is nearest to `child`, if they are alike.
    fn alike(&self, child: &Solution, problem: &dyn Problem) -> Option<usize> {
        let distances = self
            .members
            .iter()
            .map(|member| problem.space().replacement_distance(member.order(), &child.order));
        let (index, distance) = distances.enumerate().min_by_key(|&(_, distance)| distance)?;
        (distance as f64 <= ALIKE * problem.size() as f64).then_some(index)
    }

    /// A new best always enters. Any other child must lie outside the gaps, and beat its
    /// cluster's best or equal its victim.
    fn clustered_victim(&self, child: &Solution) -> Option<usize> {
        let deviation = perm::deviation(&child.order);
        let cluster = self.clusters.of(deviation);
        if child.cost < self.best().cost() {
            return self.victim_for(cluster).or_else(|| self.worst(|_| true));
        }
        if self.clusters.in_gap(deviation) {
            return None;
        }
        let leads_cluster = self
            .members
            .iter()
            .all(|member| self.cluster_of(member) != cluster || child.cost < member.cost());
        self.victim_for(cluster)
            .filter(|&victim| leads_cluster || child.cost <= self.members[victim].cost())
    }

    /// A dormant member, or else the worst: of `cluster`, or of the largest if that is undersized.
    fn victim_for(&self, cluster: usize) -> Option<usize> {
        let (is_elite, donor) = (self.elite(), self.donor_for(cluster));
        let (life, offspring) =
            (self.mean(|member| member.life as f64), self.mean(|member| member.offspring as f64));
        let cost = self.mean_cost(Units::WHOLE);
        let is_dormant = |member: &Member| {
            self.cluster_of(member) == donor
                && member.life as f64 > life
                && member.offspring as f64 <= offspring
        };
        // Improved children never land near the structured members, though many descend from
        // them. Neither their cluster nor their offspring may keep those alive for ever.
        let is_overdue = |member: &Member| member.life > LONG_DORMANT;
        self.worst(|member| {
            member.cost() as f64 > cost
                && (is_dormant(member) || is_overdue(member))
                && !is_elite(member)
        })
        .or_else(|| self.worst(|member| self.cluster_of(member) == donor && !is_elite(member)))
    }
}
