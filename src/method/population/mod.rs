//! The members of a search, plain or clustered (Thesis chapter 5).

mod clusters;
mod first;
mod member;
mod selection;
mod thesis;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use clusters::{CLUSTERS, Clusters};
pub use member::{Member, Origin, Solution};

use super::context::Stream;
use super::{Context, Params, Stopped};
use crate::perm::{Element, Random};
use crate::problem::{Cost, Tally};

/// Never empty.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Population {
    members: Vec<Member>,
    clusters: Clusters,
    births: u64,
}

impl Population {
    /// Stored members, of which only the solutions and the origins are taken on trust.
    pub(super) fn of(members: &[Member], params: &Params) -> Self {
        let members: Vec<_> = (1..)
            .zip(members)
            .map(|(id, member)| Member::new(id, member.solution.clone(), member.origin))
            .collect();
        Self { clusters: Clusters::cut(&members, params), births: members.len() as u64, members }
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

    pub fn mean_cost(&self) -> f64 {
        self.mean(|member| member.cost() as f64)
    }

    /// CE: the standard deviation of the members' costs.
    pub fn chaos_edge(&self) -> f64 {
        let mean = self.mean_cost();
        self.mean(|member| (member.cost() as f64 - mean) * (member.cost() as f64 - mean)).sqrt()
    }

    /// How many different members there are.
    pub fn unique(&self) -> usize {
        let mut solutions: Vec<_> =
            self.members.iter().map(|member| (member.cost(), member.order())).collect();
        solutions.sort_unstable();
        solutions.dedup();
        solutions.len()
    }

    pub(super) fn find(&self, id: u64) -> Option<&Member> {
        self.index_of(id).map(|index| &self.members[index])
    }

    pub(super) fn any(&self, random: &mut Random) -> &Member {
        &self.members[random.below(self.members.len())]
    }

    /// A random member of a cluster, or of the whole population if that cluster is empty.
    pub(super) fn any_of_cluster(&self, cluster: usize, random: &mut Random) -> &Member {
        let inside =
            || self.members.iter().filter(|member| self.clusters.of(member.deviation) == cluster);
        inside().nth(random.below(inside().count())).unwrap_or_else(|| self.any(random))
    }

    /// Puts `solution` in a member's place, unless that member is gone, is now the best and better,
    /// or the population has the solution already.
    pub(super) fn renew(&mut self, id: u64, solution: Solution, origin: Origin) {
        let loses_best = self.best().id == id && self.best().cost() < solution.cost;
        if let Some(index) = self.index_of(id).filter(|_| !loses_best && !self.contains(&solution))
        {
            self.members[index] = self.bear(solution, origin);
        }
    }

    /// A whole new population. `solutions` is not empty.
    pub(super) fn replace_all(
        &mut self,
        solutions: Vec<Solution>,
        origin: Origin,
        params: &Params,
    ) {
        self.members = solutions.into_iter().map(|solution| self.bear(solution, origin)).collect();
        self.clusters = Clusters::cut(&self.members, params);
    }

    /// Each of `solutions` takes the place of the worst member that was drawn and not given.
    pub(super) fn admit(&mut self, solutions: Vec<Solution>, origin: Origin) {
        let older = self.births;
        for solution in solutions {
            match self.worst(|member| member.id <= older && member.origin != Origin::Given) {
                _ if self.contains(&solution) => {}
                Some(index) => self.members[index] = self.bear(solution, origin),
                None => {
                    let member = self.bear(solution, origin);
                    self.members.push(member);
                }
            }
        }
    }

    /// Ends a generation of a population that is a window on one walk: the oldest members leave.
    pub(super) fn push_recent(&mut self, solution: Solution, origin: Origin, params: &Params) {
        self.members.iter_mut().for_each(|member| member.life += 1);
        let member = self.bear(solution, origin);
        self.members.push(member);
        self.members.drain(..self.members.len().saturating_sub(params.population));
        self.clusters = Clusters::cut(&self.members, params);
    }

    /// Sets the indices of the member that was born last.
    pub(super) fn give_newest(&mut self, indices: Option<Arc<[Element]>>) {
        if let Some(index) = indices.as_ref().and_then(|_| self.index_of(self.births)) {
            self.members[index].indices = indices;
        }
    }

    /// Follows the `population` parameter: the worst members leave, or random ones join.
    pub(super) fn resize(&mut self, context: &Context, tally: &mut Tally) -> Result<(), Stopped> {
        let size = context.params.population;
        if self.members.len() > size {
            self.members.sort_by_key(Member::cost);
            self.members.truncate(size);
        }
        for index in self.members.len()..size {
            context.check_stop()?;
            let order =
                context.random(Stream::Newcomers, index).permutation(context.problem.size());
            let member = self.bear(context.solution(order, tally), Origin::Random);
            self.members.push(member);
        }
        Ok(())
    }

    /// The members grow older, and the clusters are cut anew.
    pub(super) fn end_generation(
        &mut self,
        context: &Context,
        tally: &mut Tally,
    ) -> Result<(), Stopped> {
        self.members.iter_mut().for_each(|member| member.life += 1);
        self.clusters = Clusters::cut(&self.members, context.params);
        self.clear_gaps(context, tally)
    }

    fn bear(&mut self, solution: Solution, origin: Origin) -> Member {
        self.births += 1;
        Member::new(self.births, solution, origin)
    }

    fn index_of(&self, id: u64) -> Option<usize> {
        self.members.iter().position(|member| member.id == id)
    }

    fn contains(&self, solution: &Solution) -> bool {
        self.members.iter().any(|member| member.solution == *solution)
    }

    fn mean(&self, measure: impl Fn(&Member) -> f64) -> f64 {
        self.members.iter().map(measure).sum::<f64>() / self.members.len() as f64
    }

    /// Tells the best 5%, who are never changed or deleted. Of equals, the older is the better.
    fn elite(&self) -> impl Fn(&Member) -> bool + use<> {
        let mut ranks: Vec<(Cost, u64)> =
            self.members.iter().map(|member| (member.cost(), member.id)).collect();
        let last = *ranks.select_nth_unstable(self.members.len().div_ceil(20) - 1).1;
        move |member| (member.cost(), member.id) <= last
    }
}

#[cfg(test)]
mod tests;
