//! Two-point crossover with six children (Thesis §5.2.1), and the textbook operators beside it.

use super::breeding::{Breeding, Offspring, Pool};
use super::definition::{Operator, Profile};
use crate::method::ledger::BirthStep;
use crate::method::params::Need::{Breeds, Positive};
use crate::method::params::{Domain, Method, choice, parameters};
use crate::method::population::{CLUSTERS, Member};
use crate::method::runtime::Stopped;
use crate::perm::{self, Element, HOLE, Keep, Move, MoveKind, crossover};

pub const PROFILE: Profile = Profile {
    name: "ga",
    title: "GA",
    about: "Genetic algorithm. Two parents are cut in three, and the cheapest mix of their parts is the child. Crossover chooses a textbook operator instead.",
    share: 0.2,
    share_help: "The weight of GA children among the slots.",
};

/// How often a mate with the parent's spread is drawn again.
const TRIES_FOR_ANOTHER_SPREAD: usize = 10;

choice! {
    /// The Thesis's, order, partially mapped, cycle, and edge recombination.
    Crossover {
        TwoPoint = "two-point",
        Order = "ox",
        PartiallyMapped = "pmx",
        Cycle = "cx",
        Edges = "erx",
    }
}

choice! {
    MutationMove {
        Swap = "swap",
        Insertion = "insertion",
        Inversion = "inversion",
    }
}

parameters! {
    Ga in "GA", by &[Method::Ensemble, Method::Ga], if [Breeds("ga")];
    /// The chance that a child also gets one random move.
    mutation: f64 = 0.0, "Mutation", Domain::SHARE;
    /// A mutation swaps two elements, moves one, or reverses a stretch.
    mutation_move: MutationMove = MutationMove::Swap, "Mutate by", MutationMove::DOMAIN, if [Positive("mutation")];
    /// Six repaired mixes; or keep order (ox), places (pmx, cx) or neighbours (erx).
    crossover: Crossover = Crossover::TwoPoint, "Crossover", Crossover::DOMAIN;
    /// The mate is the best of so many random members. Higher converges sooner.
    tournament: usize = 1, "Tournament", Domain::whole(1, 100, 1);
}

impl Operator for Ga {
    fn profile(&self) -> &'static Profile {
        &PROFILE
    }

    fn most_evaluations(&self, _: &Pool) -> u64 {
        if self.crossover == Crossover::TwoPoint { 6 } else { 1 }
    }

    fn breed(&self, breeding: &mut Breeding) -> Result<Option<Offspring>, Stopped> {
        let (parent, mate) = (breeding.parent.order(), self.select_mate(breeding));
        breeding.take_as_parent("mate", mate);
        let (parents, (first, second)) =
            ([parent, mate.order()], breeding.random.pair(parent.len() - 1));
        let cuts = (first.min(second) + 1, first.max(second) + 1);
        if self.crossover != Crossover::TwoPoint {
            let child = self.textbook_child(parents, cuts, breeding);
            self.mutate_and_consider(
                "crossed",
                child,
                |child| inheritance(child, parents),
                breeding,
            )?;
            return Ok(breeding.cheapest());
        }
        for mut child in six_children(parents, cuts) {
            breeding.tell(|| BirthStep::new("mixed", &child, cut_at(cuts)).marking(cuts.0..cuts.1));
            perm::repair(&mut child, Keep::Random, breeding.random);
            self.mutate_and_consider("repaired", child, |_| String::new(), breeding)?;
        }
        Ok(breeding.cheapest())
    }
}

impl Ga {
    pub(super) fn select_mate<'a>(&self, breeding: &mut Breeding<'a, '_>) -> &'a Member {
        let entrants: Vec<_> = (0..self.tournament.max(1)).map(|_| mate(breeding)).collect();
        if entrants.len() > 1 {
            let units = breeding.pool.context.problem.units();
            breeding.tell(|| {
                let costs: Vec<_> = entrants.iter().map(|it| units.show(it.cost())).collect();
                BirthStep::new(
                    "tournament",
                    &[],
                    format!("the cheapest wins: {}", costs.join(", ")),
                )
            });
        }
        entrants.iter().min_by_key(|entrant| entrant.cost()).unwrap_or(&entrants[0])
    }

    fn textbook_child(
        &self,
        [parent, mate]: [&[Element]; 2],
        cuts: (usize, usize),
        breeding: &mut Breeding,
    ) -> Vec<Element> {
        if self.crossover == Crossover::Edges {
            breeding.tell(|| {
                BirthStep::new(
                    "edges",
                    &[],
                    "always on to a neighbour in either parent: the one with the fewest left",
                )
            });
            return crossover::recombine_edges([parent, mate], breeding.random);
        }
        let mut child = match self.crossover {
            Crossover::Cycle => crossover::keep_cycles(parent, mate),
            _ => crossover::keep_segment(parent, cuts.0..cuts.1),
        };
        breeding.tell(|| {
            let note = match self.crossover {
                Crossover::Cycle => {
                    "every other cycle of places; the mate fills the rest in place".into()
                }
                Crossover::Order => cut_at(cuts) + "; the rest follows in the mate's order",
                _ => cut_at(cuts) + "; the mate fills in, clashes are mapped",
            };
            BirthStep::new("kept", &child, note)
                .marking((0..child.len()).filter(|&at| child[at] != HOLE))
        });
        match self.crossover {
            Crossover::Order => crossover::fill_in_order(&mut child, mate, cuts.1),
            _ => crossover::fill_by_mapping(&mut child, mate),
        }
        child
    }

    pub(super) fn mutate_and_consider(
        &self,
        name: &'static str,
        mut child: Vec<Element>,
        note: impl Fn(&[Element]) -> String,
        breeding: &mut Breeding,
    ) -> Result<bool, Stopped> {
        if self.mutation <= 0.0 || !breeding.random.chance(self.mutation) {
            let note = breeding.is_telling().then(|| note(&child));
            return breeding.consider(name, child, || note.unwrap_or_default());
        }
        breeding.tell(|| BirthStep::new(name, &child, note(&child)));
        let kind = match self.mutation_move {
            MutationMove::Swap => MoveKind::Swap,
            MutationMove::Insertion => MoveKind::Insert,
            MutationMove::Inversion => MoveKind::Reverse,
        };
        let change = Move::random(kind, child.len(), breeding.random);
        change.apply(&mut child);
        breeding.consider("mutated", child, || change.to_string())
    }
}

fn cut_at((first, second): (usize, usize)) -> String {
    format!("cut after places {first} and {second}")
}

/// What a child has of either parent.
fn inheritance(child: &[Element], parents: [&[Element]; 2]) -> String {
    let (n, lists) = (child.len(), crossover::neighbours(parents));
    let places = (0..n).filter(|&at| parents.iter().any(|parent| parent[at] == child[at])).count();
    let edges =
        (0..n).filter(|&at| lists[child[at] as usize].contains(&child[(at + 1) % n])).count();
    format!("from a parent: {places} of {n} places, {edges} of {n} neighbours")
}

/// Any other member; in a clustered population, one of another cluster and another spread.
fn mate<'a>(breeding: &mut Breeding<'a, '_>) -> &'a Member {
    let (population, parent) = (breeding.pool.population, breeding.parent);
    if !breeding.pool.is_clustered {
        return breeding.stranger(&[parent]);
    }
    let (own, random) = (population.clusters().of(parent.deviation), &mut *breeding.random);
    let mut draw =
        || population.any_of_cluster((own + random.between(1, CLUSTERS - 1)) % CLUSTERS, random);
    let unlike =
        (0..TRIES_FOR_ANOTHER_SPREAD).map(|_| draw()).find(|mate| mate.spread != parent.spread);
    unlike.unwrap_or_else(draw)
}

/// Table 5.6: every mix of the three regions but the parents themselves.
fn six_children(
    parents: [&[Element]; 2],
    (first, second): (usize, usize),
) -> impl Iterator<Item = Vec<Element>> {
    (1..7).map(move |mix: usize| {
        [
            &parents[mix >> 2][..first],
            &parents[mix >> 1 & 1][first..second],
            &parents[mix & 1][second..],
        ]
        .concat()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thesis_table_5_6() {
        let children: Vec<_> =
            six_children([&[2, 5, 4, 3, 1, 6], &[3, 4, 1, 2, 6, 5]], (2, 4)).collect();
        let table = [
            [2, 5, 4, 3, 6, 5],
            [2, 5, 1, 2, 1, 6],
            [2, 5, 1, 2, 6, 5],
            [3, 4, 4, 3, 1, 6],
            [3, 4, 4, 3, 6, 5],
            [3, 4, 1, 2, 1, 6],
        ];
        assert_eq!(children, table);
    }
}
