//! The Evidence panel's plots. Each has a heading, and draws in any rectangle.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Stylize;
use ratatui::text::Line;

use super::{FIXED, JURY, MEMBERS, PHI, RIGHT, phi};
use crate::engine::evidence::Precision;
use crate::study::landscape::{Calibration, Minimum, verdict};
use crate::tui::evidence::Judgement;
use crate::tui::panel::Scene;
use crate::tui::panel::course::Course;
use crate::tui::panel::period::Period;
use crate::tui::plot::{Axis, Dots, Plot, Scale};
use crate::tui::text::{fit, put};
use crate::tui::theme::Ink;

/// How many points on either side go into each of a curve over time, at most.
const SMOOTHING: usize = 6;

/// Writes as many of the ranked `parts` as fit, and returns the room below.
fn heading(parts: Vec<(u8, Line<'static>)>, area: Rect, buffer: &mut Buffer) -> Rect {
    put(buffer, area, 0, 0, fit(parts, 2, area.width));
    Rect { y: area.y + 1, height: area.height.saturating_sub(1), ..area }
}

fn title(scene: &Scene, text: &str) -> (u8, Line<'static>) {
    (0, scene.theme.plain(text).bold().into())
}

fn in_percent(name: &'static str) -> Axis<'static> {
    Axis { scale: Scale::new(0.0, 100.0).whole(), names: (name, "%") }
}

/// A line through shares, broken where there is none.
fn curve(plot: &Plot, points: impl Iterator<Item = (f64, Option<f64>)>) -> Dots {
    let mut dots = Dots::new(plot.area);
    let mut previous = None;
    for (x, share) in points {
        let here = share.map(|share| plot.dot(x, 100.0 * share));
        here.into_iter().for_each(|here| dots.line(previous.unwrap_or(here), here));
        previous = here;
    }
    dots
}

fn paint(scene: &Scene, dots: &Dots, ink: Ink, ascii: char, buffer: &mut Buffer) {
    dots.make_way(buffer);
    dots.paint(buffer, scene.theme.ascii.then_some(ascii), |_| scene.theme.style(ink));
}

fn mark_chance(scene: &Scene, plot: &Plot, judgement: &Judgement, buffer: &mut Buffer) {
    let line = scene.theme.span("╌".repeat(plot.area.width.into()), Ink::FAINT);
    put(buffer, plot.area, 0, plot.row(100.0 * judgement.landscape.chance), line);
}

/// How much was fixed through the run, and how much of that was right.
pub fn course(scene: &Scene, judgement: &Judgement, area: Rect, buffer: &mut Buffer) {
    let is_wide = area.width >= 90;
    let [right, fixed] = match is_wide {
        true => ["right, of what is fixed", "fixed, of a solution"],
        false => ["right", "fixed"],
    };
    let parts = vec![
        title(scene, "The FixSet over time"),
        (1, scene.entry("⠤", RIGHT, right)),
        (2, scene.entry("⠒", FIXED, fixed)),
        (3, scene.theme.span("smoothed", Ink::MUTED).into()),
    ];
    let area = heading(parts, area, buffer);
    let samples = scene.view.history.samples();
    let period = Period::of(scene, area.width);
    let Some(chart) = Course::begin(scene, period, in_percent("%"), area, buffer) else { return };
    let plot = &chart.plot;
    mark_chance(scene, plot, judgement, buffer);
    let points = |read: fn(&Precision) -> Option<f64>| {
        let point = |(generation, precision): (&u64, &Precision)| {
            let sample = samples.get(samples.partition_point(|it| it.generation < *generation))?;
            period.holds(sample).then(|| (scene.across.of(sample), read(precision)))
        };
        smoothed(&judgement.course.0.iter().filter_map(point).collect::<Vec<_>>()).into_iter()
    };
    paint(scene, &curve(plot, points(|it| Some(it.fixed))), FIXED, '.', buffer);
    paint(scene, &curve(plot, points(|it| it.right)), RIGHT, '*', buffer);
    chart.mark_refills(buffer);
    chart.marks.label_edits(&mut Vec::new(), buffer);
}

/// Each share as the mean of those around it, since every release of what is fixed makes a tooth.
fn smoothed(points: &[(f64, Option<f64>)]) -> Vec<(f64, Option<f64>)> {
    let reach = (points.len() / 16).min(SMOOTHING);
    let mean = |at: usize| {
        let around = &points[at.saturating_sub(reach)..points.len().min(at + reach + 1)];
        let shares: Vec<_> = around.iter().filter_map(|point| point.1).collect();
        (!shares.is_empty()).then(|| shares.iter().sum::<f64>() / shares.len() as f64)
    };
    points.iter().enumerate().map(|(at, point)| (point.0, mean(at))).collect()
}

/// How right a vote is at each Φ.
pub fn calibration(scene: &Scene, judgement: &Judgement, area: Rect, buffer: &mut Buffer) {
    let theme = scene.theme;
    let is_wide = area.width >= 45;
    let mut parts = vec![title(scene, "How right is a vote?")];
    parts.extend(is_wide.then(|| (1, scene.entry("⠒", FIXED, "how much members fix"))));
    let area = heading(parts, area, buffer);
    let x = Axis { scale: Scale::new(0.0, 1.0), names: ("share that agrees", "Φ") };
    let Some(plot) = Plot::draw(x, in_percent("% right"), false, area, theme, buffer) else {
        return;
    };
    mark_chance(scene, &plot, judgement, buffer);
    let phi = phi(scene);
    let column = plot.column(phi);
    plot.upright(column, &theme.span("│", PHI), buffer);
    put(buffer, plot.area, column, plot.area.height - 1, theme.strong("Φ", PHI));
    if let Some(population) = judgement.population.as_ref().filter(|_| is_wide) {
        let fixed = population.curve().map(|it| (it.share, Some(it.fixed_share.min(1.0))));
        paint(scene, &curve(&plot, fixed), FIXED, '.', buffer);
    }
    let votes: [(Option<&Calibration>, _, _, _); 2] = [
        (judgement.landscape.calibration.as_ref(), JURY, "×", 'x'),
        (judgement.population.as_ref(), MEMBERS, "•", 'o'),
    ];
    for (vote, ink, _, ascii) in votes {
        let outcomes = vote.into_iter().flat_map(Calibration::curve);
        paint(
            scene,
            &curve(&plot, outcomes.map(|it| (it.share, it.precision))),
            ink,
            ascii,
            buffer,
        );
    }
    for (vote, ink, glyph, _) in votes {
        if let Some(precision) = vote.and_then(|vote| vote.at(phi).precision) {
            put(buffer, plot.area, column, plot.row(100.0 * precision), theme.strong(glyph, ink));
        }
    }
}

/// Cost against distance from the reference.
pub fn valley(scene: &Scene, judgement: &Judgement, area: Rect, buffer: &mut Buffer) {
    let theme = scene.theme;
    let problem = &*scene.instance.problem;
    let landscape = &judgement.landscape;
    let claim = verdict::of_valley(landscape).map(|verdict| verdict.claim);
    let mut parts =
        vec![title(scene, claim.filter(|_| area.width < 45).unwrap_or("One big valley?"))];
    parts
        .extend(landscape.correlation.map(|it| (1, theme.span(format!("r {it:.2}"), JURY).into())));
    let area = heading(parts, area, buffer);
    let points = |solutions: &[Minimum]| -> Vec<_> {
        solutions.iter().filter_map(|it| it.point(problem)).collect()
    };
    let jury = points(&landscape.minima);
    let members = points(&judgement.members);
    let reference =
        points(&[Minimum { solution: landscape.reference.solution.clone(), distance: 0 }]);
    let all = || jury.iter().chain(&members).chain(&reference);
    // Members that are still far worse than any minimum must not flatten the jury.
    let worst_minimum = jury.iter().map(|point| point.1).fold(f64::NAN, f64::max);
    let costs = Scale::over(all().map(|point| point.1)).steadied_above().favouring(worst_minimum);
    let furthest = all().map(|point| point.0).fold(1.0, f64::max);
    let x = Axis {
        scale: Scale::new(0.0, furthest).whole().steadied_above(),
        names: ("distance from the reference", "dist"),
    };
    let y = Axis { scale: costs.starting_at("the best"), names: ("cost", "cost") };
    let Some(plot) = Plot::draw(x, y, false, area, theme, buffer) else { return };
    for (points, glyph, ink) in
        [(&members, "•", MEMBERS), (&jury, "×", JURY), (&reference, "★", RIGHT)]
    {
        for &(distance, cost) in points {
            put(buffer, plot.area, plot.column(distance), plot.row(cost), theme.span(glyph, ink));
        }
    }
}
