//! Each new best is noted at the evaluation that found it.

use std::sync::{Arc, Mutex};

use super::*;
use crate::perm::Element;
use crate::problem::{Cost, Problem};

/// The evaluations and the cost of each new best.
fn curve(setup: Setup, evaluations: u64, threads: usize) -> Vec<(u64, Cost)> {
    let limits = Limits { evaluations: Some(evaluations), ..Limits::default() };
    let setup = Setup { limits, threads: Some(threads), ..setup };
    let (_, curve) = solve_with_curve(setup, &AtomicBool::new(false)).unwrap();
    curve.into_iter().map(|(evaluations, _, cost)| (evaluations, cost)).collect()
}

/// A flow shop that keeps the cost of every call.
struct Logged(format::Instance, Mutex<Vec<Cost>>);

impl Problem for Logged {
    fn size(&self) -> usize {
        self.0.problem.size()
    }

    fn cost(&self, order: &[Element]) -> Cost {
        let cost = self.0.problem.cost(order);
        self.1.lock().unwrap().push(cost);
        cost
    }
}

#[test]
fn a_curve_is_the_running_least_of_the_calls() {
    for preset in ["ga", "ede", "soma", "sa-kim", "best"] {
        let problem = Arc::new(Logged(usual(Kind::FlowShop), Mutex::default()));
        let instance = format::Instance::custom("logged", problem.clone());
        let setup = Setup::new(instance, &Preset::load(preset).unwrap(), &[]).unwrap();
        let noted = curve(setup, 3000, 1);
        let mut called: Vec<_> = (1..).zip(problem.1.lock().unwrap().clone()).collect();
        called.dedup_by(|later, best| later.1 >= best.1);
        assert_eq!(noted, called, "{preset}");
    }
}

#[test]
fn local_searches_give_a_curve_before_their_generation_ends_on_any_threads() {
    let [alone, shared] =
        [1, 3].map(|threads| curve(setup("ta011", "tflm", &[], 0), 30_000, threads));
    assert_eq!(alone, shared);
    let within = alone.iter().filter(|point| (1000..20_000).contains(&point.0));
    assert!(within.count() > 3, "{alone:?}");
}
