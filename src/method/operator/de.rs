//! Differential evolution on permutations (Thesis §2.1 and §5.2.2).

use super::breeding::{Breeding, Offspring, Pool};
use super::definition::{Operator, Profile};
use crate::method::ledger::BirthStep;
use crate::method::params::Need::Breeds;
use crate::method::params::ON_LABELS;
use crate::method::params::{Domain, Method, choice, parameters};
use crate::method::population::{CLUSTERS, Member};
use crate::method::runtime::Stopped;
use crate::perm::{self, Element, Keep, Random};
use crate::problem::space::Space;

pub const PROFILE: Profile = Profile {
    name: "de",
    title: "DE",
    about: "Differential evolution. A mutant is one member plus F times the differences between others. A child takes a share CR of its positions from the mutant.",
    share: 0.2,
    share_help: "The weight of DE children among the slots.",
};

const DONORS: [&str; 5] = ["r1", "r2", "r3", "r4", "r5"];

choice! {
    /// Price and Storn's ten strategies (Thesis Table 2.1).
    Strategy {
        Best1Exp = "best/1/exp",
        Rand1Exp = "rand/1/exp",
        RandToBest1Exp = "rand-to-best/1/exp",
        Best2Exp = "best/2/exp",
        Rand2Exp = "rand/2/exp",
        Best1Bin = "best/1/bin",
        Rand1Bin = "rand/1/bin",
        RandToBest1Bin = "rand-to-best/1/bin",
        Best2Bin = "best/2/bin",
        Rand2Bin = "rand/2/bin",
    }
}

choice! {
    /// What becomes of a child with repeated values.
    Repair {
        Random = "random",
        Front = "front",
        Back = "back",
        Discard = "discard",
    }
}

parameters! {
    De in "DE", by &[Method::Ensemble, Method::De], if [Breeds("de")];
    /// How much of the differences between members DE adds. Higher strays further.
    f: f64 = 0.3, "F", Domain::real(0.0, 2.0, 0.05);
    /// The share of a child that DE takes from the mutant, and not from the parent.
    cr: f64 = 0.1, "CR", Domain::SHARE;
    /// DE's base member / its number of differences / scattered (bin) or a run (exp).
    strategy: Strategy = Strategy::Best2Bin, "Strategy", Strategy::DOMAIN;
    /// Which of a repeated value stays (any, first, last), or whether the child goes.
    repair: Repair = Repair::Random, "Repair", Repair::DOMAIN, if [ON_LABELS];
    /// Give each child one trial swap and one trial insertion, each kept if better.
    improve: bool = true, "Improve", Domain::Flag, by &[Method::De];
    /// Generations without a new best before an exchange search on it. 0 for none.
    stagnation: usize = 5, "Stagnation", Domain::whole(0, 100, 1), by &[Method::De];
}

impl Operator for De {
    fn profile(&self) -> &'static Profile {
        &PROFILE
    }

    fn most_evaluations(&self, pool: &Pool) -> u64 {
        3 * pool.most_evaluations_a_candidate()
    }

    fn breed(&self, breeding: &mut Breeding) -> Result<Option<Offspring>, Stopped> {
        let (parent, best, donors) = (breeding.parent, breeding.pool.best_member, donors(breeding));
        if let Some(space) = breeding.pool.space {
            return self.breed_in(space, donors, breeding);
        }
        let n = parent.order().len();
        let mutant_at = |position: usize| {
            let at = |member: &Member| forward(member.order()[position]);
            backward(mutant(self.strategy, self.f, at(parent), at(best), donors.map(at)), n)
        };
        self.tell_of_mutant(breeding, donors, mutant_at);

        let crossed = crossed_positions(self.strategy, self.cr, n, breeding.random);
        let mut trial = parent.order().to_vec();
        crossed.iter().for_each(|&position| trial[position] = mutant_at(position));
        breeding.tell(|| {
            let note = format!("CR took {} of {n} places from the mutant", crossed.len());
            BirthStep::new("crossed", &trial, note).marking(crossed)
        });

        match self.repair {
            Repair::Random => perm::repair(&mut trial, Keep::Random, breeding.random),
            Repair::Front => perm::repair(&mut trial, Keep::First, breeding.random),
            Repair::Back => perm::repair(&mut trial, Keep::Last, breeding.random),
            Repair::Discard if perm::is_permutation(&trial) => {}
            Repair::Discard => return Ok(None),
        }
        breeding
            .consider("repaired", trial, || "each repeat gives way to a missing element".into())?;
        Ok(breeding.cheapest())
    }
}

impl De {
    /// Algebraic DE (Santucci, Baioletti and Milani): the base takes a share F of the steps of each
    /// difference, and the parent then goes a share CR of its way to that mutant.
    fn breed_in(
        &self,
        space: &dyn Space,
        donors: [&Member; 5],
        breeding: &mut Breeding,
    ) -> Result<Option<Offspring>, Stopped> {
        use Strategy::*;
        let (problem, parent) = (breeding.pool.context.problem, ("parent", breeding.parent));
        let best = ("best", breeding.pool.best_member);
        let [r1, r2, r3, r4, r5] = std::array::from_fn(|at| (DONORS[at], donors[at]));
        let (base, differences) = match self.strategy {
            Best1Exp | Best1Bin => (best, vec![[r1, r2]]),
            Rand1Exp | Rand1Bin => (r1, vec![[r2, r3]]),
            RandToBest1Exp | RandToBest1Bin => (parent, vec![[best, parent], [r1, r2]]),
            Best2Exp | Best2Bin => (best, vec![[r1, r3], [r2, r4]]),
            Rand2Exp | Rand2Bin => (r5, vec![[r1, r3], [r2, r4]]),
        };
        for &(name, member) in
            [&base].into_iter().chain(differences.iter().flatten()).filter(|it| it.0 != parent.0)
        {
            breeding.take_as_parent(name, member);
        }
        let mut mutant = base.1.order().to_vec();
        for [plus, minus] in differences {
            let whole;
            let ends = [plus.1.order(), minus.1.order()];
            (mutant, whole) = space.add_difference(
                &mutant,
                ends,
                self.f.min(1.0),
                breeding.random,
                breeding.tally,
            );
            let steps = (self.f * whole as f64).ceil() as usize;
            if steps > whole {
                mutant = space.stray(&mutant, steps - whole, breeding.random, breeding.tally);
            }
            problem.canonicalize(&mut mutant);
            breeding.tell(|| {
                let note = format!(
                    "{} + F × ({} − {}): {steps} of {whole} steps",
                    base.0, plus.0, minus.0
                );
                BirthStep::new("mutant", &mutant, note)
            });
        }
        let mut way = space.way(parent.1.order(), &mutant, breeding.random);
        let whole = way.steps();
        if whole > 0 {
            let steps = ((self.cr * whole as f64).round() as usize).max(1);
            let crossed = way.point(steps, breeding.random, breeding.tally);
            breeding.consider("crossed", crossed, || {
                format!("CR took {steps} of the {whole} steps to the mutant")
            })?;
        }
        Ok(breeding.cheapest_or_copy("the mutant is no step away"))
    }

    fn tell_of_mutant(
        &self,
        breeding: &mut Breeding,
        donors: [&Member; 5],
        mutant_at: impl Fn(usize) -> Element,
    ) {
        use Strategy::*;
        let (uses_best, donors_used, formula) = match self.strategy {
            Best1Exp | Best1Bin => (true, 2, "best + F × (r1 − r2)"),
            Rand1Exp | Rand1Bin => (false, 3, "r1 + F × (r2 − r3)"),
            RandToBest1Exp | RandToBest1Bin => (true, 2, "parent + F × (best − parent + r1 − r2)"),
            Best2Exp | Best2Bin => (true, 4, "best + F × (r1 + r2 − r3 − r4)"),
            Rand2Exp | Rand2Bin => (false, 5, "r5 + F × (r1 + r2 − r3 − r4)"),
        };
        if uses_best {
            breeding.take_as_parent("best", breeding.pool.best_member);
        }
        for (name, donor) in DONORS.into_iter().zip(donors).take(donors_used) {
            breeding.take_as_parent(name, donor);
        }
        let (parent, best) = (breeding.parent, breeding.pool.best_member);
        let n = parent.order().len();
        let (base, difference) = formula.split_once(" + F × ").unwrap_or_default();
        let difference_at = |position: usize| {
            let at = |member: &Member| f64::from(member.order()[position]);
            let with = |f| mutant(self.strategy, f, at(parent), at(best), donors.map(at));
            (with(1.0) - with(0.0)) as i64
        };
        breeding.tell(|| {
            BirthStep::of_numbers(
                "difference",
                (0..n).map(difference_at),
                difference.trim_matches(['(', ')']),
            )
        });
        breeding.tell(|| {
            let note =
                format!("{base} + F × difference, with F = {}, rounded into 1 to {n}", self.f);
            BirthStep::new("mutant", &Vec::from_iter((0..n).map(mutant_at)), note)
        });
    }
}

/// Eq. 2.3, for the paper's values from 1.
fn forward(element: Element) -> f64 {
    -1.0 + f64::from(element + 1) * 500.0 / 999.0
}

/// Eq. 2.5, then dragged within bounds (eq. 2.7).
fn backward(value: f64, n: usize) -> Element {
    ((1.0 + value) * 999.0 / 500.0).round().clamp(1.0, n as f64) as Element - 1
}

/// Mutation: Table 2.1, in Price and Storn's forms with λ = F.
fn mutant(strategy: Strategy, f: f64, own: f64, best: f64, [r1, r2, r3, r4, r5]: [f64; 5]) -> f64 {
    use Strategy::*;
    match strategy {
        Best1Exp | Best1Bin => best + f * (r1 - r2),
        Rand1Exp | Rand1Bin => r1 + f * (r2 - r3),
        RandToBest1Exp | RandToBest1Bin => own + f * (best - own) + f * (r1 - r2),
        Best2Exp | Best2Bin => best + f * (r1 + r2 - r3 - r4),
        Rand2Exp | Rand2Bin => r5 + f * (r1 + r2 - r3 - r4),
    }
}

/// The positions that take the mutant's value: always at least one.
fn crossed_positions(strategy: Strategy, cr: f64, n: usize, random: &mut Random) -> Vec<usize> {
    use Strategy::*;
    let first = random.below(n);
    match strategy {
        Best1Exp | Rand1Exp | RandToBest1Exp | Best2Exp | Rand2Exp => (0..n)
            .take_while(|&run| run == 0 || random.chance(cr))
            .map(|run| (first + run) % n)
            .collect(),
        _ => (0..n).filter(|&position| position == first || random.chance(cr)).collect(),
    }
}

/// r1 to r5. In a clustered population r1 to r4 come from the four clusters, and each is drawn
/// once more if it has the spread of one before it.
fn donors<'a>(breeding: &mut Breeding<'a, '_>) -> [&'a Member; 5] {
    let (population, mut drawn) = (breeding.pool.population, vec![breeding.parent]);
    if breeding.pool.is_clustered {
        for cluster in breeding.random.permutation(CLUSTERS) {
            let mut donor = population.any_of_cluster(cluster as usize, breeding.random);
            if drawn[1..].iter().any(|other| other.spread == donor.spread) {
                donor = population.any_of_cluster(cluster as usize, breeding.random);
            }
            drawn.push(donor);
        }
    }
    while drawn.len() <= 5 {
        drawn.push(breeding.stranger(&drawn));
    }
    std::array::from_fn(|index| drawn[index + 1])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_transforms_undo_each_other_and_the_backward_one_clamps() {
        assert!((forward(0) + 0.499_499).abs() < 1e-6);
        assert!((0..2000).all(|element| backward(forward(element), 2000) == element));
        assert_eq!((backward(-7.0, 10), backward(99.0, 10)), (0, 9));
    }

    #[test]
    fn the_five_mutants_follow_price_and_storn() {
        let mutants: Vec<_> = Strategy::ALL
            .iter()
            .map(|&strategy| mutant(strategy, 0.5, 10.0, 20.0, [8.0, 4.0, 2.0, 1.0, 30.0]))
            .collect();
        assert_eq!(mutants, [22.0, 9.0, 17.0, 24.5, 34.5].repeat(2));
    }

    #[test]
    fn crossover_takes_at_least_one_position_and_the_exponential_kind_a_run() {
        let random = &mut Random::new(3);
        for &strategy in Strategy::ALL {
            assert_eq!(crossed_positions(strategy, 0.0, 20, random).len(), 1);
            assert_eq!(crossed_positions(strategy, 1.0, 20, random).len(), 20);
        }
        let run = crossed_positions(Strategy::Rand1Exp, 0.95, 20, random);
        assert!(run.len() > 1 && run.windows(2).all(|pair| (pair[0] + 1) % 20 == pair[1]));
    }
}
