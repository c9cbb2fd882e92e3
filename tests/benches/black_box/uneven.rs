//! Cost functions with heavy tails, plateaus, or penalties of another scale.

use permlab::{Cost, Element, Random};

use crate::problems::BlackBox;

/// Those that reheating was developed on.
pub fn all() -> Vec<BlackBox> {
    vec![ranking(), wiring(), exams(), bandwidth(), windows(), precedences(), late_jobs(), bins()]
}

/// Of Pareto's distribution, from 10 on. The lower the `shape`, the heavier its tail.
pub fn pareto(shape: f64, random: &mut Random) -> Cost {
    (10.0 * (1.0 - random.unit()).powf(-1.0 / shape)) as Cost
}

pub fn table(n: usize, mut entry: impl FnMut() -> Cost) -> Vec<Vec<Cost>> {
    (0..n).map(|_| (0..n).map(|_| entry()).collect()).collect()
}

pub fn pairs(count: usize, n: usize, random: &mut Random) -> Vec<(usize, usize)> {
    (0..count).map(|_| random.pair(n)).collect()
}

/// Where each element stands.
pub fn places(order: &[Element]) -> Vec<Cost> {
    let mut places = vec![0; order.len()];
    (0..).zip(order).for_each(|(place, &element)| places[element as usize] = place);
    places
}

/// A linear ordering of 40, with heavy-tailed weights.
fn ranking() -> BlackBox {
    let random = &mut Random::new(1);
    let weights = table(40, || pareto(0.8, random));
    BlackBox::new("ranking", 40, move |order| {
        let backwards = |(place, &later): (usize, &Element)| -> Cost {
            order[..place].iter().map(|&earlier| weights[later as usize][earlier as usize]).sum()
        };
        order.iter().enumerate().map(backwards).sum()
    })
}

/// 36 parts on a grid, joined by wires with heavy-tailed weights.
fn wiring() -> BlackBox {
    let random = &mut Random::new(2);
    let ends = pairs(120, 36, random);
    let wires: Vec<_> = ends.into_iter().map(|ends| (ends, pareto(0.9, random))).collect();
    BlackBox::new("wiring", 36, move |order| {
        let length = |a: Element, b: Element| (a / 6).abs_diff(b / 6) + (a % 6).abs_diff(b % 6);
        wires.iter().map(|&((a, b), weight)| weight * Cost::from(length(order[a], order[b]))).sum()
    })
}

/// 48 exams in 6 sittings. A clash costs 10,000, and two on neighbouring sittings a little.
fn exams() -> BlackBox {
    let random = &mut Random::new(3);
    let ends = pairs(330, 48, random);
    let shared: Vec<_> =
        ends.into_iter().map(|ends| (ends, random.between(1, 9) as Cost)).collect();
    BlackBox::new("exams", 48, move |order| {
        let places = places(order);
        let cost = |&((a, b), students): &((usize, usize), Cost)| {
            [10_000, students, 0, 0, 0, 0][(places[a] / 8).abs_diff(places[b] / 8) as usize]
        };
        shared.iter().map(cost).sum()
    })
}

/// The longest edge of a graph whose 40 vertices lie on a line: nearly all plateau.
fn bandwidth() -> BlackBox {
    let edges = pairs(70, 40, &mut Random::new(4));
    BlackBox::new("bandwidth", 40, move |order| {
        let places = places(order);
        edges.iter().map(|&(a, b)| (places[a] - places[b]).abs()).max().unwrap_or(0)
    })
}

/// A path through 40 places. Each that is reached after its window costs 100,000.
fn windows() -> BlackBox {
    let random = &mut Random::new(5);
    let legs = table(40, || random.between(10, 60) as Cost);
    let opens: Vec<_> = (0..40).map(|_| random.below(900) as Cost).collect();
    BlackBox::new("windows", 40, move |order| {
        let mut clock = 0;
        let leg = |pair: &[Element]| {
            let length = legs[pair[0] as usize][pair[1] as usize];
            let opens = opens[pair[1] as usize];
            clock = opens.max(clock + length);
            length + 100_000 * Cost::from(clock > opens + 150)
        };
        order.windows(2).map(leg).sum()
    })
}

/// Setups between 45 jobs. Each of 60 precedences costs a million if it is broken.
fn precedences() -> BlackBox {
    let random = &mut Random::new(6);
    let setups = table(45, || random.between(1, 200) as Cost);
    let rules = pairs(60, 45, random);
    BlackBox::new("precedences", 45, move |order| {
        let places = places(order);
        let broken = rules.iter().filter(|&&(a, b)| places[a.min(b)] > places[a.max(b)]).count();
        let total: Cost = order.windows(2).map(|it| setups[it[0] as usize][it[1] as usize]).sum();
        total + 1_000_000 * broken as Cost
    })
}

/// The heavy-tailed weights of those of 60 jobs that are late on one machine.
fn late_jobs() -> BlackBox {
    let random = &mut Random::new(7);
    let job =
        |_| [random.between(1, 99) as Cost, random.between(100, 1500) as Cost, pareto(1.0, random)];
    let jobs: Vec<_> = (0..60).map(job).collect();
    BlackBox::new("late-jobs", 60, move |order| {
        let mut clock = 0;
        let fine = |&job: &Element| {
            let [time, due, weight] = jobs[job as usize];
            clock += time;
            weight * Cost::from(clock > due)
        };
        order.iter().map(fine).sum()
    })
}

/// 50 items fill bins in turn. A bin costs 10,000, and the last one's load is added.
fn bins() -> BlackBox {
    let random = &mut Random::new(8);
    let sizes: Vec<_> = (0..50).map(|_| random.between(150, 600) as Cost).collect();
    BlackBox::new("bins", 50, move |order| {
        let pack = |(bins, load), &item: &Element| match sizes[item as usize] {
            size if load + size > 1000 => (bins + 1, size),
            size => (bins, load + size),
        };
        let (bins, load) = order.iter().fold((0, 0), pack);
        10_000 * bins + load
    })
}
