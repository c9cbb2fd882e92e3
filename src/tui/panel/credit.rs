//! Each operator's work, reach and gains, and the population's diversity through the run.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Stylize;
use ratatui::text::Line;

use super::course::{self, Course};
use super::{Caption, Panel, Place, Scene, Shows, inks};
use crate::engine::Sample;
use crate::method::{Credit, Method, OperatorCredit, Profile};
use crate::problem::drawing::Ink as Role;
use crate::tui::plot::{Axis, Scale};
use crate::tui::text::{count, put};
use crate::tui::theme::Ink;

const DIVERSITY: Ink = Ink::VIOLET;
/// The samples that count as lately: few enough for a turn to show.
const LATELY: usize = 20;
/// With so many rows below the table, reach gets a plot too.
const ROWS_FOR_TWO_PLOTS: u16 = 26;

pub const PANEL: Panel = Panel {
    title: "Credit",
    gist: "who earns the gains",
    about: "For each operator, lately: its share of the work, its reach (how far a child lands from its parent, as \
            bred), and how many of its children beat their parent after local search. For the whole run: how far its \
            children lowered the best cost as they were bred, and how much further their local search did. Below is \
            the diversity: 1 for random orders, 0 for copies of one.",
    place: Place::Offstage,
    shows: Shows::State,
    ink: Ink::OLIVE,
    body,
};

fn body(scene: &Scene, area: Rect, buffer: &mut Buffer) -> Caption {
    let samples = scene.view.history.samples();
    let table = table(scene, area.width);
    let [top, below] = Layout::vertical([Length(table.len() as u16 + 1), Fill(1)]).areas(area);
    for (row, line) in (0..).zip(table) {
        put(buffer, top, 1, row, line);
    }
    let has_reach =
        samples.iter().any(|sample| sample.credit.operators.iter().any(|it| it.reach().is_some()));
    let reach_height =
        if has_reach && below.height >= ROWS_FOR_TWO_PLOTS { below.height / 2 } else { 0 };
    let [middle, bottom] = Layout::vertical([Length(reach_height), Fill(1)]).areas(below);
    draw_reach(scene, middle, buffer);

    // Curves take fixed-point values.
    let one = scene.instance.problem.units().scale() as f64;
    let diversity = |sample: &Sample| Some((one * f64::from(sample.diversity?), (0.0, 0.0)));
    let axis = Axis { scale: Scale::new(0.0, 1.05), names: ("diversity", "div") };
    if let Some(chart) = Course::begin(scene, axis, bottom, buffer) {
        chart.paint(&chart.curve(&scene.view.history, diversity), DIVERSITY, '*', buffer);
        chart.mark_refills(buffer);
        chart.label_edits(buffer);
    }
    let best = samples.last().map(|sample| sample.best);
    let gained =
        samples.iter().find(|sample| Some(sample.best) == best).map_or(0, |it| it.generation);
    let since = match scene.view.generation.saturating_sub(gained) {
        _ if gained == 0 => "no gain yet".into(),
        0 => "a gain just now".into(),
        1 => "last gain 1 generation ago".into(),
        generations => format!("last gain {generations} generations ago"),
    };
    let now = samples.last().and_then(|sample| sample.diversity);
    let now = now.map_or("diversity".into(), |now| format!("diversity {now:.2}"));
    let legend = vec![
        scene.entry("⠤", DIVERSITY, now),
        scene.entry("█", Ink::MUTED, "bred"),
        scene.entry("░", Ink::MUTED, "search"),
        course::refill_entry(scene),
        course::edit_entry(scene),
    ];
    Caption { readings: vec![since], legend, ..Caption::default() }
}

/// Each operator with its colour.
fn operators<'a>(scene: &'a Scene) -> impl Iterator<Item = (&'static Profile, Ink)> + 'a {
    let operators = scene.view.params.operators.iter().enumerate();
    operators.map(|(index, operator)| (operator.profile(), inks::colour(Role::Series(index))))
}

fn table(scene: &Scene, width: u16) -> Vec<Line<'static>> {
    let theme = scene.theme;
    let samples = scene.view.history.samples();
    let recent = &samples[samples.len().saturating_sub(LATELY)..];
    let [whole, lately] =
        [samples, recent].map(|it| Credit::sum(it.iter().map(|sample| &sample.credit)));
    let work: f64 = lately.operators.iter().map(|it| it.work as f64).sum();
    let fall =
        whole.other_gain as f64 + whole.operators.iter().map(|it| it.gain() as f64).sum::<f64>();
    let percent = |part: f64, of: f64| {
        if of > 0.0 { format!("{:.0}%", 100.0 * part / of) } else { "-".into() }
    };
    let amount = |gain: i64| match scene.real(gain as f64) {
        gain if gain < 100.0 && gain.fract() != 0.0 => format!("{gain:.1}"),
        gain => count(gain),
    };
    let bar = |gain: i64, glyph: &str| {
        let room = f64::from(width.saturating_sub(47));
        glyph.repeat((room * (gain as f64 / fall.max(1.0)).clamp(0.0, 1.0)).round() as usize)
    };
    let columns = |[work, reach, better, bred, searched, share]: [&str; 6]| {
        format!("{work:>5}{reach:>6}{better:>7}{bred:>7}{searched:>7}{share:>6} ")
    };
    let generations = scene.view.generation - recent[0].generation.saturating_sub(1);
    let groups =
        format!("{:>25}   fall of the best cost", format!("last {generations} generations"));
    let headings =
        format!("{:7}{}", "", columns(["work", "reach", "better", "bred", "search", "share"]));
    let mut lines =
        vec![theme.span(groups, Ink::FAINT).into(), theme.span(headings, Ink::MUTED).into()];
    for (profile, ink) in operators(scene) {
        let Some(all) = whole.of(profile.name) else { continue };
        let recent = |read: &dyn Fn(&OperatorCredit) -> Option<String>| {
            lately.of(profile.name).and_then(read).unwrap_or("-".into())
        };
        let figures = columns([
            &recent(&|it| Some(percent(it.work as f64, work))),
            &recent(&|it| {
                it.reach()
                    .map(|reach| if reach < 100.0 { format!("{reach:.1}") } else { count(reach) })
            }),
            &recent(&|it| Some(percent(it.better_children as f64, it.children as f64))),
            &amount(all.breeding_gain),
            &amount(all.search_gain),
            &percent(all.gain() as f64, fall),
        ]);
        let bars = bar(all.breeding_gain, "█") + &bar(all.search_gain, "░");
        lines.push(
            vec![
                theme.strong(format!("{:7}", profile.title), ink),
                figures.into(),
                theme.span(bars, ink),
            ]
            .into(),
        );
    }
    if whole.other_gain != 0 {
        let name = match scene.view.params.method() {
            Method::Anneal => "annealing's moves",
            Method::External => "your algorithm",
            _ => "starts, refills, descents",
        };
        let figures = format!(
            "{:>7}{:>6} ",
            amount(whole.other_gain),
            percent(whole.other_gain as f64, fall)
        );
        let bar = theme.span(bar(whole.other_gain, "░"), Ink::MUTED);
        lines.push(vec![theme.plain(format!("{name:32}")).italic(), figures.into(), bar].into());
    }
    lines
}

/// Each operator's reach through the run, smoothed over a few generations.
fn draw_reach(scene: &Scene, area: Rect, buffer: &mut Buffer) {
    const SMOOTHED: usize = 5;
    let samples = scene.view.history.samples();
    let one = scene.instance.problem.units().scale() as f64;
    let reach = |sample: &Sample, name: &str| {
        let end = samples.partition_point(|other| other.generation <= sample.generation);
        let reaches = samples[end.saturating_sub(SMOOTHED)..end]
            .iter()
            .filter_map(|it| it.credit.of(name)?.reach());
        let (count, total) =
            reaches.fold((0.0, 0.0), |(count, total), reach| (count + 1.0, total + reach));
        (count > 0.0).then(|| total / count)
    };
    let all = samples
        .iter()
        .flat_map(|sample| &sample.credit.operators)
        .filter_map(OperatorCredit::reach);
    let axis = Axis {
        scale: Scale::new(0.0, all.fold(1.0, f64::max)).steadied_above(),
        names: ("reach", ""),
    };
    let Some(chart) = Course::begin(scene, axis, area, buffer) else { return };
    let mut labels = Vec::new();
    for (profile, ink) in operators(scene) {
        let read = |sample: &Sample| Some((one * reach(sample, profile.name)?, (0.0, 0.0)));
        chart.paint(&chart.curve(&scene.view.history, read), ink, '*', buffer);
        labels.extend(
            samples
                .last()
                .and_then(|now| reach(now, profile.name))
                .map(|now| (now, profile.title, ink)),
        );
    }
    // Each name stands at its curve's end, or to the left of another that is there.
    let mut taken = vec![0; chart.plot.area.height.into()];
    for (now, title, ink) in labels {
        let row = chart.plot.row(now);
        let label = scene.theme.strong(format!(" {title}"), ink);
        taken[usize::from(row)] += label.width() as u16;
        put(
            buffer,
            chart.plot.area,
            chart.plot.area.width.saturating_sub(taken[usize::from(row)]),
            row,
            label,
        );
    }
}
