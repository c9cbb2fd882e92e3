//! The population's consensus, element by position, and the pairs that are fixed.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Style, Stylize};

use super::wrong::Wrong;
use super::{Caption, Panel, Place, Scene, Shows, attributes, ties};
use crate::engine::View;
use crate::perm::{self, Element};
use crate::problem::space::{Attribute, AttributeKind};
use crate::tui::agreement::{aligned_members, own_attributes};
use crate::tui::cursor::Cursor;
use crate::tui::plot::{Axis, Grid, Heat, Plot, Scale, stretch};
use crate::tui::target::Target;
use crate::tui::text::{count, put};
use crate::tui::theme::Ink;

const AGE: [Ink; 2] = [Ink::AMBER, Ink::RED];
const FIXED: &str = "■";
const PARTLY_FIXED: &str = "•";
/// A pixel turns gold when its elements are tied so far, and is then at least so bright.
const MOSTLY: f64 = 0.6;
const DIMMEST_TIED: f64 = 0.35;

pub const PANEL: Panel = Panel {
    title: "FixSet",
    gist: "where members agree to put what",
    about: "A row for each element, a column for each position. The shade is the share of the members that put \
            that element there (nr/η, in the papers). Rows follow the best order, and each member is first turned \
            to match it, so agreement forms a diagonal. Where a cell holds many pairs, it shows how far they exceed \
            chance. Once a share Φ agrees, a pair is fixed (■). It reddens with age, until Γ releases it. Where edges, \
            sides or orders are fixed, the diagonal turns gold at the elements that they tie (• in part), and the positions \
            that fixed orders rule out turn brown. Key a maps those attributes instead. A diamond is a pair that you \
            have pinned. Once key 8 has a reference, × marks what is fixed but wrong.",
    place: Place::LowerRow,
    shows: Shows::State,
    ink: Ink::AMBER,
    body,
};

fn body(scene: &Scene, area: Rect, buffer: &mut Buffer) -> Caption {
    let Scene { view, theme, .. } = *scene;
    let problem = &*scene.instance.problem;
    let own = own_attributes(view, problem);
    let reads_pair = matches!(scene.cursor, Some(Cursor::Pair { .. }));
    if let Some(kind) = own.filter(|_| scene.shows_attributes && !reads_pair) {
        return attributes::body(scene, kind, area, buffer);
    }
    let n = view.best.order.len();
    let scale = Scale::new(0.5, n as f64 + 0.5).whole();
    let x = Axis { scale, names: ("position", "pos") };
    let y = Axis { scale, names: ("element, by its place in the best order", "elem") };
    let Some(plot) = Plot::draw(x, y, true, area, theme, buffer) else { return Caption::default() };
    let rows = perm::inverse(&view.best.order);
    let heat = Heat::new(plot.area, theme);
    let votes = votes(scene, &rows, heat.pixels());
    let ruled_out = ruled_out(scene, &rows, heat.pixels());
    let tied = tied(scene, heat.pixels());
    let mut shares = votes.shares(1.0);
    let mut fixed = ruled_out.clone().unwrap_or_else(|| vec![0.0; shares.len()]);
    for pixel in (0..shares.len()).filter(|&pixel| tied[pixel] >= MOSTLY) {
        fixed[pixel] = 1.0;
        shares[pixel] = shares[pixel].max(DIMMEST_TIED);
    }
    heat.paint_with_fixed(&shares, &fixed, buffer);
    let is_partly_tied = draw_partly_tied(scene, plot.area, &tied, buffer);
    let is_partly_fixed = draw_fixed(scene, plot.area, &rows, buffer);

    let wrong = Wrong::of(scene);
    let cells = |attribute @ Attribute(_, position): Attribute| {
        let is_position = view.fixed_kind == AttributeKind::Position;
        let rows = view.fixed_kind.elements(attribute, n).map(|element| rows[element as usize]);
        rows.map(move |row| (if is_position { position } else { row }, row))
    };
    wrong.iter().for_each(|wrong| wrong.mark_map(&plot, cells, buffer));

    let mut mark = |element: Element, position: Element, glyph| {
        let column = plot.column(f64::from(position + 1));
        put(buffer, plot.area, column, plot.row(f64::from(rows[element as usize] + 1)), glyph);
    };
    for pair in view.fixed.iter().filter(|pair| pair.pinned) {
        mark(pair.element, pair.position, theme.strong("◆", Ink::PINK));
    }
    if let Some(Cursor::Pair { element, position }) = scene.cursor {
        mark(element, position, theme.strong("+", Ink::TEAL).reversed());
    }

    let votes_on_positions = view.fixed_kind == AttributeKind::Position;
    let phi = ("Φ", view.tuned_phi.unwrap_or(view.params.fixset.phi));
    let phi =
        (view.params.fixset.fixing && votes_on_positions && !votes.is_coarse()).then_some(phi);
    let scale = match area.width {
        ..48 => heat.scale(7, ["0", "all"], phi),
        _ => heat.scale(11, [if votes.is_coarse() { "chance" } else { "no member" }, "all"], phi),
    };
    let mut legend = vec![scale];
    legend.push(match votes_on_positions {
        true => scene.entry(FIXED, AGE[0], "fixed"),
        false => heat.fixed_entry(0.7, "tied"),
    });
    legend.extend(wrong.map(|wrong| wrong.entry()));
    legend.extend(ruled_out.map(|_| heat.fixed_entry(0.0, "ruled out")));
    let has_partial_marks = is_partly_tied || is_partly_fixed;
    legend.extend(has_partial_marks.then(|| scene.entry(PARTLY_FIXED, AGE[0], "in part")));
    legend.extend(votes_on_positions.then(|| {
        let old = theme.plain(FIXED).style(age_style(scene, 1.0));
        vec![old, theme.span(" old", Ink::MUTED)].into()
    }));
    legend.extend(own.map(|kind| scene.entry("a", Ink::ACCENT, kind.name())));
    Caption { readings: readings(view), legend, targets: vec![(plot.area, Target::HeatMap)] }
}

/// How much is fixed. The first reading fits a small panel's title.
pub(super) fn readings(view: &View) -> Vec<String> {
    let attributes = view.fixed_attributes.len();
    let mut readings = vec![format!("{} fixed", view.fixed.len())];
    if view.fixed_kind != AttributeKind::Position && attributes > 0 {
        let share = view.history.samples().last().map_or(0.0, |now| now.fixed_share);
        let attributes = format!("{} {}", count(attributes as f64), view.fixed_kind.name());
        readings = match share > 0.0 {
            true => vec![format!("{:.0}% fixed", (100.0 * share).max(1.0)), attributes],
            false => vec![attributes, "fixed".into()],
        };
    }
    readings.extend(view.tuned_phi.map(|phi| format!("Φ {phi:.2}")));
    readings
}

/// The share of the members that have each pair. O(members × n).
fn votes(scene: &Scene, rows: &[Element], pixels: (usize, usize)) -> Grid {
    let members = aligned_members(scene.view, &*scene.instance.problem);
    let mut votes = Grid::new(rows.len(), pixels);
    for (position, &element) in members.iter().flat_map(|order| order.iter().enumerate()) {
        votes.add(rows[element as usize] as usize, position, 1.0 / members.len() as f64);
    }
    votes
}

/// For each pixel, the share of its pairs that the fixed orders rule out.
fn ruled_out(scene: &Scene, rows: &[Element], pixels: (usize, usize)) -> Option<Vec<f64>> {
    let windows = ties::windows(scene.view, scene.instance.problem.space())?;
    let mut left = Grid::new(rows.len(), pixels);
    windows.into_iter().zip(rows).for_each(|(window, &row)| left.add_along(row as usize, window));
    Some(left.pixels(|bin| 1.0 - bin.sum / (bin.rows * bin.columns) as f64))
}

/// For each pixel of the diagonal, how far its elements are tied; and 0 for all others.
fn tied(scene: &Scene, pixels: (usize, usize)) -> Vec<f64> {
    let view = scene.view;
    if view.fixed_kind == AttributeKind::Position {
        return vec![0.0; pixels.0 * pixels.1];
    }
    let shares = ties::tied_shares(view, scene.instance.problem.space());
    let [mut tied, mut all] = [(); 2].map(|()| Grid::new(shares.len(), pixels));
    for (place, &element) in view.best.order.iter().enumerate() {
        tied.add(place, place, shares[element as usize]);
        all.add(place, place, 1.0);
    }
    let [tied, all] = [tied, all].map(|grid| grid.pixels(|bin| bin.sum));
    tied.into_iter().zip(all).map(|(tied, all)| tied / all.max(1.0)).collect()
}

/// One mark in each row that has tied elements but no pixel that is mostly tied. More would hide
/// the diagonal. Says whether there is any.
fn draw_partly_tied(scene: &Scene, area: Rect, tied: &[f64], buffer: &mut Buffer) -> bool {
    let mut is_any = false;
    for (row, pixels) in (0..).zip(tied.chunks(tied.len() / usize::from(area.height))) {
        let most = pixels.iter().enumerate().max_by(|a, b| a.1.total_cmp(b.1));
        if let Some((pixel, _)) = most.filter(|&(_, &most)| 0.0 < most && most < MOSTLY) {
            let column = (pixel % usize::from(area.width)) as u16;
            draw_mark(scene, Position::new(area.x + column, area.y + row), false, 0.0, buffer);
            is_any = true;
        }
    }
    is_any
}

/// The `age` is a share of the oldest.
fn draw_mark(scene: &Scene, at: Position, is_solid: bool, age: f64, buffer: &mut Buffer) {
    let mut style = age_style(scene, age);
    // The mark must read on any shade.
    style.bg = scene.theme.heat(if is_solid { 1 } else { 3 });
    buffer[at].set_symbol(if is_solid { FIXED } else { PARTLY_FIXED }).set_style(style);
}

fn age_style(scene: &Scene, share: f64) -> Style {
    let style = scene.theme.style(Ink::along(&AGE, share));
    if scene.theme.has_colour() || share <= 0.5 { style } else { style.dim() }
}

/// A mark in each character that holds a fixed pair, coloured by the oldest there. Says whether any
/// is for only a few of the pairs that the best has there.
fn draw_fixed(scene: &Scene, area: Rect, rows: &[Element], buffer: &mut Buffer) -> bool {
    let view = scene.view;
    let width = usize::from(area.width);
    let height = usize::from(area.height);
    let n = rows.len();
    let cells = |row: usize, position: usize| {
        stretch(row, n, height)
            .flat_map(move |y| stretch(position, n, width).map(move |x| y * width + x))
    };
    let mut of_best = vec![0; width * height];
    (0..n).flat_map(|place| cells(place, place)).for_each(|cell| of_best[cell] += 1);
    let mut ages = vec![Vec::new(); width * height];
    // Beside orders, positions count as ties.
    for pair in view.fixed.iter().filter(|_| view.fixed_kind == AttributeKind::Position) {
        let row = rows[pair.element as usize] as usize;
        cells(row, pair.position as usize).for_each(|cell| ages[cell].push(pair.age));
    }
    let oldest = view.fixed.iter().map(|pair| pair.age).fold(4, u64::max);
    let mut has_partial_marks = false;
    for ((at, ages), of_best) in area.positions().zip(ages).zip(of_best) {
        let Some(&age) = ages.iter().max() else { continue };
        let is_solid = 3 * ages.len() >= of_best;
        has_partial_marks |= !is_solid;
        draw_mark(scene, at, is_solid, age as f64 / oldest as f64, buffer);
    }
    has_partial_marks
}
