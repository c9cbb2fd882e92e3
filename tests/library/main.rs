//! The library, as a program that depends on it sees it.

mod algorithm;
mod bad_input;
mod black_box;
mod built_in;
mod steering;

use std::sync::{Arc, Mutex};

use permlab::{Cost, Element, Problem, Random, Run, Units};

/// Each order that a function was called with, and its answer.
type Calls = Arc<Mutex<Vec<(Vec<Element>, Cost)>>>;

struct Function<F> {
    size: usize,
    units: Units,
    cost: F,
    calls: Calls,
}

impl<F: Fn(&[Element]) -> Cost + Send + Sync> Problem for Function<F> {
    fn size(&self) -> usize {
        self.size
    }

    fn cost(&self, order: &[Element]) -> Cost {
        let cost = (self.cost)(order);
        self.calls.lock().unwrap().push((order.to_vec(), cost));
        cost
    }

    fn units(&self) -> Units {
        self.units
    }
}

fn run_in(
    units: Units,
    size: usize,
    cost: impl Fn(&[Element]) -> Cost + Send + Sync + 'static,
) -> (Run, Calls) {
    let calls = Calls::default();
    (Run::new("mine", Function { size, units, cost, calls: calls.clone() }), calls)
}

fn run(size: usize, cost: impl Fn(&[Element]) -> Cost + Send + Sync + 'static) -> Run {
    run_in(Units::WHOLE, size, cost).0
}

/// A number from 0 to 999 for each pair, the same every time.
fn weight(a: Element, b: Element) -> Cost {
    Random::new(u64::from(a) << 32 | u64::from(b)).below(1000) as Cost
}

fn setups(order: &[Element]) -> Cost {
    order.windows(2).map(|pair| weight(pair[0], pair[1])).sum()
}

fn assignment(order: &[Element]) -> Cost {
    (0..).zip(order).map(|(position, &element)| weight(element, position)).sum()
}
