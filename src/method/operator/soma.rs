//! SOMA (Thesis chapter 3), with permutative (§4.2) or discrete set handling.

use super::breeding::{Breeding, Offspring, Pool};
use super::definition::{Operator, Profile};
use crate::method::ledger::BirthStep;
use crate::method::params::Need::{Any, Breeds, Positive};
use crate::method::params::{Domain, Method, Need, choice, parameters};
use crate::method::params::{IN_OWN_SPACE, ON_LABELS, SpaceParams};
use crate::method::population::Member;
use crate::method::runtime::Stopped;
use crate::perm::{self, Element, Keep};
use crate::problem::space::Space;

pub const PROFILE: Profile = Profile {
    name: "soma",
    title: "SOMA",
    about: "Self-organising migrating algorithm. A member travels towards a leader, usually the best. The cheapest point on its path is the child.",
    share: 0.2,
    share_help: "The weight of SOMA children among the slots.",
};

choice! {
    /// What SOMA does about repeated values (Thesis §4.1 and §4.2).
    SetHandling {
        Permutative = "permutative",
        Discrete = "discrete",
    }
}

const MOVES: Need = Any(&[IN_OWN_SPACE, Positive("prt")]);

parameters! {
    Soma in "SOMA", by &[Method::Ensemble, Method::Soma], if [Breeds("soma")];
    /// How far a member travels towards a leader: 1 ends there, more overshoots.
    path_length: f64 = 3.0, "PathLength", Domain::real(0.1, 5.0, 0.1), if [MOVES];
    /// The distance between the points that are tried along the path.
    step: f64 = 0.23, "Step", Domain::real(0.01, 3.0, 0.02), if [MOVES];
    /// The share of positions that move towards the leader.
    prt: f64 = 0.2, "PRT", Domain::SHARE, if [ON_LABELS];
    /// Repair each point, or keep its indices and repair only the evaluated copy.
    set_handling: SetHandling = SetHandling::Permutative, "Sets", SetHandling::DOMAIN, by &[Method::Soma], if [ON_LABELS];
}

impl Operator for Soma {
    fn profile(&self) -> &'static Profile {
        &PROFILE
    }

    fn obstacle(&self, space: SpaceParams) -> Option<String> {
        let Self { step, path_length, .. } = self;
        (self.points() == 0 && !space.is_own()).then(|| {
            format!(
                "SOMA makes no jump, since step={step} is longer than path_length={path_length}"
            )
        })
    }

    fn most_evaluations(&self, pool: &Pool) -> u64 {
        pool.most_leaders() * u64::from(self.points() + 1) * pool.most_evaluations_a_candidate()
    }

    fn breed(&self, breeding: &mut Breeding) -> Result<Option<Offspring>, Stopped> {
        if let Some(space) = breeding.pool.space {
            return self.relink(space, breeding);
        }
        // Under discrete set handling, members travel by their vectors of indices, which may repeat.
        let is_discrete =
            self.set_handling == SetHandling::Discrete && breeding.pool.method == Method::Soma;
        let vector = |member: &Member| {
            let indices = member.indices.as_ref().filter(|_| is_discrete);
            indices.unwrap_or(&member.solution.order).clone()
        };
        let (from, mut indices) = (vector(breeding.parent), None);
        for leader in breeding.leaders() {
            breeding.take_as_parent("leader", leader);
            let prt_vector: Vec<_> =
                (0..from.len()).filter(|_| breeding.random.chance(self.prt)).collect();
            breeding.tell(|| {
                let note = format!("PRT lets {} of {} places move", prt_vector.len(), from.len());
                BirthStep::new("moving", &from, note).marking(prt_vector.iter().copied())
            });
            for (jump, mut point) in (1_u32..).zip(self.path(&from, &vector(leader), &prt_vector)) {
                let unrepaired = is_discrete.then(|| point.as_slice().into());
                // Fig. 4.3.
                perm::repair(&mut point, Keep::First, breeding.random);
                if breeding.consider("point", point, || {
                    format!("t = {:.2}", f64::from(jump) * self.step)
                })? {
                    indices = unrepaired;
                }
            }
        }
        Ok(breeding.cheapest().map(|child| Offspring { indices, ..child }))
    }
}

impl Soma {
    /// In the problem's own space SOMA is path relinking. It tries a point at every Step of the
    /// second half of its path: an earlier one would be cheap only for being so like the parent.
    fn relink(
        &self,
        space: &dyn Space,
        breeding: &mut Breeding,
    ) -> Result<Option<Offspring>, Stopped> {
        let (from, later_points) =
            (breeding.parent.order(), (self.path_length / 2.0 / self.step - 1e-9) as u32);
        for leader in breeding.leaders() {
            breeding.take_as_parent("leader", leader);
            let mut way = space.way(from, leader.order(), breeding.random);
            let (whole, least) = (way.steps(), space.shortest_useful_way());
            if whole < least {
                let point = space.stray(from, least, breeding.random, breeding.tally);
                breeding.consider("point", point, || {
                    format!("the leader is too near: {least} steps at random")
                })?;
                continue;
            }
            let shares =
                (0..=later_points).rev().map(|back| self.path_length - f64::from(back) * self.step);
            let mut stops: Vec<_> =
                shares.map(|share| ((share * whole as f64).round() as usize).max(1)).collect();
            stops.dedup();
            // The leader itself is nothing new, so it counts only where the path has no other point.
            let has_others = stops.len() > 1;
            stops.retain(|&steps| whole > 0 && (steps != whole || !has_others));
            for steps in stops {
                if steps <= whole {
                    let point = way.point(steps, breeding.random, breeding.tally);
                    breeding.consider("point", point, || {
                        format!("{steps} of the {whole} steps to the leader")
                    })?;
                } else {
                    let point =
                        space.stray(leader.order(), steps - whole, breeding.random, breeding.tally);
                    breeding.consider("point", point, || {
                        format!("{} steps past the leader", steps - whole)
                    })?;
                }
            }
        }
        Ok(breeding.cheapest_or_copy("the leader is no step away"))
    }

    /// On the way to one leader.
    fn points(&self) -> u32 {
        (self.path_length / self.step + 1e-9) as u32
    }

    /// Eq. 3.2: x + (leader − x)·t·PRTVector for t = Step, 2·Step, … ≤ PathLength, rounded. A point
    /// lies on a line through two points of `0..n`, so it is dragged back within those bounds.
    fn path(
        &self,
        from: &[Element],
        leader: &[Element],
        prt_vector: &[usize],
    ) -> impl Iterator<Item = Vec<Element>> {
        let (step, top) = (self.step, (from.len() - 1) as f64);
        (1..=self.points()).map(move |jump| {
            let mut point = from.to_vec();
            for &position in prt_vector {
                let (x, target) = (f64::from(from[position]), f64::from(leader[position]));
                point[position] =
                    (x + (target - x) * f64::from(jump) * step).round().clamp(0.0, top) as Element;
            }
            point
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn points(soma: Soma, prt_vector: &[usize]) -> Vec<Vec<Element>> {
        soma.path(&[0, 1, 2, 3, 4], &[2, 1, 4, 3, 0], prt_vector).collect()
    }

    #[test]
    fn the_path_passes_the_leader_and_overshoots_within_bounds() {
        assert_eq!(
            points(Soma { step: 0.5, path_length: 1.5, ..Soma::default() }, &[0, 1, 2, 3, 4]),
            [[1, 1, 3, 3, 2], [2, 1, 4, 3, 0], [3, 1, 4, 3, 0]]
        );
    }

    #[test]
    fn the_thesis_values_give_thirteen_points_and_prt_0_freezes_them() {
        assert_eq!(points(Soma::default(), &[]), vec![[0, 1, 2, 3, 4]; 13]);
    }
}
