//! Permutative SOMA: jumps through the values between two members (Thesis §4.3).

use super::breeding::{Breeding, Offspring, Pool};
use super::definition::{Operator, Profile};
use crate::method::ledger::BirthStep;
use crate::method::params::Need::{Any, Breeds, Is};
use crate::method::params::ON_LABELS;
use crate::method::params::{Domain, Method, choice, parameters};
use crate::method::runtime::Stopped;
use crate::perm::{self, Element, HOLE, Random};
use crate::problem::space::{self, Space};

pub const PROFILE: Profile = Profile {
    name: "psoma",
    title: "P-SOMA",
    about: "SOMA for permutations. A member jumps through the values that lie between its own and the leader's.",
    share: 0.2,
    share_help: "The weight of P-SOMA children among the slots.",
};

/// Bounds the memory of one migration: jumps × elements.
const MOST_JUMP_VALUES: usize = 10_000_000;
/// An auto MaxJ in the problem's own space.
const USUAL_TRIES: usize = 10;

choice! {
    /// How a MinJ or a MaxJ is found that is left to the method.
    Jumps {
        Static = "static",
        Dynamic = "dynamic",
    }
}

parameters! {
    PSoma in "P-SOMA", by &[Method::Ensemble, Method::PSoma], if [Breeds("psoma")];
    /// The size of a jump towards the leader, in steps. Higher is coarser.
    min_j: usize = 0, "MinJ", Domain::Auto { max: 1000.0 };
    /// How many jumps a member tries towards a leader. The cheapest is its child.
    max_j: usize = 0, "MaxJ", Domain::Auto { max: 1000.0 };
    /// How an auto MinJ or MaxJ is found: from the two members, or from the size.
    jumps: Jumps = Jumps::Static, "Jumps", Jumps::DOMAIN, if [Any(&[Is("min_j", &["auto"]), Is("max_j", &["auto"])])];
    /// Keep a position where member and leader agree, or else leave it to chance.
    keep_agreed: bool = true, "Keep", Domain::Flag, if [ON_LABELS];
}

impl Operator for PSoma {
    fn profile(&self) -> &'static Profile {
        &PROFILE
    }

    fn most_evaluations(&self, pool: &Pool) -> u64 {
        let jumps = if self.max_j > 0 { self.max_j } else { pool.context.problem.size() };
        pool.most_leaders()
            * (jumps as u64 + u64::from(pool.space.is_some()))
            * pool.most_evaluations_a_candidate()
    }

    fn breed(&self, breeding: &mut Breeding) -> Result<Option<Offspring>, Stopped> {
        if let Some(space) = breeding.pool.space {
            return self.jump_in(space, breeding);
        }
        let from = breeding.parent.order();
        for leader in breeding.leaders() {
            breeding.take_as_parent("leader", leader);
            let (min_j, max_j) = self.jump_sizes(from, leader.order(), breeding.random);
            let mut sequence = JumpSequence::new(from, leader.order(), min_j, self.keep_agreed);
            for number in 1..=max_j.min(MOST_JUMP_VALUES / from.len()) {
                let mut jump = sequence.jump();
                breeding.tell(|| {
                    BirthStep::new(
                        "jump",
                        &jump,
                        format!("{number} of {max_j}, in strides of {min_j}"),
                    )
                });
                perm::fill_holes(&mut jump, breeding.random);
                breeding.consider("filled", jump, || "the holes at random".into())?;
            }
        }
        Ok(breeding.cheapest())
    }
}

impl PSoma {
    /// MaxJ tries of MinJ steps each. On tours that is edge assembly, and on routes route exchange.
    fn jump_in(
        &self,
        space: &dyn Space,
        breeding: &mut Breeding,
    ) -> Result<Option<Offspring>, Stopped> {
        let (from, tries) =
            (breeding.parent.order(), if self.max_j > 0 { self.max_j } else { USUAL_TRIES });
        for leader in breeding.leaders() {
            breeding.take_as_parent("leader", leader);
            let (mut tried, is_told) = (Vec::new(), breeding.is_telling());
            let listener = &mut |cost, landing: Vec<Element>| tried.push((cost, landing));
            let steps = self.min_j.max(1);
            let jumps = space::Jumps {
                steps: self.min_j,
                tries,
                listener: is_told.then_some(listener as _),
            };
            if let Some(best) =
                space.best_jump([from, leader.order()], jumps, breeding.random, breeding.tally)
            {
                for (cost, landing) in tried {
                    breeding.tell(|| BirthStep {
                        cost: Some(cost),
                        ..BirthStep::new("jump", &landing, "one step towards the leader")
                    });
                }
                if best != from {
                    breeding.consider("kept", best, || {
                        "up to MinJ of these, that gain most for what they give up".into()
                    })?;
                }
                continue;
            }
            let mut way = space.way(from, leader.order(), breeding.random);
            let whole = way.steps();
            for number in (1..=tries).take_while(|_| whole > 1) {
                let steps = match (self.min_j, self.jumps) {
                    (0, Jumps::Dynamic) => breeding.random.between(1, whole / 2),
                    _ => steps.min(whole - 1),
                };
                way.reroute(breeding.random);
                let landing = way.point(steps, breeding.random, breeding.tally);
                breeding.consider("jump", landing, || {
                    format!("try {number}: {steps} of the {whole} steps to the leader")
                })?;
            }
        }
        Ok(breeding.cheapest_or_copy("no jump is worth making"))
    }

    /// MinJ and MaxJ: the user's, or else the static (§4.3.6) or the dynamic ones (Table 4.10).
    fn jump_sizes(
        &self,
        from: &[Element],
        leader: &[Element],
        random: &mut Random,
    ) -> (usize, usize) {
        let n = from.len();
        let (min_j, max_j) = match self.jumps {
            Jumps::Static => (1, most_frequent_difference(from, leader)),
            Jumps::Dynamic => (random.between(1, n / 5), random.between(n.div_ceil(5), n / 2)),
        };
        let unless_set = |set: usize, found: usize| if set > 0 { set } else { found };
        (unless_set(self.min_j, min_j), unless_set(self.max_j, max_j))
    }
}

/// Static MaxJ (§4.3.6). Positions that agree do not count, and the lesser of equals wins.
fn most_frequent_difference(from: &[Element], leader: &[Element]) -> usize {
    let mut counts = vec![0; from.len()];
    from.iter().zip(leader).for_each(|(a, b)| counts[a.abs_diff(*b) as usize] += 1);
    (1..from.len()).rev().max_by_key(|&difference| counts[difference]).unwrap_or(1)
}

/// The paper's JumpSeq: for each position, every MinJ-th value strictly between the member's and
/// the leader's. The lists would be quadratic in size, so only what has left them is kept.
struct JumpSequence<'a> {
    from: &'a [Element],
    leader: &'a [Element],
    min_j: usize,
    /// Whether a position where both agree keeps its value, instead of being left to chance.
    keep_agreed: bool,
    /// For each position, the values that earlier jumps took, as ascending distances from the member's.
    removed: Vec<Vec<u32>>,
}

impl<'a> JumpSequence<'a> {
    fn new(from: &'a [Element], leader: &'a [Element], min_j: usize, keep_agreed: bool) -> Self {
        Self { from, leader, min_j, keep_agreed, removed: vec![Vec::new(); from.len()] }
    }

    /// Left to right, the first value of each list that is not yet used; a hole where there is none.
    fn jump(&mut self) -> Vec<Element> {
        let n = self.from.len();
        let mut unused = Unused::new(n, self.min_j);
        let mut jump = vec![HOLE; n];
        for position in (0..n)
            .filter(|&position| self.keep_agreed && self.from[position] == self.leader[position])
        {
            jump[position] = self.from[position];
            unused.take(jump[position]);
        }
        for (position, place) in jump.iter_mut().enumerate() {
            if let Some(value) = self.take_first(position, &mut unused) {
                *place = value;
                unused.take(value);
            }
        }
        jump
    }

    fn take_first(&mut self, position: usize, unused: &mut Unused) -> Option<Element> {
        let (from, leader, removed) =
            (self.from[position], self.leader[position], &mut self.removed[position]);
        let mut value = from;
        loop {
            value = unused
                .after(value, leader > from)
                .filter(|value| value.abs_diff(from) < leader.abs_diff(from))?;
            if let Err(place) = removed.binary_search(&value.abs_diff(from)) {
                removed.insert(place, value.abs_diff(from));
                return Some(value);
            }
        }
    }
}

/// Finds the next unused value, upwards or downwards in strides, in nearly constant time.
struct Unused {
    stride: u32,
    /// Downwards and upwards: a value points at itself while unused, and else further along.
    links: [Vec<Element>; 2],
}

impl Unused {
    fn new(n: usize, stride: usize) -> Self {
        Self { stride: stride as u32, links: [perm::identity(n), perm::identity(n)] }
    }

    fn beside(&self, value: Element, upwards: bool) -> Element {
        if upwards { value + self.stride } else { value.wrapping_sub(self.stride) }
    }

    fn take(&mut self, value: Element) {
        for upwards in [false, true] {
            self.links[usize::from(upwards)][value as usize] = self.beside(value, upwards);
        }
    }

    fn after(&mut self, value: Element, upwards: bool) -> Option<Element> {
        let mut value = self.beside(value, upwards);
        let links = &mut self.links[usize::from(upwards)];
        loop {
            let next = *links.get(value as usize)?;
            if next == value {
                return Some(value);
            }
            links[value as usize] = *links.get(next as usize)?;
            value = links[value as usize];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::from_one;

    #[test]
    fn the_worked_example_of_section_4_3_6() {
        let (from, leader) = (
            from_one(&[1, 2, 8, 6, 7, 4, 10, 9, 5, 3]),
            from_one(&[6, 7, 3, 4, 2, 1, 5, 8, 9, 10]),
        );
        assert_eq!(most_frequent_difference(&from, &leader), 5);
        let mut sequence = JumpSequence::new(&from, &leader, 1, false);
        assert_eq!(sequence.jump(), from_one(&[2, 3, 7, 5, 6, 0, 9, 0, 8, 4]));
        assert_eq!(sequence.jump(), from_one(&[3, 4, 6, 0, 5, 2, 8, 0, 7, 9]));
    }

    #[test]
    fn jumps_are_those_of_lists_written_out_in_full() {
        let random = &mut Random::new(1);
        for min_j in 1..5 {
            let (from, leader) = (random.permutation(40), random.permutation(40));
            let between = |(&a, &b): (&Element, &Element)| {
                (min_j..a.abs_diff(b))
                    .step_by(min_j as usize)
                    .map(|away| if b > a { a + away } else { a - away })
                    .collect()
            };
            let mut lists: Vec<Vec<_>> = from.iter().zip(&leader).map(between).collect();
            let mut sequence = JumpSequence::new(&from, &leader, min_j as usize, false);
            for _ in 0..20 {
                let mut expected = Vec::new();
                for list in &mut lists {
                    let first = list.iter().position(|value| !expected.contains(value));
                    expected.push(first.map_or(HOLE, |index| list.remove(index)));
                }
                assert_eq!(sequence.jump(), expected);
            }
        }
    }

    #[test]
    fn dynamic_jumps_follow_the_size_and_a_value_that_is_set_wins() {
        let (order, random) = (perm::identity(50), &mut Random::new(1));
        let mut params = PSoma { jumps: Jumps::Dynamic, ..PSoma::default() };
        let sizes: Vec<_> = (0..200).map(|_| params.jump_sizes(&order, &order, random)).collect();
        assert_eq!(
            (sizes.iter().map(|size| size.0).max(), sizes.iter().map(|size| size.1).min()),
            (Some(10), Some(10))
        );
        assert_eq!(sizes.iter().map(|size| size.1).max(), Some(25));
        (params.min_j, params.max_j) = (30, 2);
        assert_eq!(params.jump_sizes(&order, &order, random), (30, 2));
    }

    #[test]
    fn agreed_positions_can_be_kept() {
        assert_eq!(
            JumpSequence::new(&[0, 1, 2, 3], &[3, 1, 0, 2], 1, true).jump(),
            [2, 1, HOLE, HOLE]
        );
    }
}
