//! Is the FixSet right? A verdict in words, and the three plots behind it.

mod plots;
mod words;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::Line;

use super::{Caption, Panel, Place, Scene, Shows};
use crate::study::landscape::verdict::percent;
use crate::tui::evidence::Judgement;
use crate::tui::text::put;
use crate::tui::theme::Ink;

const RIGHT: Ink = Ink::GREEN;
const FIXED: Ink = Ink::HAZE;
const JURY: Ink = Ink::ACCENT;
const MEMBERS: Ink = Ink::PINK;
const PHI: Ink = Ink::AMBER;

/// The rows that the plots need, and from which every sentence is given in full.
const LEAST_FOR_PLOTS: u16 = 10;
const ROOMY: u16 = 28;

pub const PANEL: Panel = Panel {
    title: "Evidence",
    gist: "whether what is fixed is right",
    about: "Fixing rests on one claim: what good local minima share, the optimum has too. A reference solution \
            stands in for the optimum, and what it has too is right. The top plot shows how much of the FixSet was \
            right. Below it, how right a vote is at each Φ: that of the members, and that of a jury of descents \
            from random orders. Members that are less right than the jury are overconfident: they agree because \
            they are kin. Beside it, cost against distance from the reference: a rising cloud is one big valley. \
            Other equally good solutions make precision look lower than it is. The search sees none of this.",
    place: Place::Offstage,
    shows: Shows::Judgement,
    ink: RIGHT,
    body,
};

fn body(scene: &Scene, area: Rect, buffer: &mut Buffer) -> Caption {
    let text_area = area.inner(Margin::new(u16::from(area.width >= 70), 0));
    let judgement = scene.evidence.judgement.as_deref();
    let Some(judgement) = judgement.filter(|_| scene.evidence.asks_for.is_none()) else {
        let middle = area.inner(Margin::new(area.width / 10, area.height / 4));
        write(words::waiting(scene, middle.width), middle, buffer);
        return Caption::default();
    };
    let is_roomy = area.height >= ROOMY;
    let verdicts = words::verdicts(scene, judgement, is_roomy, text_area.width);
    let sources = words::sources(scene, judgement, text_area.width);
    // The plots keep their places while the verdicts change in length.
    let usual = if is_roomy || area.width < 70 { 4 } else { 3 };
    let [top, middle, bottom] = Layout::vertical([
        Length((verdicts.len() as u16).max(usual)),
        Fill(1),
        Length(sources.len() as u16),
    ])
    .areas(text_area);
    write(verdicts, top, buffer);
    write(sources, bottom, buffer);
    if middle.height >= LEAST_FOR_PLOTS {
        let gap = u16::from(is_roomy);
        let [upper, lower] = Layout::vertical([Fill(4), Fill(5)]).spacing(gap).areas(middle);
        let [left, right] = Layout::horizontal([Fill(1), Fill(1)]).spacing(1 + gap).areas(lower);
        plots::course(scene, judgement, upper, buffer);
        plots::calibration(scene, judgement, left, buffer);
        plots::valley(scene, judgement, right, buffer);
    } else {
        plots::calibration(scene, judgement, middle, buffer);
    }
    Caption { readings: readings(scene, judgement), legend: legend(scene), ..Caption::default() }
}

fn write(lines: Vec<Line>, area: Rect, buffer: &mut Buffer) {
    (0..).zip(lines).for_each(|(row, line)| put(buffer, area, 0, row, line));
}

fn readings(scene: &Scene, judgement: &Judgement) -> Vec<String> {
    let view = scene.view;
    let best = view.members.iter().min_by_key(|member| member.cost());
    let right = best.and_then(|best| {
        let reference = &judgement.landscape.reference;
        let right = reference.attributes(&*scene.instance.problem, view.fixed_kind, best.order());
        right.share_of(&view.fixed_attributes)
    });
    let mut readings = vec![right.map_or("nothing is fixed".into(), |right| {
        let count = view.fixed_attributes.len();
        format!("{} of {count} fixed {} right", percent(right), view.fixed_kind.name())
    })];
    let in_focus = scene.lanes.iter().position(|lane| lane.has_focus);
    readings.splice(..0, in_focus.map(|lane| super::lane_name(scene.lanes, lane)));
    readings
}

fn legend(scene: &Scene) -> Vec<Line<'static>> {
    vec![
        scene.entry("×", JURY, "jury"),
        scene.entry("•", MEMBERS, "members"),
        scene.entry("★", RIGHT, "reference"),
        scene.entry("╌", Ink::FAINT, "chance"),
    ]
}

/// The Φ that the next vote goes by.
fn phi(scene: &Scene) -> f64 {
    scene.view.tuned_phi.unwrap_or(scene.view.params.fixset.phi)
}
