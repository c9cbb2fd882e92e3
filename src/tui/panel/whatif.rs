//! The futures with an edit and without it, as bands that fill in, and the verdict.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;

use super::{Caption, Panel, Place, Scene, Shows};
use crate::study::whatif::{self, Findings, Spread, Verdict};
use crate::tui::plot::{Axis, Dot, Dots, Plot, Scale};
use crate::tui::text::{put, wrap};
use crate::tui::theme::Ink;

const WITHOUT: Ink = Ink::ACCENT;
const WITH: [Ink; 4] = [Ink::AMBER, Ink::PINK, Ink::VIOLET, Ink::OLIVE];
const RUN: Ink = Ink::GREEN;
/// With so many rows, several values get their bands above their response curve.
const ROWS_FOR_BOTH: u16 = 30;

pub const PANEL: Panel = Panel {
    title: "What if",
    gist: "",
    about: "w goes back to your last turn, and runs the future from there 20 times with it and 20 times without, on \
            paired seeds and at equal work. :whatif phi=0.3 does so from now, and :whatif phi=0.2,0.4,0.8 draws a \
            response curve. A band is the mean of the best cost, give or take one standard deviation. The verdict \
            comes after the last seed: better or worse if luck would give such a difference less than one time in 20.",
    place: Place::UpperRow,
    shows: Shows::Curves,
    ink: Ink::AMBER,
    body,
};

fn body(scene: &Scene, area: Rect, buffer: &mut Buffer) -> Caption {
    let Some(findings) = scene.what_if else { return Caption::default() };
    let question = &findings.question;
    let done = findings.seeds_done();
    let lines = headline(findings, scene, area.width.saturating_sub(2));
    let [top, below] = Layout::vertical([Length(lines.len().max(3) as u16), Fill(1)]).areas(area);
    for (row, line) in (0..).zip(lines) {
        put(buffer, top, 1, row, line);
    }
    let has_response = question.arms.len() > 2;
    let response_height = match below.height {
        _ if !has_response => 0,
        height @ ROWS_FOR_BOTH.. => height / 2,
        height => height,
    };
    let [bands, response] = Layout::vertical([Fill(1), Length(response_height)]).areas(below);
    let mut legend = Vec::new();
    if done > 0 {
        legend = draw_bands(findings, scene, bands, buffer);
        legend.extend(draw_response(findings, scene, response, buffer));
    }
    let readings = vec![
        format!("{done} of {} seeds", question.seeds),
        format!("from generation {}", question.after),
    ];
    Caption { readings, legend, ..Caption::default() }
}

/// The verdict; until then, only the progress, since a verdict that is peeked at is too often wrong.
fn headline(findings: &Findings, scene: &Scene, width: u16) -> Vec<Line<'static>> {
    let theme = scene.theme;
    let question = &findings.question;
    let wrapped = |text: &str| wrap(&theme.plain(text).content, width).into_iter();
    if !findings.is_complete() {
        let with: Vec<_> = question.arms[1..].iter().map(|arm| arm.label.as_str()).collect();
        let wait = match findings.time_left.map(|left| left.as_secs() + 1) {
            None => "Timing the first seed".into(),
            Some(seconds @ ..120) => format!("About {seconds} s to go"),
            Some(seconds) => format!("About {} minutes to go", seconds / 60),
        };
        let without = &question.arms[0].label;
        let words = format!("Trying {} against {without}. {wait}; Esc cancels.", with.join(", "));
        let done = usize::from(width) * findings.seeds_done() / question.seeds;
        let bar = vec![
            theme.span("━".repeat(done), Ink::AMBER),
            theme.span("─".repeat(usize::from(width) - done), Ink::FAINT),
        ];
        return wrapped(&words).map(Line::from).chain([bar.into()]).collect();
    }
    let comparisons = whatif::compare(findings);
    let leading = whatif::leading(&comparisons);
    let (word, ink) = match leading.verdict {
        Verdict::Better => ("Better", Ink::GREEN),
        Verdict::Unclear => ("Unclear", Ink::AMBER),
        Verdict::Worse => ("Worse", Ink::RED),
    };
    let among = if comparisons.len() > 1 {
        format!(", at the best of {} values", comparisons.len())
    } else {
        String::new()
    };
    let sentence = whatif::sentence(findings, leading, scene.instance.problem.units());
    wrapped(&format!("{word}{among}: {sentence}"))
        .map(|line| theme.strong(line, ink).into())
        .collect()
}

fn ink_of(arm: usize) -> Ink {
    arm.checked_sub(1).map_or(WITHOUT, |index| WITH[index % WITH.len()])
}

fn letter_of(arm: usize) -> char {
    char::from(b'A' + arm as u8)
}

/// Returns the legend.
fn draw_bands(
    findings: &Findings,
    scene: &Scene,
    area: Rect,
    buffer: &mut Buffer,
) -> Vec<Line<'static>> {
    let theme = scene.theme;
    let question = &findings.question;
    let (first, last) = (question.after as f64, (question.after + question.generations) as f64);
    let start = findings.bands[0].points[0].mean;
    // The best cost never rises, however wide the spread.
    let edge =
        |point: &Spread, side: f64| scene.real((point.mean + side * point.deviation()).min(start));
    let real = real_run(findings, scene);
    let points = findings.bands.iter().flat_map(|band| &band.points);
    let costs = points
        .flat_map(|point| [edge(point, -1.0), edge(point, 1.0)])
        .chain(real.iter().map(|it| it.1));
    let x = Axis {
        scale: Scale::new(first, last).whole(),
        names: ("generations, at equal work", "gen"),
    };
    let y = Axis {
        scale: Scale::over(costs).steadied(),
        names: ("best cost: mean and spread", "cost"),
    };
    let Some(plot) = Plot::draw(x, y, false, area, theme, buffer) else { return Vec::new() };
    let course = |points: &[Spread], side: f64| -> Vec<Dot> {
        let along = findings.generations.iter().zip(points);
        along.map(|(further, point)| plot.dot(first + *further as f64, edge(point, side))).collect()
    };
    for (arm, band) in findings.bands.iter().enumerate().filter(|_| findings.bands.len() == 2) {
        let dots =
            hatching(plot.area, &course(&band.points, 1.0), &course(&band.points, -1.0), arm);
        dots.paint(buffer, theme.ascii.then_some(['.', ','][arm]), |_| theme.style(ink_of(arm)));
    }
    let mut stroke = |course: &[Dot], ink: Ink, stand_in: char| {
        let mut dots = Dots::new(plot.area);
        for (pair, lift) in course.windows(2).flat_map(|pair| [(pair, 0), (pair, 1)]) {
            let [from, to] = [pair[0], pair[1]].map(|(x, y)| (x, y.saturating_sub(lift)));
            dots.line(from, to);
        }
        dots.make_way(buffer);
        dots.paint(buffer, theme.ascii.then_some(stand_in), |_| theme.style(ink));
    };
    stroke(&real.iter().map(|&(x, y)| plot.dot(x, y)).collect::<Vec<_>>(), RUN, '#');
    for (arm, band) in findings.bands.iter().enumerate() {
        stroke(&course(&band.points, 0.0), ink_of(arm), letter_of(arm).to_ascii_lowercase());
    }
    let mut legend = Vec::new();
    for (arm, band) in findings.bands.iter().enumerate() {
        let letter = letter_of(arm).to_string();
        let end = edge(&band.points[band.points.len() - 1], 0.0);
        let column = plot.area.width.saturating_sub(1 + arm as u16);
        put(buffer, plot.area, column, plot.row(end), theme.strong(&letter, ink_of(arm)));
        legend.push(scene.entry(&letter, ink_of(arm), &question.arms[arm].label));
    }
    legend.extend((real.len() > 1).then(|| scene.entry("⠶", RUN, "your run")));
    legend
}

/// The run itself, placed by the work that the futures with its own edits took for its generations.
fn real_run(findings: &Findings, scene: &Scene) -> Vec<(f64, f64)> {
    let Scene { view, .. } = scene;
    let question = &findings.question;
    let made = || view.edits.iter().filter(|edit| edit.generation <= view.generation);
    let arm = question.arms.iter().position(|arm| arm.edits.iter().eq(made())).unwrap_or(0);
    let samples = view.history.samples();
    let point = |(further, reached): (&u64, &Spread)| {
        let generation = Some(reached.mean.round() as u64).filter(|&it| it <= view.generation)?;
        let sample = samples[..samples.partition_point(|it| it.generation <= generation)].last()?;
        Some(((question.after + further) as f64, scene.real(sample.best as f64)))
    };
    findings.generations.iter().zip(&findings.bands[arm].reached).map_while(point).collect()
}

/// Sparse dots between two lines. Each `phase` has others, so that two bands show through each other.
fn hatching(area: Rect, upper: &[Dot], lower: &[Dot], phase: usize) -> Dots {
    let mut dots = Dots::new(area);
    for (upper, lower) in upper.windows(2).zip(lower.windows(2)) {
        let (left, right) = (upper[0].0, upper[1].0);
        let at = |ends: &[Dot], x: usize| {
            (ends[0].1 * (right - x) + ends[1].1 * (x - left)) / (right - left)
        };
        for x in (left..right).filter(|x| x % 2 == phase) {
            (at(upper, x)..=at(lower, x))
                .filter(|y| y % 4 == 2 * phase)
                .for_each(|y| dots.set((x, y)));
        }
    }
    dots
}

/// The mean final cost by the parameter's value, with the interval of each difference. Returns the legend.
fn draw_response(
    findings: &Findings,
    scene: &Scene,
    area: Rect,
    buffer: &mut Buffer,
) -> Vec<Line<'static>> {
    let theme = scene.theme;
    let arms = &findings.question.arms;
    let mean =
        |arm: usize| findings.bands[arm].points.last().map_or(0.0, |end| scene.real(end.mean));
    let comparisons = whatif::compare(findings);
    let margin =
        |arm: usize| arm.checked_sub(1).map_or(0.0, |index| scene.real(comparisons[index].margin));
    let mut by_value = Vec::from_iter(0..arms.len());
    by_value.sort_by(|&a, &b| arms[a].value.total_cmp(&arms[b].value));
    let (least, most) = (arms[by_value[0]].value, arms[by_value[arms.len() - 1]].value);
    let name = findings.question.parameter.map_or("", |it| it.symbol);
    let room = (most - least) / 8.0;
    let costs = (0..arms.len()).flat_map(|arm| [mean(arm) - margin(arm), mean(arm) + margin(arm)]);
    let x = Axis { scale: Scale::new(least - room, most + room), names: (name, "") };
    let y = Axis { scale: Scale::over(costs).steadied(), names: ("mean final cost", "cost") };
    let Some(plot) = Plot::draw(x, y, false, area, theme, buffer) else { return Vec::new() };
    put(
        buffer,
        plot.area,
        0,
        plot.row(mean(0)),
        theme.span("╌".repeat(plot.area.width.into()), Ink::FAINT),
    );
    let mut dots = Dots::new(plot.area);
    let dot = |arm: usize| plot.dot(arms[arm].value, mean(arm));
    by_value.windows(2).for_each(|pair| dots.line(dot(pair[0]), dot(pair[1])));
    dots.paint(buffer, theme.ascii.then_some('.'), |_| theme.style(Ink::MUTED));
    for (index, arm) in arms.iter().enumerate() {
        let column = plot.column(arm.value);
        let ink = ink_of(index);
        for row in plot.row(mean(index) + margin(index))..=plot.row(mean(index) - margin(index)) {
            put(buffer, plot.area, column, row, theme.span("│", ink));
        }
        let label = theme.strong(arm.label.trim_start_matches(name).trim(), ink);
        let row = plot.row(mean(index));
        let length = label.width() as u16;
        let left = if column + length < plot.area.width {
            column + 1
        } else {
            column.saturating_sub(length)
        };
        put(buffer, plot.area, left, row, label);
        put(buffer, plot.area, column, row, theme.strong("●", ink));
    }
    vec![scene.entry("│", WITH[0], "95% interval"), scene.entry("╌", Ink::FAINT, "as it stands")]
}
