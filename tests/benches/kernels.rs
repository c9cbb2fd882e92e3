//! Each vector kernel beside its plain version: `cargo bench`.

use std::hint::black_box;

use divan::Bencher;
use permlab::internals::perm::Random;
use permlab::internals::problem::flowshop::kernel::{
    Evaluator, LANES, Schedule, Window, evaluate_plainly,
};
use permlab::internals::problem::flowshop::{FlowShop, Shop};
use permlab::internals::problem::qap::{Matrices, Qap};
use permlab::internals::problem::tardiness::Lateness;
use permlab::internals::problem::{Depth, SearchRequest, Structure, Tally};

const VERSIONS: [&str; 2] = ["plain", "vector"];

fn main() {
    divan::main();
}

/// Every reinsertion of 32 jobs, in a shop of 100 × 20.
#[divan::bench(args = VERSIONS, min_time = 1)]
fn flow_shop_insertions(bencher: Bencher, version: &str) {
    let problem = FlowShop::new(Shop::taillard(100, 20, 1)).unwrap();
    let mut schedule = Schedule::new(&problem, &Random::new(1).permutation(100));
    let (mut evaluator, mut tally) = (Evaluator::new(problem.shop()), Tally::default());
    let window = Window { start: 34, count: LANES, length: 1 };
    bencher.bench_local(|| match version {
        "plain" => evaluate_plainly(&mut schedule, black_box(window), &mut tally),
        _ => evaluator.evaluate(&mut schedule, black_box(window), &mut tally),
    });
}

/// One step of tabu search on 100 facilities, once its matrix of deltas is filled.
#[divan::bench(args = VERSIONS, min_time = 1)]
fn qap_tabu_step(bencher: Bencher, version: &str) {
    let (problem, mut random) = (Qap::new(Matrices::taillard(100, 1)).unwrap(), Random::new(1));
    let start = random.permutation(100);
    let mut search = match version {
        "plain" => problem.plain_search(&start),
        _ => problem.space().search(SearchRequest::whole(Depth::Deep, &start, u64::MAX)).unwrap(),
    };
    let mut step = || search.make_move(&mut random, &mut Tally::default());
    for _ in 0..500 {
        step();
    }
    bencher.bench_local(step);
}

/// The weighted tardiness of 100 jobs that all move in time.
#[divan::bench(args = VERSIONS, min_time = 1)]
fn tardiness_shift(bencher: Bencher, version: &str) {
    let (mut lateness, mut random) = (Lateness::new(100, version == "vector"), Random::new(1));
    (0..100).for_each(|at| {
        lateness.set(at, random.below(2000) as i64 - 1000, random.between(1, 10) as i64)
    });
    bencher.bench_local(|| lateness.cost(black_box(0..100), black_box(37)));
}
