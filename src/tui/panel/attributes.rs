//! The FixSet panel where solutions are made of edges, successors, precedences or sides.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::{Caption, Scene};
use crate::method::{self, Agreement};
use crate::problem::space::Attribute;
use crate::tui::plot::{Axis, Heat, Plot, Scale, stretch};
use crate::tui::text::put;
use crate::tui::theme::Ink;

/// A larger population is shown by so many of its members.
const MOST_COUNTED: usize = 64;
/// Short of the brightest, so that the marks stand out.
const BAR_SHADE: f64 = 0.3;

/// A column for each attribute of the best solution, as high as the share of members that have it.
pub fn body(scene: &Scene, area: Rect, buffer: &mut Buffer) -> Caption {
    let Scene { view, theme, .. } = *scene;
    let space = scene.instance.problem.space();
    let best = &*view.best.order;
    let name = view.fixed_kind.name();
    let attributes = space.attributes(best, best);
    let along = format!("the {name} of the best solution");
    let x = Axis {
        scale: Scale::new(0.5, attributes.len().max(1) as f64 + 0.5).whole(),
        names: (&along, name),
    };
    let y = Axis { scale: Scale::new(0.0, 100.0), names: ("members that have it, %", "%") };
    let Some(plot) = Plot::draw(x, y, false, area, theme, buffer) else {
        return Caption::default();
    };

    let members: Vec<_> =
        view.members.iter().take(MOST_COUNTED).map(|member| member.order()).collect();
    let mut votes = method::attribute_agreements(space, &members, best, 0.0);
    let key = |vote: &Agreement| Attribute(vote.element, vote.position);
    votes.sort_unstable_by_key(key);
    let share = |attribute: &Attribute| {
        votes.binary_search_by_key(attribute, key).map_or(0.0, |at| votes[at].alpha)
    };
    let heat = Heat::new(plot.area, theme);
    let (across, down) = heat.pixels();
    let mut columns = vec![Vec::new(); across];
    for (index, attribute) in attributes.iter().enumerate() {
        let is_fixed = view.fixed_attributes.binary_search(attribute).is_ok();
        stretch(index, attributes.len(), across)
            .for_each(|column| columns[column].push((share(attribute), is_fixed)));
    }
    // Where a column holds many, its shade at each height is the part of them that reach so high.
    let part = |column: &[(f64, bool)], holds: &dyn Fn(&(f64, bool)) -> bool| {
        column.iter().filter(|entry| holds(entry)).count() as f64 / column.len().max(1) as f64
    };
    let pixel = |index: usize| {
        let height = 1.0 - ((index / across) as f64 + 0.5) / down as f64;
        part(&columns[index % across], &|&(share, _)| share >= height).powi(2) * BAR_SHADE
    };
    heat.paint(&Vec::from_iter((0..across * down).map(pixel)), buffer);

    let phi = view.tuned_phi.unwrap_or(view.params.fixset.phi);
    for (column, entries) in (0..).zip(&columns) {
        let is_fixed = part(entries, &|&(_, is_fixed)| is_fixed) >= 0.5;
        let mark =
            if is_fixed { theme.span("■", Ink::AMBER) } else { theme.span("┄", Ink::MUTED) };
        put(buffer, plot.area, column, plot.row(100.0 * phi), mark);
    }
    Caption {
        readings: vec![format!("{} {name} fixed", view.fixed_attributes.len())],
        legend: vec![
            scene.entry("■", Ink::AMBER, "fixed"),
            scene.entry("┄", Ink::MUTED, format!("Φ {phi:.2}")),
            scene.entry("a", Ink::ACCENT, "positions"),
        ],
        ..Caption::default()
    }
}
