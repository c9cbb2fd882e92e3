//! Each period's load on the two shops, stacked item by item.

use super::{Production, SHOPS};
use crate::perm::Element;
use crate::problem::Problem;
use crate::problem::drawing::{Drawing, Ink, Shape};

/// Of a shop's bar, in periods. The rest of a period parts it from the next.
const BAR_WIDTH: f64 = 0.42;

pub fn draw(production: &Production, order: &[Element]) -> Drawing {
    let plant = production.plant();
    let periods = production.plan(order);
    let last = periods.iter().copied().max().unwrap_or(1);
    let first = periods.iter().copied().min().unwrap_or(1);
    let is_late = |item: usize| periods[item] > production.needed(item, &periods);
    let capacity = [f64::from(first) - 0.5, f64::from(last) + 0.5].map(|period| (period, 100.0));
    let mut shapes = vec![Shape::Path(capacity.into(), Ink::Muted)];
    let mut loads = vec![[0.0; 2]; last as usize + 1];
    let (late, on_time): (Vec<_>, Vec<_>) = (0..periods.len()).partition(|&item| is_late(item));
    for &item in on_time.iter().chain(&late) {
        let shop = production.shop_of(item);
        let load = &mut loads[periods[item] as usize][shop];
        let corner = (f64::from(periods[item]) + BAR_WIDTH * (shop as f64 - 1.0), *load);
        *load += 100.0 * plant.items[item].work as f64 / plant.capacities[shop].max(1) as f64;
        let ink = if is_late(item) { Ink::Alert } else { Ink::Series(shop) };
        let name = production.label(item as Element);
        shapes.push(Shape::Bar(corner, (corner.0 + BAR_WIDTH, *load), ink, name));
    }
    let legend = [
        (Ink::Series(0), SHOPS[0]),
        (Ink::Series(1), SHOPS[1]),
        (Ink::Alert, "late product"),
        (Ink::Muted, "capacity"),
    ];
    let count =
        |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    Drawing {
        caption: format!(
            "{} late, {}",
            count(late.len(), "product"),
            count(last as usize, "period")
        ),
        x_label: "period".into(),
        y_label: "load by item, % of capacity".into(),
        shapes,
        legend: legend.map(|(ink, meaning)| (ink, meaning.into())).into(),
        ..Drawing::default()
    }
}
