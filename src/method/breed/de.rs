//! Differential evolution on permutations (Thesis §2.1 and §5.2.2).

use super::{Brood, Child};
use crate::method::descents::keep_if_better;
use crate::method::params::{Repair, Strategy};
use crate::method::population::CLUSTERS;
use crate::method::{Member, Solution};
use crate::perm::{self, Element, Keep, Move, MoveKind, Random};
use crate::problem::{Neighbourhood, Repricing, Tally};

pub fn breed(brood: &Brood, parent: &Member, random: &mut Random, tally: &mut Tally) -> Child {
    let params = brood.context.params;
    let donors = donors(brood, parent, random).map(Member::order);
    let mut trial = parent.order().to_vec();
    for position in crossed_positions(params.strategy, params.cr, trial.len(), random) {
        let at = |order: &[Element]| forward(order[position]);
        let value = mutant(
            params.strategy,
            params.f,
            at(parent.order()),
            at(brood.best_member.order()),
            donors.map(at),
        );
        trial[position] = backward(value, trial.len());
    }
    match params.repair {
        Repair::Random => perm::repair(&mut trial, Keep::Random, random),
        Repair::Front => perm::repair(&mut trial, Keep::First, random),
        Repair::Back => perm::repair(&mut trial, Keep::Last, random),
        Repair::Discard if perm::is_permutation(&trial) => {}
        Repair::Discard => return Ok(None),
    }
    Ok(Some(brood.context.solution(trial, tally)))
}

/// §2.1.6: one trial swap, and one trial insertion towards the end, each kept if better.
pub fn improve(
    child: &Solution,
    brood: &Brood,
    random: &mut Random,
    tally: &mut Tally,
) -> Solution {
    let problem = brood.context.problem;
    let mut moves = Repricing::known(problem, &child.order, child.cost);
    for kind in [MoveKind::Swap, MoveKind::Insert] {
        let (from, to) = Move::random(kind, child.order.len(), random).span();
        keep_if_better(&mut moves, Move { kind, from, to }, tally);
    }
    Solution::canonical(problem, moves.order().to_vec(), moves.cost())
}

/// Eq. 2.3, for the paper's values from 1.
fn forward(element: Element) -> f64 {
    -1.0 + f64::from(element + 1) * 500.0 / 999.0
}

/// Eq. 2.5, then dragged within bounds (eq. 2.7).
fn backward(value: f64, n: usize) -> Element {
    ((1.0 + value) * 999.0 / 500.0).round().clamp(1.0, n as f64) as Element - 1
}

/// Table 2.1, in Price and Storn's forms with λ = F.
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
fn donors<'a>(brood: &Brood<'a, '_>, parent: &'a Member, random: &mut Random) -> [&'a Member; 5] {
    let mut drawn = vec![parent];
    if brood.context.params.clustered {
        for cluster in random.permutation(CLUSTERS) {
            let mut donor = brood.population.any_of_cluster(cluster as usize, random);
            if drawn[1..].iter().any(|other| other.spread == donor.spread) {
                donor = brood.population.any_of_cluster(cluster as usize, random);
            }
            drawn.push(donor);
        }
    }
    while drawn.len() <= 5 {
        drawn.push(brood.stranger(&drawn, random));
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
