//! Seven cost functions. The search is told nothing about them but their size.

use std::sync::Arc;

use permlab::{Cost, Element, Instance, Problem};

type Function = dyn Fn(&[Element]) -> Cost + Send + Sync;

#[derive(Clone)]
pub struct BlackBox {
    pub name: &'static str,
    /// The best published cost, if there is one.
    pub known: Option<f64>,
    size: usize,
    cost: Arc<Function>,
}

impl BlackBox {
    pub fn new(
        name: &'static str,
        size: usize,
        cost: impl Fn(&[Element]) -> Cost + Send + Sync + 'static,
    ) -> Self {
        Self { name, known: None, size, cost: Arc::new(cost) }
    }
}

impl Problem for BlackBox {
    fn size(&self) -> usize {
        self.size
    }

    fn cost(&self, order: &[Element]) -> Cost {
        (self.cost)(order)
    }
}

/// Those on public files are left out unless PERMLAB_BENCHMARKS names their folder.
pub fn all() -> Vec<BlackBox> {
    let public =
        |name, file| hidden(name, &format!("{}/{file}", std::env::var("PERMLAB_BENCHMARKS").ok()?));
    let problems = [
        Some(flow_time()),
        public("kroA200", "tsp/kroA200.tsp"),
        public("tho40", "qap/tho40.dat"),
        Some(linear_ordering()),
        hidden("job-shop", "ta01"),
        Some(parallel_machines()),
        Some(setup_times()),
    ];
    problems.into_iter().flatten().collect()
}

/// Taillard's generator of whole numbers from `low` to `high`.
fn numbers(mut seed: i64) -> impl FnMut(Cost, Cost) -> Cost {
    move |low, high| {
        seed = seed * 16_807 % 2_147_483_647;
        low + seed * (high - low + 1) / 2_147_483_647
    }
}

/// A built-in problem with its searches out of reach.
fn hidden(name: &'static str, spec: &str) -> Option<BlackBox> {
    let instance = Instance::open(spec).inspect_err(|error| eprintln!("{error}")).ok()?;
    let (known, size) = (instance.best_known(), instance.size());
    let cost = Arc::new(move |order: &[Element]| instance.cost(order).expect("a permutation"));
    Some(BlackBox { name, known, size, cost })
}

/// The sum of the times at which the 50 jobs of Taillard's ta041 leave its 10 machines.
pub fn flow_time() -> BlackBox {
    let (mut number, mut times) = (numbers(1_958_948_863), [[0; 10]; 50]);
    for machine in 0..10 {
        times.iter_mut().for_each(|job| job[machine] = number(1, 99));
    }
    let cost = move |order: &[Element]| {
        let mut free = [0; 10];
        let leave = |&job: &Element| {
            free.iter_mut().zip(times[job as usize]).fold(0, |ready, (free, time)| {
                *free = ready.max(*free) + time;
                *free
            })
        };
        order.iter().map(leave).sum()
    };
    BlackBox { name: "flow-time", known: Some(87_114.0), size: 50, cost: Arc::new(cost) }
}

fn matrix(seed: i64, low: Cost, high: Cost) -> Vec<Vec<Cost>> {
    let mut number = numbers(seed);
    (0..60).map(|_| (0..60).map(|_| number(low, high)).collect()).collect()
}

/// The weight of the arcs that point backwards in a ranking of 60.
fn linear_ordering() -> BlackBox {
    let weights = matrix(2_024, 0, 99);
    let cost = move |order: &[Element]| {
        let backwards = |(place, &later): (usize, &Element)| -> Cost {
            let row = &weights[later as usize];
            order[..place].iter().map(|&earlier| row[earlier as usize]).sum()
        };
        order.iter().enumerate().map(backwards).sum()
    };
    BlackBox::new("linear-ordering", 60, cost)
}

/// Weighted tardiness of 60 jobs, each of which goes to the first free of 4 machines.
fn parallel_machines() -> BlackBox {
    let mut number = numbers(31_337);
    let jobs: Vec<_> = (0..60).map(|_| [number(1, 99), number(1, 10), number(50, 500)]).collect();
    let cost = move |order: &[Element]| {
        let mut free = [0; 4];
        let tardiness = |&job: &Element| {
            let [time, weight, due] = jobs[job as usize];
            let end = free.iter_mut().min().expect("four machines");
            *end += time;
            weight * (*end - due).max(0)
        };
        order.iter().map(tardiness).sum()
    };
    BlackBox::new("parallel-machines", 60, cost)
}

/// The sum of the setups between 60 jobs, which differ by direction.
fn setup_times() -> BlackBox {
    let setups = matrix(271_828, 100, 999);
    let cost = move |order: &[Element]| {
        order.windows(2).map(|pair| setups[pair[0] as usize][pair[1] as usize]).sum()
    };
    BlackBox::new("setup-times", 60, cost)
}
