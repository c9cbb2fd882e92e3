use super::sequence::Sequence;
use super::*;
use crate::perm::{self, Move, MoveKind, Random};
use crate::problem::drawing::{Ink, Shape};
use crate::problem::{Depth, MAX_COST, Tally, checks};

fn both(n: usize, seed: u64) -> [Tardiness; 2] {
    [Jobs::random(n, seed), Jobs::random_with_setups(n, seed)].map(|it| Tardiness::new(it).unwrap())
}

fn three_jobs() -> Jobs {
    Jobs { times: vec![4, 2, 3], weights: vec![1, 5, 2], dues: vec![4, 5, 20], ..Jobs::default() }
}

#[test]
fn late_jobs_pay_and_the_first_has_a_setup_too() {
    assert_eq!(three_jobs().cost(&[0, 1, 2]), 5);
    let jobs = Jobs { setups: vec![0, 1, 9, 9, 0, 2, 9, 9, 0, 3, 9, 9], ..three_jobs() };
    // They end at 7, 10 and 15.
    assert_eq!(jobs.cost(&[0, 1, 2]), 3 + 5 * 5);
    let drawing = picture::draw(&jobs, &[0, 1, 2]);
    assert_eq!(drawing.caption, "2 of 3 jobs late, weighted tardiness 28");
    assert!(drawing.shapes.contains(&Shape::Bar((8.0, 1.0), (10.0, 2.0), Ink::Alert, "2".into())));
}

#[test]
fn hooks_agree_with_cost() {
    for problem in [1, 2, 3, 8, 37].into_iter().flat_map(|n| both(n, 3)) {
        checks::hooks_agree_with_cost(&problem);
    }
    for setups in [vec![], vec![0; 12]] {
        let instant = Jobs { times: vec![0; 3], setups, ..three_jobs() };
        checks::hooks_agree_with_cost(&Tardiness::new(instant).unwrap());
    }
}

#[test]
fn costs_are_exact_at_the_edges_of_32_and_64_bits() {
    let narrow = shift::NARROW_BOUND;
    for (bound, is_narrow) in [(narrow, true), (2 * narrow, false), (MAX_COST.into(), false)] {
        for mut jobs in [Jobs::random(20, 1), Jobs::random_with_setups(20, 1)] {
            jobs.dues.fill(0);
            let factor = (bound / jobs.cost_bound()) as Cost;
            jobs.weights.iter_mut().for_each(|weight| *weight *= factor);
            let problem = Tardiness::new(jobs).unwrap();
            assert_eq!(problem.is_narrow, is_narrow);
            checks::hooks_agree_with_cost(&problem);
        }
    }
}

#[test]
fn the_bound_on_a_shift_is_never_above_its_evaluate() {
    let random = &mut Random::new(1);
    let [_, problem] = both(40, 2);
    let sequence = Sequence::new(&problem, &random.permutation(40), 0);
    for _ in 0..2000 {
        let (one, other) = random.pair(41);
        let shift = random.below(4000) as Cost - 2000;
        let stretch = one.min(other)..one.max(other);
        assert!(sequence.least_rise(stretch.clone(), shift) <= sequence.rise(stretch, shift));
    }
}

#[test]
fn a_dynasearch_pass_gains_at_least_as_much_as_any_one_move() {
    let [problem, _] = both(25, 4);
    let tally = &mut Tally::default();
    let mut sequence = Sequence::new(&problem, &perm::identity(25), 0);
    loop {
        let moves = [MoveKind::Swap, MoveKind::Insert]
            .into_iter()
            .flat_map(|kind| (0..625).map(move |at| Move { kind, from: at / 25, to: at % 25 }));
        let steepest = moves.map(|change| sequence.evaluate(change, tally)).min().unwrap();
        let gained = dynasearch::pass(&mut sequence, tally);
        assert!(sequence.cost() <= steepest);
        if !gained {
            break;
        }
    }
}

#[test]
fn dynasearch_improves_a_long_order_window_by_window() {
    let problem = Tardiness::new(Jobs::random(450, 1)).unwrap();
    let start = perm::identity(450);
    let end = checks::search(&problem, Depth::Deep, &start, 150);
    assert!(end[..50] != start[..50] && end[300..] != start[300..]);
}

#[test]
fn the_deep_searches_reach_the_optimum() {
    for problem in (1..6).flat_map(|seed| both(7, seed)) {
        let found = checks::search(&problem, Depth::Deep, &perm::identity(7), 300);
        assert_eq!(problem.cost(&found), checks::brute_force(&problem));
    }
}

#[test]
fn meta_takes_its_best_rule_and_atcs_avoids_long_setups() {
    let build = |jobs, rule| checks::construct(&Tardiness::new(jobs).unwrap(), rule, 0).unwrap();
    assert_eq!(build(Jobs { dues: vec![0; 3], ..three_jobs() }, Rule::Meta), [1, 2, 0]);
    assert_eq!(build(Jobs { dues: vec![4, 9, 7], ..three_jobs() }, Rule::Meta), [0, 2, 1]);
    let setups = vec![0, 0, 9, 9, 0, 9, 0, 9, 0, 9, 9, 0];
    assert_eq!(build(Jobs { setups, ..three_jobs() }, Rule::Atcs), [2, 0, 1]);
}

#[test]
fn faulty_numbers_are_refused() {
    for jobs in [
        Jobs::default(),
        Jobs { dues: vec![1], ..three_jobs() },
        Jobs { setups: vec![1; 9], ..three_jobs() },
        Jobs { weights: vec![1, -1, 1], ..three_jobs() },
        Jobs { times: vec![Cost::MAX; 3], weights: vec![Cost::MAX; 3], ..three_jobs() },
        Jobs { time_decimals: 255, ..three_jobs() },
    ] {
        assert!(Tardiness::new(jobs).is_err());
    }
}
