//! `best` beside plain annealing, on cost functions of which neither knows anything.
//!
//! `cargo bench --bench black_box -- [CALLS,CALLS…] [SEEDS] [PROBLEM,PROBLEM…]`, or `-- slow` for
//! five seconds on a cost that takes a millisecond.

mod held_out;
mod problems;
mod uneven;

use std::time::{Duration, Instant};

use permlab::{Cost, Element, Problem, Random, Run};
use problems::BlackBox;

/// Swaps, insertions and reversals, equally often. The temperature starts at 0.2 times the mean
/// change of 100 moves, and falls fifty-fold over the budget, which `best` is never told.
fn anneal(problem: &BlackBox, calls: u64, seed: u64) -> Cost {
    let (n, mut random) = (problem.size(), Random::new(seed));
    let mut order = random.permutation(n);
    let mut cost = problem.cost(&order);
    let (mut best, mut temperature) = (cost, 0.0);
    for call in 1..calls {
        let (mut next, (from, to)) = (order.clone(), random.pair(n));
        match random.below(3) {
            0 => next.swap(from, to),
            1 => next[from.min(to)..=from.max(to)].reverse(),
            _ => {
                let element = next.remove(from);
                next.insert(to, element);
            }
        }
        let next_cost = problem.cost(&next);
        let rise = (next_cost - cost) as f64;
        best = best.min(next_cost);
        if call <= 100 {
            temperature += 0.2 * rise.abs() / 100.0;
        } else if random.metropolis(rise, temperature * 0.02_f64.powf(call as f64 / calls as f64)) {
            (order, cost) = (next, next_cost);
        }
    }
    best
}

/// The mean and its standard error: in percent over the known cost, or else as they are.
fn summary(costs: impl Iterator<Item = Cost>, known: Option<f64>) -> String {
    let gap = |cost: f64| known.map_or(cost, |known| 100.0 * (cost / known - 1.0));
    let gaps: Vec<_> = costs.map(|cost| gap(cost as f64)).collect();
    let count = gaps.len() as f64;
    let mean = gaps.iter().sum::<f64>() / count;
    let squares: f64 = gaps.iter().map(|gap| (gap - mean).powi(2)).sum();
    let error = (squares / (count - 1.0).max(1.0) / count).sqrt();
    if known.is_some() {
        format!("{mean:.2}% ± {error:.2}")
    } else {
        format!("{mean:.0} ± {error:.0}")
    }
}

fn solve(run: Run, seed: u64) -> Cost {
    run.seed(seed).threads(1).solve().expect("a valid run").cost
}

struct Slow(BlackBox);

impl Problem for Slow {
    fn size(&self) -> usize {
        self.0.size()
    }

    fn cost(&self, order: &[Element]) -> Cost {
        std::thread::sleep(Duration::from_millis(1));
        self.0.cost(order)
    }
}

fn main() {
    let words: Vec<_> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    let word = |index: usize, usual| words.get(index).map_or(usual, String::as_str);
    let seeds = 1..=word(1, "10").parse().expect("a number of seeds");
    if word(0, "") == "slow" {
        let problem = problems::flow_time();
        let run = || Run::new("slow", Slow(problem.clone())).time(Duration::from_secs(5));
        let costs: Vec<_> = seeds.map(|seed| solve(run(), seed)).collect();
        return println!("{} from {costs:?}", summary(costs.iter().copied(), problem.known));
    }
    println!(
        "| Problem | Calls | `best` | Annealing | µs a call |\n| --- | --- | --- | --- | --- |"
    );
    let is_wanted =
        |problem: &BlackBox| word(2, problem.name).split(',').any(|it| it == problem.name);
    for problem in
        problems::all().into_iter().chain(uneven::all()).chain(held_out::all()).filter(is_wanted)
    {
        for calls in word(0, "10000,1000000").split(',') {
            let (calls, began) = (calls.parse().expect("a number of calls"), Instant::now());
            let run = || Run::new(problem.name, problem.clone()).evaluations(calls);
            let ours = summary(seeds.clone().map(|seed| solve(run(), seed)), problem.known);
            let each = 1e6 * began.elapsed().as_secs_f64() / (calls * seeds.end()) as f64;
            let plain =
                summary(seeds.clone().map(|seed| anneal(&problem, calls, seed)), problem.known);
            println!("| {} | {calls} | {ours} | {plain} | {each:.1} |", problem.name);
        }
    }
}
