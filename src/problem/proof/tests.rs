//! Every bound and every proof is held to brute force.

use super::Prover;
use crate::perm::{self, Element, Random};
use crate::problem::checks::brute_force;
use crate::problem::cvrp::{Cvrp, Deliveries, Terms};
use crate::problem::distances::{Geometry, Metric};
use crate::problem::flowshop::{FlowShop, NoWait, Shop};
use crate::problem::jobshop::{JobShop, Routes};
use crate::problem::open_tour::OpenTour;
use crate::problem::partition::{Graph, Partition};
use crate::problem::production::{Plant, Production};
use crate::problem::qap::{Matrices, Qap};
use crate::problem::tardiness::{Jobs, Tardiness};
use crate::problem::tsp::{Cities, Ends, Tsp};
use crate::problem::{Cost, Problem, Progress, Structure, Tally, Units};

const MISSING_ROAD: Cost = 1 << 45;

/// No bound passes the `optimum` at any move, and the last way finds it, whatever cost is known.
fn assert_proves(problem: &dyn Problem, optimum: Cost) {
    let first = problem.cost(&perm::identity(problem.size()));
    for upper in [Cost::MAX, first, optimum + 1, optimum] {
        let mut boundings = problem.boundings();
        for bounding in &mut boundings {
            while bounding.make_move(upper, &mut Tally::default()) == Progress::Going {
                assert!(bounding.lower_bound() <= Some(optimum), "{}", problem.summary());
            }
            assert!(bounding.lower_bound() <= Some(optimum), "{}", problem.summary());
        }
        let exact = boundings.last().unwrap();
        assert_eq!(exact.lower_bound(), Some(optimum), "{}", problem.summary());
        assert!(exact.optimum().is_some() || upper == optimum);
        if let Some(order) = exact.optimum() {
            assert!(order.len() == problem.size() && perm::is_permutation(&order));
            assert_eq!(problem.cost(&order), optimum, "{}", problem.summary());
        }
    }
}

/// On instances of 1 to 7 elements.
fn hold_to_brute_force<P: Problem>(draw: impl Fn(usize, &mut Random) -> P) {
    for seed in 0..56 {
        let problem = draw(1 + seed as usize % 7, &mut Random::new(seed));
        assert_proves(&problem, brute_force(&problem));
    }
}

/// With many ties and zeros, or of an everyday size, or with many decimals.
fn numbers(count: usize, random: &mut Random) -> Vec<Cost> {
    let most = [2, 99, 99, 50_000_000][random.below(4)];
    (0..count).map(|_| random.between(0, most) as Cost).collect()
}

fn geometry(nodes: usize, may_be_asymmetric: bool, random: &mut Random) -> Geometry {
    if random.chance(0.3) {
        let exact = random.chance(0.5);
        let places = (0..nodes).map(|_| [30.0 * random.unit(), 30.0 * random.unit(), 0.0]);
        return Geometry::Points { metric: Metric::Euclidean, exact, places: places.collect() };
    }
    let is_symmetric = !may_be_asymmetric || random.chance(0.5);
    let missing = [0.0, 0.2, 0.6][random.below(3)];
    let mut weights = numbers(nodes * nodes, random);
    for (from, to) in (0..nodes).flat_map(|from| (0..nodes).map(move |to| (from, to))) {
        if from == to {
            weights[from * nodes + to] = 0;
        } else if is_symmetric && to < from {
            weights[from * nodes + to] = weights[to * nodes + from];
        } else if random.chance(missing) {
            weights[from * nodes + to] = MISSING_ROAD;
        }
    }
    Geometry::Matrix { nodes, units: Units::decimal(3), weights, display: Vec::new() }
}

fn tour(n: usize, random: &mut Random) -> Tsp {
    Tsp::new(Cities::new(geometry(n, true, random), Vec::new())).unwrap()
}

fn open_tour(n: usize, random: &mut Random) -> OpenTour {
    let cities = random.permutation(n);
    let mut end = |index| cities.get(index).copied().filter(|_| random.chance(0.5));
    let open = Some(Ends { first: end(0), last: end(1) });
    OpenTour::new(Cities { open, ..Cities::new(geometry(n, true, random), Vec::new()) }).unwrap()
}

fn shop(jobs: usize, random: &mut Random) -> Shop {
    let machines = random.between(1, 5);
    Shop::new(machines, numbers(jobs * machines, random))
}

#[test]
fn tours() {
    hold_to_brute_force(tour);
    hold_to_brute_force(open_tour);
    hold_to_brute_force(|jobs, random| NoWait::new(shop(jobs, random)).unwrap());
}

/// The ascent begins at sizes beyond brute force, so its judge is the programme that [`tours`] tests.
#[test]
fn held_and_karp_stay_below_the_shortest_tour_and_often_reach_it() {
    let mut reached = 0;
    for seed in 0..90 {
        let random = &mut Random::new(seed);
        let problem: Box<dyn Problem> = match seed % 3 {
            0 => Box::new(tour(12, random)),
            1 => Box::new(open_tour(11, random)),
            _ => Box::new(NoWait::new(shop(11, random)).unwrap()),
        };
        let finished = problem.boundings().into_iter().map(|mut bounding| {
            while bounding.make_move(Cost::MAX, &mut Tally::default()) == Progress::Going {}
            bounding.lower_bound().unwrap()
        });
        let [bound, optimum] = Vec::from_iter(finished)[..] else { panic!("expected two ways") };
        assert!(bound <= optimum, "{bound} above {optimum} on seed {seed}");
        reached += usize::from(bound == optimum);
    }
    assert!(reached >= 45, "{reached}");
}

#[test]
fn held_and_karp_see_that_a_gap_between_two_towns_is_crossed_twice() {
    let house = |index: u32| {
        let town = f64::from(index / 20);
        [5000.0 * town + f64::from(10 * (index % 20 / 2)), f64::from(10 * (index % 2)), 0.0]
    };
    let places = (0..40).map(house).collect();
    let geometry = Geometry::Points { metric: Metric::Euclidean, exact: false, places };
    let towns = Tsp::new(Cities::new(geometry, Vec::new())).unwrap();
    let mut prover = Prover::new(&towns);
    prover.advance(Cost::MAX, &|| false);
    // Along one row of houses, and back along the other.
    let shortest = 2 * 5090 + 2 * 10;
    assert!(prover.lower_bound().is_some_and(|bound| (shortest - 50..=shortest).contains(&bound)));
}

#[test]
fn flow_shops() {
    hold_to_brute_force(|jobs, random| FlowShop::new(shop(jobs, random)).unwrap());
    hold_to_brute_force(|jobs, random| FlowShop::blocking(shop(jobs, random)).unwrap());
}

#[test]
fn on_two_machines_the_bound_is_johnsons_optimum() {
    for seed in 1..10 {
        let problem = FlowShop::new(Shop::taillard(6, 2, 1000 * seed)).unwrap();
        let bounds = &mut problem.boundings()[0];
        while bounds.make_move(Cost::MAX, &mut Tally::default()) == Progress::Going {}
        assert_eq!(bounds.lower_bound(), Some(brute_force(&problem)));
    }
}

#[test]
fn job_shops() {
    hold_to_brute_force(|operations, random| {
        let machines = random.between(1, 3);
        let mut jobs = vec![Vec::new(); 3];
        for time in numbers(operations, random) {
            jobs[random.below(3)].push((random.below(machines), time));
        }
        jobs.retain(|route| !route.is_empty());
        JobShop::new(Routes::new(machines, jobs)).unwrap()
    });
}

#[test]
fn one_machine_with_and_without_setups() {
    for has_setups in [false, true] {
        hold_to_brute_force(|n, random| {
            let times = numbers(n, random);
            let total = times.iter().sum::<Cost>() as usize;
            let longest = times.iter().copied().max().unwrap() as usize;
            let mut draw =
                |count, most| (0..count).map(|_| random.between(0, most) as Cost).collect();
            let jobs = Jobs {
                weights: draw(n, 5),
                dues: draw(n, total),
                setups: draw(if has_setups { (n + 1) * n } else { 0 }, longest),
                times,
                time_decimals: 2,
                ..Jobs::default()
            };
            Tardiness::new(jobs).unwrap()
        });
    }
}

#[test]
fn quadratic_assignments() {
    hold_to_brute_force(|size, random| {
        let [a, b] = [(); 2].map(|()| numbers(size * size, random));
        Qap::new(Matrices { size, a, b, units: Units::WHOLE }).unwrap()
    });
}

#[test]
fn routes_with_and_without_a_limit() {
    hold_to_brute_force(|customers, random| {
        let mut demands = numbers(customers + 1, random);
        demands[0] = 0;
        let terms = Terms {
            capacity: demands.iter().max().unwrap() * random.between(1, 3) as Cost,
            demands,
            load_units: Units::WHOLE,
            limit: None,
            service: random.below(3) as Cost,
            names: Vec::new(),
            missing_road: None,
        };
        let mut deliveries = Deliveries { geometry: geometry(customers + 1, false, random), terms };
        let unlimited = Cvrp::new(deliveries.clone()).unwrap();
        let farthest = (0..customers as Element).map(|it| unlimited.length(&[it])).max().unwrap();
        deliveries.terms.limit = random.chance(0.5).then_some(farthest + farthest / 4 + 2);
        Cvrp::new(deliveries).unwrap()
    });
}

#[test]
fn bisections() {
    hold_to_brute_force(|n, random| {
        let pairs = (0..n as Element).flat_map(|high| (0..high).map(move |low| (low, high)));
        let edges = pairs.filter(|_| random.chance(0.5)).collect();
        Partition::new(Graph::new(n, edges)).unwrap()
    });
}

#[test]
fn production_plans() {
    hold_to_brute_force(|n, random| {
        Production::new(Plant::random(n.min(6), random.bits())).unwrap()
    });
}

#[test]
fn a_prover_works_only_as_it_earns_and_never_after_a_stop() {
    let problem = FlowShop::new(Shop::taillard(20, 10, 587_595_453)).unwrap();
    let mut prover = Prover::new(&problem);
    prover.advance(1582, &|| true);
    assert_eq!(prover.lower_bound(), None);
    prover.advance(1582, &|| false);
    assert!(prover.lower_bound().is_some_and(|bound| (1448..1582).contains(&bound)));
    prover.earn(u64::MAX / 2);
    prover.advance(1582, &|| false);
    assert_eq!(prover.lower_bound(), Some(1582));
}
