//! The Credit panel's two tables: the operators now, and the chapters of the run.

use ratatui::style::Stylize;
use ratatui::text::{Line, Span};

use super::gains::{Chapter, Source};
use super::{Scene, inks};
use crate::method::{Credit, Method, OperatorCredit, Profile};
use crate::problem::drawing::Ink as Role;
use crate::tui::text::count;
use crate::tui::theme::Ink;

/// The samples that count as lately: few enough for a turn to show.
const LATELY: usize = 20;
const MOST_CHAPTERS: usize = 5;
const WALK: Ink = Ink::PINK;

/// Each operator with its colour.
pub fn operators<'a>(scene: &'a Scene) -> impl Iterator<Item = (&'static Profile, Ink)> + 'a {
    let operators = scene.view.params.operators.iter().enumerate();
    operators.map(|(index, operator)| (operator.profile(), inks::colour(Role::Series(index))))
}

pub fn lines(scene: &Scene, width: u16) -> Vec<Line<'static>> {
    let chapters = Chapter::all(scene);
    let latest =
        chapters.iter().rfind(|it| it.fall() > 0.0).unwrap_or(&chapters[chapters.len() - 1]);
    let mut lines = by_operator(scene, latest, width);
    if chapters.len() > 1 {
        lines.push(Line::default());
        lines.extend(by_chapter(
            scene,
            &chapters[chapters.len().saturating_sub(MOST_CHAPTERS)..],
            width,
        ));
    }
    lines
}

fn by_operator(scene: &Scene, chapter: &Chapter, width: u16) -> Vec<Line<'static>> {
    let theme = scene.theme;
    let samples = scene.view.history.samples();
    let recent = &samples[samples.len().saturating_sub(LATELY)..];
    let [whole, lately] =
        [samples, recent].map(|it| Credit::sum(it.iter().map(|sample| &sample.credit)));
    let work: f64 = lately.operators.iter().map(|it| it.work as f64).sum();
    let fall = chapter.fall();
    let bar = |gain: f64, glyph: &str| {
        let share = if fall > 0.0 { gain / fall } else { 0.0 };
        glyph.repeat((f64::from(width.saturating_sub(47)) * share).round() as usize)
    };
    let columns = |[work, reach, better, bred, searched, share]: [&str; 6]| {
        format!("{work:>5}{reach:>6}{better:>7}{bred:>7}{searched:>7}{share:>6} ")
    };
    let generations = scene.view.generation - recent[0].generation.saturating_sub(1);
    let (first, last) = chapter.generations;
    let groups =
        format!("{:>25}   gains in gen {first}-{last}", format!("last {generations} generations"));
    let headings =
        format!("{:7}{}", "", columns(["work", "reach", "better", "bred", "search", "share"]));
    let mut lines =
        vec![theme.span(groups, Ink::FAINT).into(), theme.span(headings, Ink::MUTED).into()];
    for (profile, ink) in operators(scene).filter(|(profile, _)| whole.of(profile.name).is_some()) {
        let recent = |read: &dyn Fn(&OperatorCredit) -> Option<String>| {
            lately.of(profile.name).and_then(read).unwrap_or("-".into())
        };
        let bred = chapter.gain_of(Source::Bred(profile.name));
        let searched = chapter.gain_of(Source::Searched(profile.name));
        let figures = columns([
            &recent(&|it| Some(percent(it.work as f64, work))),
            &recent(&|it| {
                it.reach().map(|it| if it < 100.0 { format!("{it:.1}") } else { count(it) })
            }),
            &recent(&|it| Some(percent(it.better_children as f64, it.children as f64))),
            &amount(bred),
            &amount(searched),
            &percent(bred + searched, fall),
        ]);
        let name = theme.strong(format!("{:7}", profile.title), ink);
        let bars = theme.span(bar(bred, "█") + &bar(searched, "░"), ink);
        lines.push(vec![name, figures.into(), bars].into());
    }
    let other = match scene.view.params.method() {
        Method::Anneal => "annealing's moves",
        Method::External => "your algorithm",
        _ => "starts, refills, descents",
    };
    let walks = scene.view.params.is_learning(&*scene.instance.problem);
    for (source, name, ink) in
        [(Source::Walk, "the learning walk", WALK), (Source::Other, other, Ink::MUTED)]
    {
        let gain = chapter.gain_of(source);
        if gain > 0.0 || (walks && source == Source::Walk) {
            let figures = format!("{:>7}{:>6} ", amount(gain), percent(gain, fall));
            let name = theme.plain(format!("{name:32}")).italic();
            lines.push(vec![name, figures.into(), theme.span(bar(gain, "░"), ink)].into());
        }
    }
    lines
}

/// Each chapter's fall is a bar of the full width, divided among those who brought it.
fn by_chapter(scene: &Scene, chapters: &[Chapter], width: u16) -> Vec<Line<'static>> {
    let theme = scene.theme;
    let columns =
        |[name, generations, fall]: [&str; 3]| format!("{name:8}{generations:>11}{fall:>7} ");
    let room = f64::from(width.saturating_sub(29));
    let line = |chapter: &Chapter| {
        let (first, last) = chapter.generations;
        let figures = columns([&chapter.name, &format!("{first}-{last}"), &amount(chapter.fall())]);
        let of_operators = operators(scene).flat_map(|(profile, ink)| {
            [(Source::Bred(profile.name), "█", ink), (Source::Searched(profile.name), "░", ink)]
        });
        let others = [(Source::Walk, "░", WALK), (Source::Other, "░", Ink::MUTED)];
        let mut gained = 0.0;
        let part = |(source, glyph, ink): (Source, &str, Ink)| {
            let column = |gain: f64| (room * gain / chapter.fall()).round() as usize;
            let from = column(gained);
            gained += chapter.gain_of(source);
            theme.span(glyph.repeat(column(gained) - from), ink)
        };
        [Span::raw(figures)].into_iter().chain(of_operators.chain(others).map(part)).collect()
    };
    let headings = columns(["chapter", "generations", "fall"]) + "whose it was";
    [theme.span(headings, Ink::MUTED).into()].into_iter().chain(chapters.iter().map(line)).collect()
}

fn percent(part: f64, of: f64) -> String {
    if of > 0.0 { format!("{:.0}%", 100.0 * part / of) } else { "-".into() }
}

/// A gain in six characters at most.
fn amount(gain: f64) -> String {
    match gain {
        _ if gain >= 100.0 || (gain - gain.round()).abs() <= 1e-9 * gain => count(gain),
        1.0.. => format!("{gain:.1}"),
        0.01.. => format!("{gain:.3}"),
        _ => format!("{gain:.0e}"),
    }
}
