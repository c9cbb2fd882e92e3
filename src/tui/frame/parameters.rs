//! The knob panel.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Stylize;
use ratatui::text::{Line, Span};

use super::{ladder, readings, strip};
use crate::engine::{Setup, Snapshot};
use crate::method::Parameter;
use crate::tui::controls::Controls;
use crate::tui::figures::Figures;
use crate::tui::knobs::{Fold, Knobs, LOCAL_SEARCH, Row};
use crate::tui::panel::{border, inscribe};
use crate::tui::strips::Gauge;
use crate::tui::target::{Target, Targets};
use crate::tui::text::{put, put_right};
use crate::tui::theme::{Ink, Theme};

/// The columns of the pointer, the name and the value.
const BEFORE_SLIDER: u16 = 18;
/// A strip with fewer bars than this says too little.
const NARROWEST_STRIP: u16 = 8;
const TALLEST_STRIP: usize = 2;

/// What stands on one line of the panel.
enum Entry {
    Row(Row),
    /// The top line of a strip of so many lines.
    Strip(&'static Parameter, Gauge, u16),
    Blank,
}

pub fn draw(
    setup: &Setup,
    snapshot: &Snapshot,
    controls: &Controls,
    theme: &Theme,
    area: Rect,
    buffer: &mut Buffer,
) -> Targets {
    let view = &snapshot.view;
    let knobs = controls.knobs(setup, view);
    let figures = Figures::of(snapshot);
    let mut targets = Targets::new();
    let inside = border(area, theme, buffer);
    let inside = Rect { width: inside.width.saturating_sub(1), ..inside };
    let height = usize::from(inside.height);
    let has_strips = controls.strips.is_some() && track_of(inside).width >= NARROWEST_STRIP;
    let entries = arrange(knobs, has_strips, height);
    let place = entries
        .iter()
        .position(|entry| matches!(entry, Entry::Row(Row::Knob(knob)) if *knob == controls.knob))
        .unwrap_or(0);
    let scroll = (place + 3).min(entries.len()).saturating_sub(height).min(place);
    for (y, entry) in (inside.y..inside.bottom()).zip(&entries[scroll..]) {
        let line = Rect { y, height: 1, ..inside };
        match *entry {
            Entry::Row(Row::Columns) => readings::columns(theme, line, buffer),
            Entry::Row(Row::Operator(profile)) => {
                let figures = view.params.breeds(profile.name).then_some(figures);
                readings::operator(profile, figures, theme, line, buffer);
            }
            Entry::Row(Row::Fixed) => readings::fixed(figures, theme, line, buffer),
            Entry::Row(Row::Annealing) => readings::annealing(figures, theme, line, buffer),
            Entry::Row(Row::Heading(ref name)) => {
                let rule = theme.span("─".repeat(line.width.into()), Ink::FAINT);
                put(buffer, line, 1, 0, vec![theme.strong(format!("{name} "), Ink::MUTED), rule]);
            }
            Entry::Row(Row::Knob(knob)) if knob.name == LOCAL_SEARCH && knobs.is_live(knob) => {
                let is_selected = knob == controls.knob;
                targets.extend(ladder::draw_knob(knob, view, is_selected, theme, line, buffer));
            }
            Entry::Row(Row::Ladder(knob)) => {
                targets.extend(ladder::draw(knob, view, theme, line, buffer))
            }
            Entry::Row(Row::Knob(parameter)) => {
                let is_live = knobs.is_live(parameter);
                let is_selected = parameter == controls.knob;
                let value = view.params.value(parameter);
                knob(value, parameter, is_live, is_selected, theme, line, buffer);
                targets.push((line, Target::Knob(parameter)));
                if parameter.domain.words().is_none() && is_live {
                    targets.push((track_of(line), Target::Slider(parameter)));
                }
            }
            Entry::Strip(parameter, gauge, lines) => {
                let area = Rect { height: lines, ..line }.intersection(inside);
                let mut strips = controls.strips.iter().flatten();
                let known = strips.find(|it| it.knob == parameter && it.gauge == gauge);
                let present = parameter.domain.fraction(view.params.value(parameter));
                if area.height == lines {
                    strip::draw(gauge, known, present, theme, area, track_of(area), buffer);
                    targets.push((track_of(area), Target::Strip(parameter)));
                }
            }
            Entry::Blank => {}
        }
    }
    inscribe(vec![(0, theme.plain("Parameters").bold().into())], area, 0, buffer);
    let hidden = entries.iter().skip(scroll + height);
    let below = hidden.filter(|entry| matches!(entry, Entry::Row(Row::Knob(_)))).count();
    if controls.film_end.is_none() {
        draw_foot(below, knobs, theme, area, buffer);
    }
    targets.push((Rect { y: area.bottom().saturating_sub(1), height: 1, ..area }, Target::Fold));
    targets
}

/// How many knobs lie `below` the panel's end, and how many are folded away.
fn draw_foot(below: usize, knobs: Knobs, theme: &Theme, area: Rect, buffer: &mut Buffer) {
    let mut foot = Vec::new();
    if below > 0 {
        foot.push((1, theme.span(format!("↓ {below}"), Ink::MUTED).into()));
    }
    let words = match knobs.folded() {
        0 => " fewer knobs".into(),
        folded => format!(" {folded} more knobs"),
    };
    foot.push((2, vec![theme.strong("m", Ink::ACCENT), theme.span(words, Ink::MUTED)].into()));
    inscribe(foot, area, area.height.saturating_sub(1), buffer);
}

/// The part of a knob's line that its slider takes.
fn track_of(line: Rect) -> Rect {
    Rect { x: line.x + BEFORE_SLIDER, width: line.width.saturating_sub(BEFORE_SLIDER), ..line }
}

/// The lines that `height` has to spare go to strips, then to a blank line above each group, then
/// to taller strips. The fold does not count, so that opening it moves nothing.
fn arrange(knobs: Knobs, has_strips: bool, height: usize) -> Vec<Entry> {
    let mut closed: Fold = knobs.fold.clone();
    closed.is_open = false;
    let unfolded = Knobs { fold: &closed, ..knobs }.rows();
    let gauges = |row: &Row| match row {
        Row::Knob(knob) if has_strips && knobs.is_live(knob) => {
            Gauge::of(knob, knobs.params, knobs.problem)
        }
        _ => &[],
    };
    let strips: usize = unfolded.iter().map(|row| gauges(row).len()).sum();
    let gaps = unfolded.windows(2).filter(|pair| pair[1].stands_apart_from(&pair[0])).count();
    let room = height.saturating_sub(unfolded.len());
    let tall = (room.saturating_sub(gaps) / strips.max(1)).clamp(1, TALLEST_STRIP);
    let lines = if room >= strips { tall } else { 0 };
    let mut spare = room - lines * strips;

    let rows = knobs.rows();
    let mut entries = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        if spare > 0 && index > 0 && row.stands_apart_from(&rows[index - 1]) {
            entries.push(Entry::Blank);
            spare -= 1;
        }
        entries.push(Entry::Row(row.clone()));
        let Row::Knob(knob) = row else { continue };
        for &gauge in gauges(row).iter().filter(|_| lines > 0 && index < unfolded.len()) {
            entries.push(Entry::Strip(knob, gauge, lines as u16));
            entries.extend((1..lines).map(|_| Entry::Blank));
        }
    }
    entries
}

fn knob(
    value: f64,
    knob: &Parameter,
    is_live: bool,
    selected: bool,
    theme: &Theme,
    area: Rect,
    buffer: &mut Buffer,
) {
    let styled = |text: String| match (selected, is_live) {
        (true, _) => theme.strong(text, Ink::ACCENT),
        (false, true) => theme.plain(text),
        (false, false) => theme.span(text, Ink::FAINT).dim(),
    };
    put(
        buffer,
        area,
        0,
        0,
        styled(format!("{} {}", if selected { '▸' } else { ' ' }, knob.symbol)),
    );
    let shown = styled(format!(" {}", knob.domain.show(value)));
    if knob.domain.words().is_some() {
        return put_right(buffer, area, 0, shown);
    }
    put_right(buffer, Rect { width: area.width.min(BEFORE_SLIDER - 1), ..area }, 0, shown);
    if is_live {
        let ink = if selected { Ink::ACCENT } else { Ink::MUTED };
        let length = area.width.saturating_sub(BEFORE_SLIDER);
        put(
            buffer,
            area,
            BEFORE_SLIDER,
            0,
            slider(knob.domain.fraction(value), length, ink, theme),
        );
    } else {
        put_right(buffer, area, 0, Span::from(" n/a").style(theme.style(Ink::MUTED)));
    }
}

fn slider(fraction: f64, length: u16, ink: Ink, theme: &Theme) -> Line<'static> {
    let track = usize::from(length.saturating_sub(1));
    let before = ((fraction * track as f64).round() as usize).min(track);
    vec![
        theme.span("━".repeat(before) + "●", ink),
        theme.span("─".repeat(track - before), Ink::FAINT),
    ]
    .into()
}
