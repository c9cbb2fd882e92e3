use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::measures::correlation;
use super::*;
use crate::engine::evidence::{Effort, IndependentRun, Reference};
use crate::engine::{self, tests::usual};
use crate::format::{self, Instance};
use crate::method::Solution;
use crate::perm::{self, Element, Random};
use crate::problem::space::AttributeKind;
use crate::problem::{Cost, Kind, Problem};

fn open(name: &str) -> Instance {
    format::open(name, &Default::default()).unwrap()
}

/// The best of a short run.
fn reference(instance: &Instance) -> Reference {
    let effort = Effort { work: 10_000_000, evaluations: u64::MAX };
    let mut run = IndependentRun::on(instance, 7, effort).unwrap();
    while !run.has_ended {
        run.step(&|| false).unwrap();
    }
    Reference { solution: run.best.unwrap(), source: None }
}

fn surveyed(instance: &Instance, minima: usize) -> Landscape {
    let mut survey = Survey::new(&*instance.problem, Some(reference(instance)), Some(minima), 1);
    survey.complete(instance, &|| false, |_| {}).unwrap();
    Landscape::as_lab_votes(&survey, instance).unwrap().unwrap()
}

/// The number of elements out of place. It counts its calls.
#[derive(Default)]
struct Sorting(AtomicU64);

impl Problem for Sorting {
    fn size(&self) -> usize {
        4
    }

    fn cost(&self, order: &[Element]) -> Cost {
        self.0.fetch_add(1, Relaxed);
        perm::mismatches(order, &[0, 1, 2, 3]) as Cost
    }
}

fn vote(kind: AttributeKind, orders: &[[Element; 4]]) -> Calibration {
    let problem = Sorting::default();
    let voter =
        |order: &[Element; 4]| Solution { cost: problem.cost(order), order: order[..].into() };
    let voters: Vec<_> = orders.iter().map(voter).collect();
    let reference = Reference::given(&problem, vec![0, 1, 2, 3], "sorted");
    Calibration::of(&voters, kind, &problem, &reference).unwrap()
}

#[test]
fn a_vote_is_counted_as_by_hand() {
    let orders = [[0, 1, 3, 2], [0, 1, 3, 2], [0, 2, 1, 3], [1, 0, 3, 2]];
    let figures = |outcome: Outcome| (outcome.fixed, outcome.precision);
    // Three have 0 first, which is right, and three each have 3 third and 2 last, which is wrong.
    let positions = vote(AttributeKind::Position, &orders);
    assert_eq!(figures(positions.at(0.75)), (3, Some(1.0 / 3.0)));
    assert_eq!(figures(positions.at(0.5)), (4, Some(0.5)));
    assert_eq!(figures(positions.at(0.8)), (0, None));
    // All have 0 before 2, 0 before 3 and 1 before 3. Three have 3 before 2, which is wrong.
    let pairs = vote(AttributeKind::Order, &orders);
    assert_eq!(figures(pairs.at(1.0)), (3, Some(1.0)));
    assert_eq!(figures(pairs.of_majority()), (6, Some(5.0 / 6.0)));
    assert_eq!(pairs.at(1.0).fixed_share, 0.5);
}

#[test]
fn a_correlation_needs_both_figures_to_vary() {
    assert_eq!(correlation(&[(1.0, 1.0), (2.0, 3.0), (3.0, 2.0)]), Some(0.5));
    assert_eq!(correlation(&[(1.0, 0.1), (2.0, 0.1), (3.0, 0.1)]), None);
    assert_eq!(correlation(&[]), None);
}

#[test]
fn every_problem_has_a_jury_of_true_minima_and_a_reference_that_is_all_right() {
    for kind in Kind::all() {
        let instance = usual(kind);
        let problem = &*instance.problem;
        let landscape = surveyed(&instance, 3);
        let reference = &landscape.reference;
        assert_eq!((landscape.minima.len(), landscape.cut_short), (3, 0), "{kind}");
        for Minimum { solution, .. } in &landscape.minima {
            assert_eq!(problem.cost(&solution.order), solution.cost, "{kind}");
        }
        let alone = [reference.solution.clone()];
        let outcome = Calibration::of(&alone, landscape.kind, problem, reference).unwrap().at(1.0);
        assert_eq!((outcome.precision, outcome.fixed_share), (Some(1.0), 1.0), "{kind}");
        assert_eq!(reference.distance(problem, &reference.solution.order), 0, "{kind}");
        assert!(landscape.chance < 0.9, "{kind}");
    }
}

#[test]
fn a_mirror_image_of_the_reference_is_right_and_at_no_distance() {
    let instance = open("floor-50");
    let problem = &*instance.problem;
    let reference = reference(&instance);
    let own = &reference.solution;
    let mut random = Random::new(1);
    let mut images = (0..20).map(|_| problem.space().aligned(&own.order, &random.permutation(50)));
    let image = images.find(|image| *image != *own.order).unwrap();
    assert_eq!(reference.distance(problem, &image), 0);
    let voters = [Solution { cost: own.cost, order: image.into() }, own.clone()];
    let vote = Calibration::of(&voters, AttributeKind::Position, problem, &reference).unwrap();
    assert_eq!((vote.at(1.0).fixed, vote.at(1.0).precision), (50, Some(1.0)));
}

#[test]
fn the_vote_knows_much_of_a_tour_and_nothing_of_a_random_assignment() {
    let claim = |name| verdict::of_vote(&surveyed(&open(name), 20), None).claim;
    assert_eq!(claim("tsp-30"), "The vote knows much");
    assert_eq!(claim("tai20a"), "The vote knows nothing");
}

#[test]
fn copies_of_one_poor_minimum_are_overconfident() {
    let instance = open("tardiness-30");
    let landscape = surveyed(&instance, 20);
    let claim = |solution: &Solution| {
        let members = vec![solution.clone(); 5];
        let vote =
            Calibration::of(&members, landscape.kind, &*instance.problem, &landscape.reference);
        verdict::of_population(&landscape, &vote.unwrap(), 0.9).claim
    };
    let furthest = landscape.minima.iter().max_by_key(|minimum| minimum.distance).unwrap();
    assert_eq!(claim(&furthest.solution), "The population is overconfident");
    assert_eq!(claim(&landscape.reference.solution), "The population is as right as the jury");
}

#[test]
fn a_survey_is_the_same_on_any_threads_and_after_a_stop() {
    let instance = open("tsp-30");
    let blank = Survey::new(&*instance.problem, Some(reference(&instance)), Some(7), 1);
    let mut whole = blank.clone();
    engine::pool(Some(3))
        .unwrap()
        .install(|| whole.complete(&instance, &|| false, |_| {}))
        .unwrap();
    let mut resumed = blank;
    let minima = AtomicU64::new(0);
    let count = |survey: &Survey| minima.store(survey.minima.len() as u64, Relaxed);
    let stop = || minima.load(Relaxed) >= 2;
    engine::pool(Some(1)).unwrap().install(|| resumed.complete(&instance, &stop, count)).unwrap();
    assert_eq!(resumed.minima.len(), 2);
    resumed.complete(&instance, &|| false, |_| {}).unwrap();
    assert_eq!(resumed, whole);
}

#[test]
fn a_cost_function_is_called_no_more_than_was_said_and_never_after_a_stop() {
    let sorting = Arc::new(Sorting::default());
    let instance = Instance::custom("sorting", sorting.clone());
    let calls = || sorting.0.load(Relaxed);
    let mut survey = Survey::new(&*sorting, None, None, 1);
    let most = survey.most_calls(&*sorting);
    survey.complete(&instance, &|| false, |_| {}).unwrap();
    assert!(survey.is_complete() && calls() <= most, "{} of {most}", calls());
    assert_eq!(survey.reference.as_ref().unwrap().solution.cost, 0);

    let last = calls() + 5;
    let mut survey = Survey::new(&*sorting, survey.reference, None, 1);
    let stopped = || survey.complete(&instance, &|| calls() >= last, |_| {});
    engine::pool(Some(1)).unwrap().install(stopped).unwrap();
    assert_eq!(calls(), last);
}
