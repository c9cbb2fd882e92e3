//! The population's consensus, element by position, and the pairs that are fixed.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Style, Stylize};

use super::{Caption, Panel, Place, Scene, Shows};
use crate::engine::View;
use crate::perm::{self, Element};
use crate::problem::space::AttributeKind;
use crate::tui::cursor::Cursor;
use crate::tui::plot::{Axis, Heat, Plot, Scale, stretch};
use crate::tui::target::Target;
use crate::tui::text::put;
use crate::tui::theme::Ink;

const AGE: [Ink; 2] = [Ink::AMBER, Ink::RED];
const FIXED: &str = "■";

pub const PANEL: Panel = Panel {
    title: "FixSet",
    gist: "where members agree to put what",
    about: "A row for each element, a column for each position. The shade of a cell is the share of the members \
            that put that element there (nr/η, in the papers); the scale below marks Φ. Rows follow the best \
            order, so agreement with the best forms a diagonal. Once a share Φ agrees, the pair is fixed (■), and \
            FixSet children keep it. It reddens with age, until Γ releases it. A diamond is a pair that you have pinned. \
            Tours, routes, job shops and bisections agree on edges, precedences or sides instead. There each of \
            the best solution's is a column, as high as the share of members that have it, and key a switches maps.",
    place: Place::LowerRow,
    shows: Shows::State,
    ink: Ink::AMBER,
    body,
};

fn body(scene: &Scene, area: Rect, buffer: &mut Buffer) -> Caption {
    if scene.shows_attributes() {
        return super::attributes::body(scene, area, buffer);
    }
    let Scene { view, theme, .. } = *scene;
    let n = view.best.order.len();
    let scale = Scale::new(0.5, n as f64 + 0.5).whole();
    let x = Axis { scale, names: ("position", "pos") };
    let y = Axis { scale, names: ("element, by its place in the best order", "elem") };
    let Some(plot) = Plot::draw(x, y, true, area, theme, buffer) else { return Caption::default() };
    let rows = perm::inverse(&view.best.order);
    let cell_of = |element: Element, position: Element| {
        (plot.column(f64::from(position + 1)), plot.row(f64::from(rows[element as usize] + 1)))
    };
    let heat = Heat::new(plot.area, theme);
    heat.paint(&agreement(view, &rows, heat.pixels()), buffer);
    let oldest = view.fixed.iter().map(|pair| pair.age).fold(4, u64::max);
    draw_fixed(scene, plot.area, &rows, oldest, buffer);

    for pair in view.fixed.iter().filter(|pair| pair.pinned) {
        let (column, row) = cell_of(pair.element, pair.position);
        put(buffer, plot.area, column, row, theme.strong("◆", Ink::PINK));
    }
    if let Some(Cursor::Pair { element, position }) = scene.cursor {
        let (column, row) = cell_of(element, position);
        put(buffer, plot.area, column, row, theme.strong("+", Ink::TEAL).reversed());
    }

    let phi = view.tuned_phi.unwrap_or(view.params.fixset.phi);
    let mark = (view.params.fixset.fixing && view.fixed_kind == AttributeKind::Position)
        .then_some(("Φ", phi));
    let scale = match area.width {
        ..48 => heat.scale(9, ["0", "all"], mark),
        _ => heat.scale(21, ["no member", "all"], mark),
    };
    let age = vec![
        theme.span("new ", Ink::MUTED),
        theme.span(FIXED, AGE[0]),
        theme.plain(FIXED).style(age_style(scene, 1.0)),
        theme.span(" old", Ink::MUTED),
    ];
    Caption {
        readings: [format!("{} fixed", view.fixed.len())]
            .into_iter()
            .chain(view.tuned_phi.map(|phi| format!("Φ {phi:.2}")))
            .collect(),
        legend: vec![scale, scene.entry(FIXED, AGE[0], "fixed"), age.into()],
        targets: vec![(plot.area, Target::HeatMap)],
    }
}

fn age_style(scene: &Scene, share: f64) -> Style {
    let style = scene.theme.style(Ink::along(&AGE, share));
    if scene.theme.has_colour() || share <= 0.5 { style } else { style.dim() }
}

/// For each pixel, row by row, the largest share of the members that agree on any one pair under it. O(members × n).
fn agreement(view: &View, rows: &[Element], (across, down): (usize, usize)) -> Vec<f64> {
    let n = rows.len();
    let heights: Vec<_> = rows.iter().map(|&row| stretch(row as usize, n, down)).collect();
    let mut most = vec![0; across * down];
    let mut counts = vec![0_u32; n];
    for position in 0..n {
        let elements = || view.members.iter().map(|member| member.order()[position] as usize);
        elements().for_each(|element| counts[element] += 1);
        let columns = stretch(position, n, across);
        for element in elements() {
            let count = std::mem::take(&mut counts[element]);
            for y in heights[element].clone().filter(|_| count > 0) {
                most[y * across..][columns.clone()]
                    .iter_mut()
                    .for_each(|pixel| *pixel = count.max(*pixel));
            }
        }
    }
    let members = view.members.len().max(1) as f64;
    most.into_iter().map(|count| f64::from(count) / members).collect()
}

/// A mark in each character that holds a fixed pair, coloured by the oldest there.
fn draw_fixed(scene: &Scene, area: Rect, rows: &[Element], oldest: u64, buffer: &mut Buffer) {
    let width = usize::from(area.width);
    let height = usize::from(area.height);
    let n = rows.len();
    let mut ages = vec![None; width * height];
    for pair in &scene.view.fixed {
        for y in stretch(rows[pair.element as usize] as usize, n, height) {
            for x in stretch(pair.position as usize, n, width) {
                ages[y * width + x] = ages[y * width + x].max(Some(pair.age));
            }
        }
    }
    for (position, age) in area.positions().zip(ages) {
        let Some(age) = age else { continue };
        let mut style = age_style(scene, age as f64 / oldest as f64);
        // The mark must read on any shade.
        style.bg = scene.theme.heat(1);
        buffer[position].set_symbol(FIXED).set_style(style);
    }
}
