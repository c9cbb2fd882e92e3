//! What the four panels and Credit make of a run.

use std::sync::Arc;

use ratatui::buffer::{Buffer, Cell};

use super::fixture::{Fixture, edits};
use crate::engine::{History, Lane, Sample};
use crate::format;
use crate::method::{Clusters, Credit, Member, Origin, Params, Solution};
use crate::perm::{self, Element};
use crate::problem::space::{Attribute, AttributeKind};
use crate::problem::{Cost, Problem, Units};
use crate::tui::panel::{Extent, PanelId};

const ALONE: (u16, u16) = (59, 24);

fn alone(fixture: &mut Fixture, panel: PanelId) -> String {
    fixture.controls.zoom = Some(panel);
    fixture.text(ALONE.0, ALONE.1)
}

/// A run of so many generations, whose samples are the fixture's last but for the `change`.
fn run_of(generations: u64, change: impl Fn(&mut Sample)) -> Fixture {
    let mut fixture = Fixture::new(50);
    let view = &mut fixture.snapshot.view;
    let last = view.history.samples()[300].clone();
    let mut history = History::default();
    for generation in 0..=generations {
        let mut sample = Sample { generation, floor: 0.0, ..last.clone() };
        change(&mut sample);
        sample.mean_range = (sample.mean, sample.mean);
        sample.chaos_range = (sample.chaos_edge, sample.chaos_edge);
        history.push(sample);
    }
    view.history = Arc::new(history);
    view.edits = edits(&[]);
    view.generation = generations;
    view.last_generation = generations;
    fixture.setup.instance.best_known = None;
    fixture
}

/// The first chapter falls by 50,000, and the others by 1000, 200 and 40, each halfway through.
fn unfolding() -> Fixture {
    run_of(1200, |sample| {
        let reached = |marks: &[u64]| marks.iter().filter(|&&it| sample.generation >= it).count();
        sample.best = [61_240, 11_240, 10_240, 10_040, 10_000][reached(&[50, 130, 190, 700])];
        sample.local_search = reached(&[100, 160, 220]) as u8;
        sample.mean = sample.best as f64;
    })
}

/// The Chaos Edge leaps from 10 to 5000 every so many generations.
fn saw_tooth(period: u64) -> Fixture {
    run_of(3000, |sample| {
        let phase = (sample.generation % period) as f64 / period as f64;
        sample.chaos_edge = 5000.0 * 0.002_f64.powf(phase);
        sample.mean = sample.best as f64 + 2.0 * sample.chaos_edge;
        sample.refills = u32::from(phase == 0.0);
    })
}

fn is_braille(letter: char) -> bool {
    ('\u{2801}'..='\u{28ff}').contains(&letter)
}

/// The characters that a curve has in each row.
fn curve_by_row(text: &str) -> Vec<usize> {
    let rows = text.lines().filter(|line| line.starts_with('│'));
    rows.map(|line| line.chars().filter(|&it| is_braille(it)).count()).collect()
}

#[test]
fn each_chapter_is_named_and_its_gain_is_a_step_of_its_own() {
    let text = alone(&mut unfolding(), PanelId::Best);
    insta::assert_snapshot!("chapters", text);
    assert!(["none", "light", "medium", "full"].iter().all(|it| text.contains(it)), "{text}");
    // A level stretch of the best cost takes several characters of one row.
    let levels = curve_by_row(&text).into_iter().filter(|&length| length >= 4).count();
    assert!(levels >= 5, "{text}");
}

#[test]
fn the_credit_of_a_late_chapter_is_not_swamped_by_the_first() {
    let text = alone(&mut unfolding(), PanelId::Credit);
    let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let parts =
        ["gains in gen 220-1200", "none 0-99 50.0k", "light 100-159 1000", "full 220-1200 40"];
    assert!(parts.iter().all(|part| words.contains(part)), "{text}");
}

#[test]
fn a_long_saw_tooth_shows_its_recent_refills_and_is_never_a_band() {
    for period in [14, 30, 80] {
        let fixture = &mut saw_tooth(period);
        let recent = alone(fixture, PanelId::ChaosEdge);
        assert!(recent.contains("last ") && recent.matches('▴').count() >= 3, "{recent}");
        assert!(recent.contains("log scale") && !recent.contains("smoothed"), "{recent}");
        fixture.controls.extent = Extent::Whole;
        for panel in [PanelId::Best, PanelId::ChaosEdge] {
            let whole = alone(fixture, panel);
            assert!(whole.contains("smoothed") && !whole.contains("last "), "{whole}");
            assert!(curve_by_row(&whole).iter().sum::<usize>() < 4 * 52, "{whole}");
        }
    }
}

#[test]
fn a_label_covers_no_curve() {
    for panel in [PanelId::Best, PanelId::ChaosEdge] {
        let fixture = &mut saw_tooth(80);
        let bare = curve_by_row(&alone(fixture, panel));
        fixture.snapshot.view.edits = edits(&[(2870, "phi=0.4"), (2900, "cr=0.9"), (2990, "f=1")]);
        let text = alone(fixture, panel);
        assert!(text.contains("F 1.00") && curve_by_row(&text) == bare, "{text}");
    }
}

#[test]
fn lanes_on_one_course_all_show() {
    let mut fixture = Fixture::new(50);
    let lane = Lane {
        inputs: fixture.setup.inputs.clone(),
        view: fixture.snapshot.view.clone(),
        timeline: Default::default(),
        has_focus: false,
    };
    fixture.snapshot.lanes = vec![lane; 3];
    fixture.theme = super::fixture::theme(true, &[]);
    let text = alone(&mut fixture, PanelId::Best);
    let plot: String = text.lines().skip(3).take(15).collect();
    assert!(['a', 'b', 'c'].iter().all(|&letter| plot.matches(letter).count() >= 10), "{text}");
}

#[test]
fn far_outliers_leave_each_cluster_its_room() {
    let mut fixture = Fixture::new(50);
    let view = &mut fixture.snapshot.view;
    for (index, member) in view.members.iter_mut().enumerate() {
        member.deviation = if index < 22 { 10.0 + index as f64 / 100.0 } else { 30.0 };
    }
    let params = Params::default().with(["clustered=true", "ca=1"].map(|it| it.parse().unwrap()));
    view.clusters = Clusters::cut(&view.members, &params.population);
    let text = alone(&mut fixture, PanelId::Deviation);
    for glyph in ['▲', '■'] {
        let rows = text.lines().filter(|line| line.starts_with('│'));
        let mut columns: Vec<_> =
            rows.filter_map(|row| row.chars().position(|it| it == glyph)).collect();
        columns.sort_unstable();
        assert!(columns[columns.len() - 1] - columns[0] >= 3, "{text}");
    }
}

fn cells(fixture: &mut Fixture, test: impl Fn(&Cell) -> bool) -> usize {
    fixture.controls.zoom = Some(PanelId::FixSet);
    let buffer: Buffer = fixture.buffer(ALONE.0, ALONE.1);
    let plot = buffer.content.chunks(ALONE.0.into()).skip(3).take(16);
    plot.flatten().filter(|cell| test(cell)).count()
}

#[test]
fn one_tour_written_in_many_ways_is_a_clean_diagonal_that_fixed_edges_turn_gold() {
    let mut fixture = Fixture::new(400);
    fixture.setup.instance = format::open("tsp-400", &Default::default()).unwrap();
    let view = &mut fixture.snapshot.view;
    let written = |id: usize| {
        let mut order = perm::identity(400);
        order.rotate_left(17 * id);
        if id % 2 == 1 {
            order.reverse();
        }
        Member::new(id as u64, Solution { cost: 1, order: order.into() }, Origin::Random)
    };
    view.members = (0..20).map(written).collect();
    view.best = view.members[0].solution.clone();
    view.fixed.clear();
    view.fixed_kind = AttributeKind::Edge;
    let theme = fixture.theme.clone();
    let has = |shades: Vec<_>| {
        move |cell: &Cell| [cell.fg, cell.bg].iter().any(|&it| shades.contains(&Some(it)))
    };
    let is_lit = has((1..9).map(|shade| theme.heat(shade)).collect());
    let is_gold = has((1..9).map(|shade| theme.fixed_heat(shade)).collect());
    assert!((52..=70).contains(&cells(&mut fixture, &is_lit)));
    assert_eq!(cells(&mut fixture, &is_gold), 0);

    fixture.snapshot.view.fixed_attributes = (0..200).map(|it| Attribute(it, it + 1)).collect();
    assert!((26..=36).contains(&cells(&mut fixture, &is_gold)));
    assert!(alone(&mut fixture, PanelId::FixSet).contains("200 edges"));
    fixture.controls.shows_attributes = true;
    assert!(alone(&mut fixture, PanelId::FixSet).contains("its neighbour"));
    assert!((26..=40).contains(&cells(&mut fixture, &is_gold)));
}

#[test]
fn fixed_orders_rule_positions_out() {
    let mut fixture = Fixture::new(50);
    let view = &mut fixture.snapshot.view;
    view.fixed.clear();
    view.fixed_kind = AttributeKind::Order;
    view.members.truncate(1);
    // The first half of the best order comes before the second.
    let pairs = |first: Element| (0..25).map(move |second| Attribute(first, second));
    view.fixed_attributes = (25..50).flat_map(pairs).collect();
    let brown = fixture.theme.fixed_heat(0);
    assert_eq!(cells(&mut fixture, |cell| Some(cell.bg) == brown), 52 * 16 / 2);
    let text = alone(&mut fixture, PanelId::FixSet);
    assert!(text.contains("625 orders") && !text.contains(" 0 fixed"), "{text}");
}

#[test]
fn floating_costs_keep_their_gains_and_their_diversity_in_the_credit() {
    struct Floating;
    impl Problem for Floating {
        fn size(&self) -> usize {
            50
        }

        fn cost(&self, _: &[Element]) -> Cost {
            0
        }

        fn units(&self) -> Units {
            Units::FLOAT
        }
    }
    let mut fixture = run_of(100, |sample| {
        sample.best = Units::FLOAT.cost(if sample.generation < 60 { 4.0 } else { 1.5 });
        sample.diversity = Some(0.95);
        sample.credit = Credit { other_gain: 1, ..Credit::default() };
    });
    fixture.setup.instance.problem = Arc::new(Floating);
    fixture.snapshot.view.params = Params::default().with(["learning=0.5".parse().unwrap()]);
    let text = alone(&mut fixture, PanelId::Credit);
    let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(words.contains("the learning walk 2.5 100%"), "{text}");
    assert!(words.contains("last gain 40 generations ago"), "{text}");
    let rows = curve_by_row(&text);
    assert!(rows.iter().rev().take(6).all(|&length| length == 0) && rows.contains(&52), "{text}");
}
