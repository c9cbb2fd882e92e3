//! What the Evidence panel says.

use ratatui::text::Line;

use super::phi;
use crate::study::landscape::verdict::{self, Verdict};
use crate::tui::evidence::Judgement;
use crate::tui::panel::Scene;
use crate::tui::text::{self, wrap};
use crate::tui::theme::Ink;

fn paragraph(scene: &Scene, text: &str, ink: Ink, width: u16) -> Vec<Line<'static>> {
    let lines = wrap(&scene.theme.plain(text).content, width);
    lines.into_iter().map(|line| scene.theme.span(line, ink).into()).collect()
}

/// While there is nothing to plot.
pub fn waiting(scene: &Scene, width: u16) -> Vec<Line<'static>> {
    let Some(calls) = scene.evidence.asks_for else {
        let minima = scene.evidence.survey.as_ref().map_or(0, |survey| survey.minima.len());
        let text = format!(
            "Seeking a reference solution, and a jury of independent local minima: {minima} so far."
        );
        return paragraph(scene, &text, Ink::MUTED, width);
    };
    let text = format!(
        "The evidence needs searches of its own, which would call your cost function up to {} times. \
         The run has made {} calls so far.",
        text::count(calls as f64),
        text::count(scene.view.evaluations as f64)
    );
    let keys = "Press y to spend them. Esc leaves this view, and stops the calls at any time.";
    let mut lines = paragraph(scene, &text, Ink::MUTED, width);
    lines.push(Line::default());
    lines.extend(paragraph(scene, keys, Ink::AMBER, width));
    lines
}

/// Where there is no room, the valley's verdict is left to its plot.
pub fn verdicts(
    scene: &Scene,
    judgement: &Judgement,
    is_roomy: bool,
    width: u16,
) -> Vec<Line<'static>> {
    let landscape = &judgement.landscape;
    let phi = phi(scene);
    let verdicts = [
        Some(verdict::of_vote(landscape, Some(phi))),
        judgement.population.as_ref().map(|it| verdict::of_population(landscape, it, phi)),
        verdict::of_valley(landscape).filter(|_| is_roomy),
    ];
    verdicts.iter().flatten().flat_map(|verdict| stated(scene, verdict, width)).collect()
}

/// With its claim in bold.
fn stated(scene: &Scene, verdict: &Verdict, width: u16) -> Vec<Line<'static>> {
    let theme = scene.theme;
    let ink = match verdict.is_good {
        Some(true) => Ink::GREEN,
        Some(false) => Ink::RED,
        None => Ink::AMBER,
    };
    let claim = theme.plain(verdict.claim).content;
    let line = |line: String| match line.strip_prefix(&*claim) {
        Some(rest) => vec![theme.strong(&*claim, ink), theme.plain(rest)].into(),
        None => Line::from(line),
    };
    wrap(&theme.plain(verdict.to_string()).content, width).into_iter().map(line).collect()
}

/// Which reference it is, how far the jury has come, and what to doubt.
pub fn sources(scene: &Scene, judgement: &Judgement, width: u16) -> Vec<Line<'static>> {
    let landscape = &judgement.landscape;
    let reference = &landscape.reference;
    let units = scene.instance.problem.units();
    let survey = scene.evidence.survey.as_deref();
    let is_wide = width >= 120;
    let source = match &reference.source {
        Some(file) => format!("from {}", file.rsplit(['/', '\\']).next().unwrap_or(file)),
        None if survey.is_some_and(|it| !it.is_settled) => "still being sought".into(),
        None if is_wide => verdict::OWN_REFERENCE.into(),
        None => "by a run of best".into(),
    };
    let minima = landscape.minima.len();
    let jury = match survey.filter(|it| it.wanted > minima) {
        Some(survey) => format!("{minima} of {}", survey.wanted),
        None => minima.to_string(),
    };
    let descents = if is_wide { " descents" } else { "" };
    let cost = units.show(reference.solution.cost);
    let caveat =
        if is_wide { verdict::CAVEAT } else { "Equally good solutions make precision look low." };
    let mut lines = Vec::new();
    if survey.is_none_or(|survey| survey.is_settled) {
        let doubts = verdict::doubts(landscape, Some(scene.view.best.cost), units);
        if !doubts.is_empty() {
            lines = paragraph(scene, &doubts.join(" "), Ink::AMBER, width);
        }
    }
    let text = format!("Reference {cost}, {source}. Jury: {jury}{descents}. {caveat}");
    lines.extend(paragraph(scene, &text, Ink::MUTED, width));
    lines
}
