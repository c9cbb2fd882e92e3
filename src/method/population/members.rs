//! The list of members: what it shows, and how members join and leave.

use std::collections::HashMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::clusters::{CLUSTERS, Clusters};
use super::member::Member;
use super::params::PopulationParams;
use crate::method::runtime::{Context, Stopped, Stream};
use crate::method::solution::{Origin, Solution};
use crate::perm::{Element, Random};
use crate::problem::{Cost, INFEASIBLE, Tally, Units};

/// Never empty.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Population {
    pub(super) members: Vec<Member>,
    pub(super) clusters: Clusters,
    pub(super) births: u64,
}

impl Population {
    /// Stored members, of which only the solutions and the origins are taken on trust.
    pub(in crate::method) fn of(members: &[Member], params: &PopulationParams) -> Self {
        let members: Vec<_> = (1..)
            .zip(members)
            .map(|(id, member)| Member::new(id, member.solution.clone(), member.origin.clone()))
            .collect();
        Self { clusters: Clusters::cut(&members, params), births: members.len() as u64, members }
    }

    /// Random members.
    pub(in crate::method) fn random(
        params: &PopulationParams,
        context: &Context,
        tally: &mut Tally,
    ) -> Result<Self, Stopped> {
        let mut population = Self { members: Vec::new(), clusters: Clusters::default(), births: 0 };
        population.resize(params.population, context, tally)?;
        population.clusters = Clusters::cut(&population.members, params);
        Ok(population)
    }

    pub fn members(&self) -> &[Member] {
        &self.members
    }

    pub fn clusters(&self) -> &Clusters {
        &self.clusters
    }

    /// The first of the cheapest members.
    pub fn best(&self) -> &Member {
        self.members.iter().fold(&self.members[0], |best, member| {
            if member.cost() < best.cost() { member } else { best }
        })
    }

    /// Of the feasible members, as an [`amount`](Units::amount).
    pub fn mean_cost(&self, units: Units) -> f64 {
        self.feasible_mean(|cost| units.amount(cost)).unwrap_or(units.amount(INFEASIBLE))
    }

    /// CE: the standard deviation of the feasible members' costs.
    pub fn chaos_edge(&self, units: Units) -> f64 {
        let mean = self.mean_cost(units);
        let square = |cost| (units.amount(cost) - mean) * (units.amount(cost) - mean);
        self.feasible_mean(square).map_or(0.0, |variance| variance.min(f64::MAX).sqrt())
    }

    fn feasible_mean(&self, measure: impl Fn(Cost) -> f64) -> Option<f64> {
        let costs = || self.members.iter().map(Member::cost).filter(|&cost| cost != INFEASIBLE);
        let count = costs().count();
        (count > 0).then(|| costs().map(measure).sum::<f64>() / count as f64)
    }

    /// How many clusters have members; 0 if the population is not clustered.
    pub fn occupied_clusters(&self, params: &PopulationParams) -> usize {
        let is_occupied =
            |&cluster: &usize| self.members.iter().any(|it| self.cluster_of(it) == cluster);
        if params.clustered { (0..CLUSTERS).filter(is_occupied).count() } else { 0 }
    }

    /// How many different members there are.
    pub fn unique(&self) -> usize {
        let mut solutions: Vec<_> =
            self.members.iter().map(|member| (member.cost(), member.order())).collect();
        solutions.sort_unstable();
        solutions.dedup();
        solutions.len()
    }

    pub(in crate::method) fn find(&self, id: u64) -> Option<&Member> {
        self.index_of(id).map(|index| &self.members[index])
    }

    pub(in crate::method) fn any(&self, random: &mut Random) -> &Member {
        &self.members[random.below(self.members.len())]
    }

    /// A random member of a cluster, or of the whole population if that cluster is empty.
    pub(in crate::method) fn any_of_cluster(&self, cluster: usize, random: &mut Random) -> &Member {
        let inside =
            || self.members.iter().filter(|member| self.clusters.of(member.deviation) == cluster);
        inside().nth(random.below(inside().count())).unwrap_or_else(|| self.any(random))
    }

    /// Puts `solution` in a member's place, unless that member is gone, is now the best and better,
    /// or the population has the solution already.
    pub(in crate::method) fn renew(&mut self, id: u64, solution: Solution, origin: Origin) {
        let loses_best = self.best().id == id && self.best().cost() < solution.cost;
        if let Some(index) = self.index_of(id).filter(|_| !loses_best && !self.contains(&solution))
        {
            self.members[index] = self.new_member(solution, origin);
        }
    }

    /// Puts `solution` in the place of the worst member, if it is better and new.
    pub(in crate::method) fn displace_worst(&mut self, solution: Solution, origin: Origin) {
        let worst = self.worst(|member| member.cost() > solution.cost);
        if let Some(index) = worst.filter(|_| !self.contains(&solution)) {
            self.members[index] = self.new_member(solution, origin);
        }
    }

    /// A whole new population. `solutions` is not empty.
    pub(in crate::method) fn replace_all(
        &mut self,
        solutions: Vec<Solution>,
        origin: &Origin,
        params: &PopulationParams,
    ) {
        self.members = solutions
            .into_iter()
            .map(|solution| self.new_member(solution, origin.clone()))
            .collect();
        self.clusters = Clusters::cut(&self.members, params);
    }

    /// The same, but a solution that was a member stays that member, a generation older.
    pub(in crate::method) fn mirror(
        &mut self,
        solutions: Vec<Solution>,
        origin: &Origin,
        params: &PopulationParams,
    ) {
        let stays = |member: &Member| member.origin == *origin;
        let before = std::mem::take(&mut self.members).into_iter().filter(stays);
        let mut before: HashMap<_, _> = before.map(|it| (it.solution.order.clone(), it)).collect();
        for solution in solutions {
            let member = match before.remove(&solution.order) {
                Some(member) => Member { life: member.life + 1, ..member },
                None => self.new_member(solution, origin.clone()),
            };
            self.members.push(member);
        }
        self.clusters = Clusters::cut(&self.members, params);
    }

    /// Each of `solutions` takes the place of the worst member that was drawn and not given.
    pub(in crate::method) fn admit(&mut self, solutions: Vec<Solution>, origin: &Origin) {
        let older = self.births;
        for solution in solutions {
            match self.worst(|member| member.id <= older && member.origin != Origin::Given) {
                _ if self.contains(&solution) => {}
                Some(index) => self.members[index] = self.new_member(solution, origin.clone()),
                None => {
                    let member = self.new_member(solution, origin.clone());
                    self.members.push(member);
                }
            }
        }
    }

    /// Ends a generation of a population that is a window on one walk: the oldest members leave.
    pub(in crate::method) fn push_recent(
        &mut self,
        solution: Solution,
        origin: Origin,
        params: &PopulationParams,
    ) {
        self.members.iter_mut().for_each(|member| member.life += 1);
        let member = self.new_member(solution, origin);
        self.members.push(member);
        self.members.drain(..self.members.len().saturating_sub(params.population));
        self.clusters = Clusters::cut(&self.members, params);
    }

    /// Sets the indices of the member that was born last.
    pub(in crate::method) fn give_newest(&mut self, indices: Option<Arc<[Element]>>) {
        if let Some(index) = indices.as_ref().and_then(|_| self.index_of(self.births)) {
            self.members[index].indices = indices;
        }
    }

    /// Follows the `population` parameter: the worst members leave, or random ones join.
    pub(in crate::method) fn resize(
        &mut self,
        size: usize,
        context: &Context,
        tally: &mut Tally,
    ) -> Result<(), Stopped> {
        if self.members.len() > size {
            self.members.sort_by_key(Member::cost);
            self.members.truncate(size);
        }
        for index in self.members.len()..size {
            context.check_stop()?;
            let order =
                context.random(Stream::Newcomers, index).permutation(context.problem.size());
            let member = self.new_member(context.evaluate(order, tally)?, Origin::Random);
            self.members.push(member);
        }
        Ok(())
    }

    /// Copies of the members hold the places of those that a refill is about to add.
    pub(in crate::method) fn widen_to(&mut self, size: usize) {
        for index in 0..size.saturating_sub(self.members.len()) {
            let copy = self.new_member(self.members[index].solution.clone(), Origin::Refill);
            self.members.push(copy);
        }
    }

    pub(super) fn new_member(&mut self, solution: Solution, origin: Origin) -> Member {
        self.births += 1;
        Member::new(self.births, solution, origin)
    }

    pub(super) fn index_of(&self, id: u64) -> Option<usize> {
        self.members.iter().position(|member| member.id == id)
    }

    pub(super) fn contains(&self, solution: &Solution) -> bool {
        self.members.iter().any(|member| member.solution == *solution)
    }

    pub(super) fn mean(&self, measure: impl Fn(&Member) -> f64) -> f64 {
        self.members.iter().map(measure).sum::<f64>() / self.members.len() as f64
    }

    /// Tells the best 5%, who are never changed or deleted. Of equals, the older is the better.
    pub(super) fn elite(&self) -> impl Fn(&Member) -> bool + use<> {
        let mut ranks: Vec<(Cost, u64)> =
            self.members.iter().map(|member| (member.cost(), member.id)).collect();
        let last = *ranks.select_nth_unstable(self.members.len().div_ceil(20) - 1).1;
        move |member| (member.cost(), member.id) <= last
    }

    /// The dearest of the members that pass `eligible`; of equals, the oldest.
    pub(super) fn worst(&self, eligible: impl Fn(&Member) -> bool) -> Option<usize> {
        let candidates = self.members.iter().enumerate().filter(|(_, member)| eligible(member));
        candidates.max_by_key(|(_, member)| (member.cost(), member.life)).map(|(index, _)| index)
    }

    /// The cluster that gives a member up for a child in `cluster`.
    pub(super) fn donor_for(&self, cluster: usize) -> usize {
        let mut sizes = [0; CLUSTERS];
        self.members.iter().for_each(|member| sizes[self.cluster_of(member)] += 1);
        let largest = (0..CLUSTERS).max_by_key(|&other| sizes[other]).unwrap_or(cluster);
        if sizes[cluster] < self.members.len() / CLUSTERS { largest } else { cluster }
    }

    pub(super) fn cluster_of(&self, member: &Member) -> usize {
        self.clusters.of(member.deviation)
    }
}
