//! The members in deviation space, by cluster.

use std::collections::HashMap;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Modifier, Stylize};
use ratatui::text::Line;

use super::{Caption, Panel, Place, Scene, Shows, median};
use crate::engine::View;
use crate::method::Member;
use crate::tui::plot::{Axis, Plot, Scale};
use crate::tui::target::Target;
use crate::tui::text::put;
use crate::tui::theme::Ink;

const CLUSTERS: [(&str, Ink); 4] =
    [("●", Ink::ACCENT), ("▲", Ink::AMBER), ("■", Ink::GREEN), ("◆", Ink::PINK)];
/// Of the axis, a gap gets its true share, but within these limits. The clusters divide the rest:
/// this part of it by their widths, and the other in equal parts.
const GAP_COLUMNS: f64 = 2.6;
const WIDEST_GAP: f64 = 0.15;
const BY_WIDTH: f64 = 0.25;

pub const PANEL: Panel = Panel {
    title: "Deviation space",
    gist: "a mark for each member",
    about: "A mark for each member. Up is its cost, or with y its spread or its true distance from the best. Across is its deviation: the mean \
            step between neighbours in its order, which is low for 1,2,3,4 and high for 3,1,4,2. A clustered \
            population is cut into four families, whose sizes the legend gives. No child may land in a gap \
            between them, which keeps unlike families alive. Each gets room on the axis, however narrow it is. The star is the best. Diversity is how far \
            apart the members are: 1 for random orders, and 0 for copies of one.",
    place: Place::LowerRow,
    shows: Shows::State,
    ink: Ink::ACCENT,
    body,
};

/// What runs up the panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Up {
    Cost,
    Spread,
    /// From the best solution, in the problem's own space.
    Distance,
}

impl Up {
    pub fn next(self) -> Self {
        match self {
            Self::Cost => Self::Spread,
            Self::Spread => Self::Distance,
            Self::Distance => Self::Cost,
        }
    }
}

fn body(scene: &Scene, area: Rect, buffer: &mut Buffer) -> Caption {
    let Scene { view, theme, .. } = *scene;
    let distance = |member: &Member| {
        (member.id, scene.instance.problem.distance(member.order(), &view.best.order))
    };
    let distances: HashMap<_, _> =
        view.members.iter().filter(|_| scene.up == Up::Distance).map(distance).collect();
    let height = |member: &Member| match scene.up {
        Up::Distance => distances[&member.id] as f64,
        Up::Cost => scene.real(member.cost() as f64),
        Up::Spread => member.spread.into(),
    };
    let finite = || view.members.iter().map(height).filter(|it| it.is_finite());
    // Members that are all level stand in the middle.
    let level = finite().next().filter(|&first| finite().all(|other| other == first));
    let level = level.filter(|_| scene.up == Up::Cost);
    let heights = level.map_or(Scale::over(finite()), |it| Scale::new(it - 1.0, it + 1.0));
    let heights =
        if scene.instance.problem.units().decimals() == 0 { heights.whole() } else { heights };
    let y = match scene.up {
        Up::Cost => {
            // Copies of the best need no room.
            let focus = median(view.members.iter().map(height).filter(|&it| it > heights.low()));
            // Rounding the low end down would spend the room that a bent scale wins.
            let bent = heights.steadied_above().favouring(focus).starting_at("the best");
            Axis {
                scale: if bent.is_straight() || level.is_some() {
                    heights.steadied()
                } else {
                    bent
                },
                names: ("cost", "cost"),
            }
        }
        Up::Distance => {
            Axis { scale: heights.whole().steadied(), names: ("distance from the best", "dist") }
        }
        Up::Spread => Axis { scale: heights.whole().steadied(), names: ("spread", "spread") },
    };
    let x = deviation_axis(view, area.width);
    let Some(plot) = Plot::draw(x, y, false, area, theme, buffer) else {
        return Caption::default();
    };

    // Without gaps, the cuts mean nothing to the search.
    let gap = view.clusters.gap();
    let is_clustered = gap > 0.0;
    for &cut in view.clusters.cuts().iter().filter(|_| is_clustered) {
        let (below, above) = gap_at(cut, view);
        let [left, right] = [below, above].map(|edge| plot.column(edge));
        // Only the columns that lie wholly in the gap are marked, since members may stand at its edges.
        let glyph = theme.span(if right > left + 2 { "░" } else { "┊" }, Ink::FAINT);
        (left + 1..right).for_each(|column| plot.upright(column, &glyph, buffer));
    }
    let mut sizes = [0; CLUSTERS.len()];
    let mut mark = |member: &Member, glyph| {
        put(buffer, plot.area, plot.column(member.deviation), plot.row(height(member)), glyph)
    };
    for member in &view.members {
        let cluster = if is_clustered { view.clusters.of(member.deviation) } else { 0 };
        sizes[cluster] += 1;
        mark(member, theme.span(CLUSTERS[cluster].0, CLUSTERS[cluster].1));
    }
    if let Some(best) = view.members.iter().min_by_key(|member| member.cost()) {
        mark(best, theme.plain("★").bold().fg(Color::Reset));
    }

    let place = |member: &Member| {
        Position::new(
            plot.area.x + plot.column(member.deviation),
            plot.area.y + plot.row(height(member)),
        )
    };
    if let Some(member) = scene.cursor.and_then(|cursor| cursor.member(view)) {
        buffer[place(member)].modifier |= Modifier::REVERSED;
    }
    // A click beside a mark finds it too, unless it hits another.
    let around = |reach: u16| {
        view.members.iter().map(move |member| {
            let at = place(member);
            (
                Rect::new(at.x.saturating_sub(reach), at.y, 2 * reach + 1, 1),
                Target::Member(member.id),
            )
        })
    };
    let targets = around(2).chain(around(0)).collect();

    let size =
        |(&(glyph, ink), size): (&(&str, Ink), usize)| theme.span(format!("{glyph}{size} "), ink);
    let mut key: Line =
        CLUSTERS.iter().zip(sizes).filter(|&(_, size)| size > 0).map(size).collect();
    let best = [theme.plain("★").bold(), theme.span(" best", Ink::MUTED)];
    let unique = view.history.samples().last().map_or(0, |sample| sample.unique);
    let unique = format!("{unique} of {} unique", view.members.len());
    // Members may all differ, and yet be nearly the same.
    let diversity = view.history.samples().last().and_then(|sample| sample.diversity);
    let diversity = diversity.map(|diversity| format!("diversity {diversity:.2}"));
    if !is_clustered {
        let legend = vec![
            scene.entry(CLUSTERS[0].0, CLUSTERS[0].1, unique),
            best.to_vec().into(),
            theme
                .span(
                    if view.params.population.clustered { "no gaps" } else { "not clustered" },
                    Ink::MUTED,
                )
                .into(),
        ];
        return Caption { readings: diversity.into_iter().collect(), legend, targets };
    }
    key.extend(best);
    Caption {
        readings: [unique].into_iter().chain(diversity).collect(),
        legend: vec![key, scene.entry("┊░", Ink::FAINT, format!("gap {gap:.2}"))],
        targets,
    }
}

/// Each cluster gets room, so that a few members far away do not squash the others.
fn deviation_axis(view: &View, width: u16) -> Axis<'static> {
    let scale = Scale::over(view.members.iter().map(|member| member.deviation));
    let cuts = view.clusters.cuts();
    let gap = view.clusters.gap();
    if gap <= 0.0 || cuts.is_empty() {
        return Axis { scale: scale.steadied(), names: ("deviation", "dev") };
    }
    let scale =
        Scale::new(scale.low().min(cuts[0] - gap), scale.high().max(cuts[cuts.len() - 1] + gap));
    let range = scale.high() - scale.low();
    let gap_share = (gap / range).max(GAP_COLUMNS / f64::from(width)).min(WIDEST_GAP);
    let rest = 1.0 - gap_share * cuts.len() as f64;
    let cluster = |from: f64, to: f64| {
        (to, rest * (BY_WIDTH * (to - from) / range + (1.0 - BY_WIDTH) / (cuts.len() + 1) as f64))
    };
    let mut pieces = Vec::new();
    let mut from = scale.low();
    for &cut in cuts {
        let (below, above) = gap_at(cut, view);
        pieces.extend([cluster(from, below), (above, gap_share)]);
        from = above;
    }
    pieces.push(cluster(from, scale.high()));
    Axis { scale: scale.jointed(&pieces), names: ("deviation, cluster by cluster", "dev") }
}

/// The edges of the gap at a cut, as far as no member stands in it.
fn gap_at(cut: f64, view: &View) -> (f64, f64) {
    let cuts = view.clusters.cuts();
    let half = view.clusters.gap() / 2.0;
    let between_cuts =
        cuts.iter().filter(|&&other| other != cut).map(|&other| f64::midpoint(cut, other));
    let limits = view.members.iter().map(|member| member.deviation).chain(between_cuts);
    let below = limits.clone().filter(|&it| it <= cut).fold(cut - half, f64::max);
    (below, limits.filter(|&it| it > cut).fold(cut + half, f64::min))
}
