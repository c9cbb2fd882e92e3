//! The panels. Each draws any [`Scene`] in any rectangle, and keeps no state.

mod attributes;
mod bars;
mod best;
mod birth;
mod birth_rows;
mod chaos;
mod course;
mod credit;
mod credit_table;
mod deviation;
mod evidence;
mod fixset;
mod gains;
mod inks;
mod list;
mod marks;
mod overlay;
mod period;
mod seeds;
mod sketch;
mod solution;
mod ties;
mod whatif;
mod wrong;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Stylize;
use ratatui::text::Line;
use ratatui::widgets::{Block, BorderType, Widget};

pub use deviation::Up;
pub use list::PanelId;
pub use period::{Across, Extent};
pub use whatif::PANEL as WHAT_IF;

use super::birth_view::BirthView;
use super::cursor::Cursor;
use super::evidence::Evidence;
use super::target::{Target, Targets};
use super::text::{fit, put};
use super::theme::{Ink, Theme};
use crate::engine::{Lane, Snapshot, View};
use crate::format::Instance;
use crate::method::Parameter;
use crate::study::whatif::Findings;

/// One run at one moment, and how to show it.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub instance: &'a Instance,
    pub view: &'a View,
    pub theme: &'a Theme,
    pub across: Across,
    pub up: Up,
    pub extent: Extent,
    /// Whether the FixSet is shown by the problem's own attributes, and not by position.
    pub shows_attributes: bool,
    /// Empty unless it is a race.
    pub lanes: &'a [Lane],
    /// The lane that `view` is of, in a panel that is drawn for each.
    pub lane: Option<usize>,
    pub cursor: Option<Cursor>,
    /// The one that is selected.
    pub knob: &'static Parameter,
    pub birth: Option<&'a BirthView>,
    pub evidence: &'a Evidence,
    pub what_if: Option<&'a Findings>,
    /// Of a challenge.
    pub par: Option<f64>,
    /// In a film, how the run ends.
    pub end: Option<&'a Snapshot>,
}

pub struct Panel {
    pub title: &'static str,
    /// What it shows, in a few words.
    pub gist: &'static str,
    /// What it means, for a student.
    pub about: &'static str,
    pub place: Place,
    pub shows: Shows,
    ink: Ink,
    /// Draws inside the border.
    body: fn(&Scene, Rect, &mut Buffer) -> Caption,
}

/// Where a panel is while none is shown alone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    UpperRow,
    LowerRow,
    /// Only its key brings it up.
    Offstage,
}

/// What a panel is drawn from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shows {
    /// The history, which a record stores. A race's curves are overlaid.
    Curves,
    /// The run as it stands. A race has the panel once for each lane.
    State,
    /// One child of the lane that has the knobs. It makes no film.
    Child,
    /// The lane that has the knobs, held against a reference.
    Judgement,
}

/// What a panel writes on its border.
#[derive(Default)]
struct Caption {
    /// The present values, beside the title. The last give way first.
    readings: Vec<String>,
    /// The last entries give way first.
    legend: Vec<Line<'static>>,
    targets: Targets,
}

impl Panel {
    /// The first target is its title, which begins with `key`.
    pub fn draw(&self, key: usize, scene: &Scene, area: Rect, buffer: &mut Buffer) -> Targets {
        let theme = scene.theme;
        let Caption { readings, legend, mut targets } =
            (self.body)(scene, border(area, theme, buffer), buffer);
        // A race's readings are the point of it, so the title makes room for them.
        let needed = self.title.len() + 6 + readings.iter().map(|it| it.len() + 2).sum::<usize>();
        let is_tight = !scene.lanes.is_empty() && usize::from(area.width) < needed.max(40);
        let name = self.title.split(' ').next().filter(|_| is_tight).unwrap_or(self.title);
        let name = vec![theme.strong(format!("{key} "), self.ink), theme.plain(name).bold()];
        let mut title = vec![(0, name.into())];
        title.extend(
            (2..).zip(readings).map(|(rank, reading)| (rank, theme.span(reading, self.ink).into())),
        );
        title.push((u8::MAX, theme.span(self.gist, Ink::MUTED).into()));
        if let Some(lane) = scene.lane {
            title[0].0 = 1;
            title.insert(
                0,
                (0, theme.strong(lane_name(scene.lanes, lane) + ":", lane_ink(lane)).into()),
            );
        }
        inscribe(title, area, 0, buffer);
        inscribe((1..).zip(legend).collect(), area, area.height.saturating_sub(1).max(1), buffer);
        targets.insert(0, (Rect { height: 1, ..area }, Target::Title(key)));
        targets
    }
}

pub fn lane_ink(lane: usize) -> Ink {
    [Ink::GREEN, Ink::PINK, Ink::ACCENT, Ink::OLIVE][lane % 4]
}

/// What tells a lane's curve without colour.
fn lane_letter(lane: usize) -> char {
    char::from(b'A' + lane as u8)
}

pub fn lane_name(lanes: &[Lane], lane: usize) -> String {
    format!("{} {}", lane_letter(lane), lanes[lane].inputs.preset)
}

impl Scene<'_> {
    /// What the axes of the curves must hold. A film's hold the whole run, and so stand still.
    fn for_axes(&self) -> Self {
        let Some(end) = self.end else { return *self };
        let view = self.lane.map_or(&end.view, |lane| &end.lanes[lane].view);
        Self { view, lanes: &end.lanes, ..*self }
    }

    /// A fixed-point cost in the instance's own units.
    fn real(&self, cost: f64) -> f64 {
        self.instance.problem.units().real(cost)
    }

    /// The same for a value and its range.
    fn real_range(&self, value: f64, (low, high): (f64, f64)) -> course::Ranged {
        (self.real(value), (self.real(low), self.real(high)))
    }

    /// An entry of a legend.
    fn entry(&self, glyph: &str, ink: Ink, meaning: impl Into<String>) -> Line<'static> {
        vec![
            self.theme.span(glyph, ink),
            self.theme.span(format!(" {}", meaning.into()), Ink::MUTED),
        ]
        .into()
    }
}

/// Draws a border round `area`, and returns the room inside.
pub fn border(area: Rect, theme: &Theme, buffer: &mut Buffer) -> Rect {
    let block =
        Block::bordered().border_type(BorderType::Rounded).border_style(theme.style(Ink::FAINT));
    let inside = block.inner(area);
    block.render(area, buffer);
    inside
}

/// Writes on a border's `row` as many of the ranked `parts` as fit.
pub fn inscribe(mut parts: Vec<(u8, Line<'static>)>, area: Rect, row: u16, buffer: &mut Buffer) {
    parts.retain(|(_, part)| part.width() > 0);
    let area = area.inner(Margin::new(1, 0));
    let mut line = fit(parts, if area.width < 40 { 1 } else { 2 }, area.width.saturating_sub(2));
    if line.width() > 0 {
        line.spans.insert(0, " ".into());
        line.push_span(" ");
        // The words must not take the border's colour.
        for span in &mut line.spans {
            span.style.fg.get_or_insert_default();
        }
        put(buffer, area, 0, row, line);
    }
}

/// The middle one of `values`; NaN if there are none.
fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    let middle = values.len() / 2;
    if values.is_empty() {
        f64::NAN
    } else {
        *values.select_nth_unstable_by(middle, f64::total_cmp).1
    }
}
