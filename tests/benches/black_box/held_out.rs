//! More of the uneven cost functions. Nothing in the search was chosen by how it does on these.

use permlab::{Cost, Element, Random};

use crate::problems::BlackBox;
use crate::uneven::{pairs, pareto, places, table};

pub fn all() -> Vec<BlackBox> {
    vec![trade(), seating(), roster(), arrangement(), assembly_line()]
}

/// A linear ordering of 50 sectors, most of which trade nothing, and a few very much.
fn trade() -> BlackBox {
    let random = &mut Random::new(11);
    let flows = table(50, || if random.chance(0.4) { pareto(1.1, random) } else { 0 });
    BlackBox::new("trade", 50, move |order| {
        let backwards = |(place, &later): (usize, &Element)| -> Cost {
            order[..place].iter().map(|&earlier| flows[later as usize][earlier as usize]).sum()
        };
        order.iter().enumerate().map(backwards).sum()
    })
}

/// 48 guests at tables of 6. Friends who are parted cost a little, and foes who meet 5,000.
fn seating() -> BlackBox {
    let random = &mut Random::new(12);
    let friends = pairs(120, 48, random);
    let foes = pairs(400, 48, random);
    BlackBox::new("seating", 48, move |order| {
        let together = |&&(a, b): &&(usize, usize)| order[a] / 6 == order[b] / 6;
        let parted = friends.len() - friends.iter().filter(together).count();
        (7 * parted + 5000 * foes.iter().filter(together).count()) as Cost
    })
}

/// 42 people take a shift each. Most shifts are barred to each, and some pairs must be days apart.
fn roster() -> BlackBox {
    let random = &mut Random::new(13);
    let wishes = table(42, || if random.chance(0.7) { 1000 } else { random.below(20) as Cost });
    let rests = pairs(50, 42, random);
    BlackBox::new("roster", 42, move |order| {
        let unrested = rests.iter().filter(|&&(a, b)| (order[a] / 6).abs_diff(order[b] / 6) < 2);
        let wish = |(wishes, &shift): (&Vec<Cost>, &Element)| wishes[shift as usize];
        wishes.iter().zip(order).map(wish).sum::<Cost>() + 1000 * unrested.count() as Cost
    })
}

/// 45 vertices on a line, joined by edges with heavy-tailed weights.
fn arrangement() -> BlackBox {
    let random = &mut Random::new(14);
    let ends = pairs(130, 45, random);
    let edges: Vec<_> = ends.into_iter().map(|ends| (ends, pareto(0.7, random))).collect();
    BlackBox::new("arrangement", 45, move |order| {
        let places = places(order);
        edges.iter().map(|&((a, b), weight)| weight * (places[a] - places[b]).abs()).sum()
    })
}

/// 60 cars with 5 options. Each stretch of five cars with an option more than twice costs 1.
fn assembly_line() -> BlackBox {
    let random = &mut Random::new(15);
    let mut options = || [(); 5].map(|()| u8::from(random.chance(0.38)));
    let cars: Vec<_> = (0..60).map(|_| options()).collect();
    BlackBox::new("assembly-line", 60, move |order| {
        let overloads = |stretch: &[Element]| {
            let load = |option: usize| stretch.iter().map(|&car| cars[car as usize][option]).sum();
            (0..5).map(load).filter(|&load: &u8| load > 2).count() as Cost
        };
        order.windows(5).map(overloads).sum()
    })
}
