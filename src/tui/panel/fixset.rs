//! The population's consensus, element by position, and the pairs that are fixed.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Style, Stylize};
use ratatui::symbols::pixel::QUADRANTS;
use ratatui::text::Line;

use super::{Caption, Panel, Scene};
use crate::engine::View;
use crate::perm::{self, Element};
use crate::tui::cursor::Cursor;
use crate::tui::mouse::Target;
use crate::tui::plot::{Axis, Dot, Dots, Plot, Scale, stretch};
use crate::tui::text::put;
use crate::tui::theme::Ink;

const HEAT: [Ink; 4] = [Ink::HAZE, Ink::ACCENT, Ink::TEAL, Ink::GREEN];
const AGE: [Ink; 2] = [Ink::AMBER, Ink::RED];
/// Shades are few, so that a small change seldom has to be sent to the terminal.
const SHADES: f64 = 9.0;
/// The order in which the dots of a 4×4 patch light up (Bayer's), so that any share looks even.
const DITHER: [[u8; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];
const ASCII_HEAT: [char; 5] = ['.', ':', '+', '*', '%'];

pub const PANEL: Panel = Panel {
    title: "FixSet",
    gist: "where members agree to put what",
    about: "A row for each element, a column for each position. The denser the dots, the more members put \
            that element there (nr/η, in the papers). Rows follow the best order, so agreement with the best \
            forms a diagonal. Once a share Φ agrees, the pair is fixed (solid), and FixSet children keep it. \
            It reddens with age, until Γ releases it. A diamond is a pair that you have pinned.",
    ink: Ink::AMBER,
    body,
};

fn body(scene: &Scene, area: Rect, buffer: &mut Buffer) -> Caption {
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
    draw_consensus(scene, &plot, &rows, buffer);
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

    let ramp = if theme.ascii { [".", "+", "%"] } else { ["⠂", "⢕", "⣿"] };
    let mut heat: Line = ramp
        .into_iter()
        .zip([0.1, 0.5, 1.0])
        .map(|(glyph, share)| theme.span(glyph, Ink::along(&HEAT, share)))
        .collect();
    heat.push_span(theme.span(" agree", Ink::MUTED));
    let age = vec![
        theme.span("new ", Ink::MUTED),
        theme.span("█", AGE[0]),
        theme.plain("█").style(age_style(scene, 1.0)),
        theme.span(" old", Ink::MUTED),
    ];
    Caption {
        readings: [format!("{} fixed", view.fixed.len())]
            .into_iter()
            .chain(view.tuned_phi.map(|phi| format!("Φ {phi:.2}")))
            .collect(),
        legend: vec![heat, scene.entry("█", AGE[0], "fixed"), age.into()],
        targets: vec![(plot.area, Target::HeatMap)],
    }
}

fn age_style(scene: &Scene, share: f64) -> Style {
    let style = scene.theme.style(Ink::along(&AGE, share));
    if scene.theme.has_colour() || share <= 0.5 { style } else { style.dim() }
}

/// For each dot, row by row, the most members that agree on any one pair under it. O(members × n).
fn agreement(view: &View, rows: &[Element], (across, down): Dot) -> Vec<u32> {
    let n = rows.len();
    let heights: Vec<_> = rows.iter().map(|&row| stretch(row as usize, n, down)).collect();
    let (mut most, mut counts) = (vec![0; across * down], vec![0_u32; n]);
    for position in 0..n {
        let elements = || view.members.iter().map(|member| member.order()[position] as usize);
        elements().for_each(|element| counts[element] += 1);
        let columns = stretch(position, n, across);
        for element in elements() {
            let count = std::mem::take(&mut counts[element]);
            for y in heights[element].clone().filter(|_| count > 0) {
                most[y * across..][columns.clone()]
                    .iter_mut()
                    .for_each(|dot| *dot = count.max(*dot));
            }
        }
    }
    most
}

fn draw_consensus(scene: &Scene, plot: &Plot, rows: &[Element], buffer: &mut Buffer) {
    let (area, (across, _)) = (plot.area, plot.dots());
    let members = scene.view.members.len().max(1) as f64;
    let (mut dots, mut peaks) = (Dots::new(area), vec![0.0_f64; area.area() as usize]);
    for (index, count) in agreement(scene.view, rows, plot.dots()).into_iter().enumerate() {
        let (x, y, share) = (index % across, index / across, f64::from(count) / members);
        // The root lets a rare pair show. A third of the members light every dot, and
        // beyond that the colour tells.
        if share.sqrt() * 28.0 > f64::from(DITHER[y % 4][x % 4]) + 1.0 {
            dots.set((x, y));
        }
        let peak = &mut peaks[y / Dots::DOWN * usize::from(area.width) + x / Dots::ACROSS];
        *peak = peak.max(share);
    }
    let style = |cell: usize| {
        scene
            .theme
            .style(Ink::along(&HEAT, (peaks[cell].sqrt() * 1.3 * SHADES - 2.5).round() / SHADES))
    };
    if !scene.theme.ascii {
        return dots.paint(buffer, None, style);
    }
    for (cell, position) in area.positions().enumerate().filter(|&(cell, _)| peaks[cell] >= 0.1) {
        let level = ((peaks[cell] - 0.1) * 7.0) as usize;
        buffer[position]
            .set_char(ASCII_HEAT[level.min(ASCII_HEAT.len() - 1)])
            .set_style(style(cell));
    }
}

/// Solid quarter blocks over the dots, so that no fixed pair is lost however many share a character.
fn draw_fixed(scene: &Scene, area: Rect, rows: &[Element], oldest: u64, buffer: &mut Buffer) {
    let (width, height, n) = (usize::from(area.width), usize::from(area.height), rows.len());
    let mut cells = vec![(0_usize, 0_u64); width * height];
    for pair in &scene.view.fixed {
        for y in stretch(rows[pair.element as usize] as usize, n, 2 * height) {
            for x in stretch(pair.position as usize, n, 2 * width) {
                let (quarters, age) = &mut cells[y / 2 * width + x / 2];
                *quarters |= 1 << (y % 2 * 2 + x % 2);
                *age = pair.age.max(*age);
            }
        }
    }
    for (position, (quarters, age)) in area.positions().zip(cells).filter(|(_, cell)| cell.0 != 0) {
        let glyph = if scene.theme.ascii { '#' } else { QUADRANTS[quarters] };
        buffer[position].set_char(glyph).set_style(age_style(scene, age as f64 / oldest as f64));
    }
}
