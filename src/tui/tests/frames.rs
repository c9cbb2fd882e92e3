use ratatui::style::Color;

use super::fixture::{Fixture, edits, theme};
use crate::method::{FixedPair, PARAMETERS, Params};
use crate::tui::commands;
use crate::tui::controls::{Mode, Notice};
use crate::tui::panel::PanelId;
use crate::tui::prompt::Prompt;

/// Too narrow for the knob panel, whose rows change whenever the parameter table grows.
const ONE_PANEL: (u16, u16) = (59, 20);

fn zoomed(fixture: &mut Fixture, panel: PanelId) -> String {
    fixture.controls.zoom = Some(panel);
    fixture.text(ONE_PANEL.0, ONE_PANEL.1)
}

#[test]
fn each_panel_looks_as_it_did() {
    for &id in PanelId::ALL.iter().filter(|id| ![PanelId::Birth, PanelId::Evidence].contains(id)) {
        insta::assert_snapshot!(
            id.panel().title.to_lowercase().replace(' ', "_"),
            zoomed(&mut Fixture::new(50), id)
        );
    }
}

#[test]
fn the_smallest_full_screen_looks_as_it_did() {
    let text = Fixture::new(50).text(80, 24);
    // The foot of the knob panel counts the parameters.
    let rows = text
        .lines()
        .enumerate()
        .take(22)
        .map(|(row, line)| line.chars().take(if row < 21 { 80 } else { 54 }).collect());
    insta::assert_snapshot!("four_panels", rows.collect::<Vec<String>>().join("\n"));
}

#[test]
fn no_size_of_screen_or_of_problem_panics() {
    for n in [1, 2, 50] {
        let mut fixture = Fixture::new(n);
        for width in (1..14).chain([30, 59, 60, 80, 240]) {
            for height in (1..10).chain([16, 24, 70]) {
                for &zoom in PanelId::ALL {
                    fixture.controls.zoom = Some(zoom);
                    fixture.buffer(width, height);
                }
                fixture.controls.zoom = None;
                for mode in
                    [Mode::Help { scroll: 999 }, Mode::Typing(Prompt::new(None)), Mode::Watching]
                {
                    fixture.controls.mode = mode;
                    let text = fixture.text(width, height);
                    assert!(
                        width < 30 || text.contains("gen 300") && text.contains("best 3890"),
                        "{text}"
                    );
                }
            }
        }
    }
}

#[test]
fn one_fixed_pair_among_thousands_of_elements_is_drawn() {
    let mut fixture = Fixture::new(13_509);
    fixture.snapshot.view.fixed.clear();
    let marks =
        |text: String| text.lines().take(17).collect::<String>().matches(['■', '•']).count();
    assert_eq!(marks(zoomed(&mut fixture, PanelId::FixSet)), 0);
    for (element, position) in [(0, 0), (13_508, 13_508), (7000, 12)] {
        fixture.snapshot.view.fixed =
            vec![FixedPair { element, position, alpha: 0.7, age: 1, pinned: false }];
        assert_eq!(marks(zoomed(&mut fixture, PanelId::FixSet)), 1);
    }
}

#[test]
fn presses_of_one_knob_merge_and_labels_never_overprint() {
    let mut fixture = Fixture::new(50);
    fixture.snapshot.view.edits = edits(&[
        (100, "phi=0.5"),
        (103, "phi=0.4"),
        (104, "cr=0.9"),
        (105, "f=0.7"),
        (301, "gamma=1"),
    ]);
    let text = zoomed(&mut fixture, PanelId::Best);
    assert!(["Φ 0.40", "CR 0.90", "F 0.70"].iter().all(|label| text.contains(label)), "{text}");
    assert!(!text.contains("Φ 0.50") && !text.contains("Γ 1.00"), "{text}");
}

#[test]
fn going_down_brings_every_parameter_of_the_method_into_view() {
    let mut fixture = Fixture::new(50);
    let params = Params::default();
    let folded = fixture.text(80, 24);
    assert!(folded.contains("more knobs") && !folded.contains("Rest"), "{folded}");
    fixture.controls.fold.is_open = true;
    let mut reached = Vec::new();
    for _ in PARAMETERS.iter() {
        let knob = fixture.controls.knob;
        assert!(fixture.text(80, 24).contains(&format!("▸ {}", knob.symbol)), "{}", knob.name);
        reached.push(knob.name);
        fixture.controls.knob =
            fixture.controls.knobs(&fixture.setup, &fixture.snapshot.view).moved(knob, 1);
    }
    assert_eq!(reached[..7], ["phi", "gamma", "f", "cr", "path_length", "min_j", "max_j"]);
    assert!(
        PARAMETERS
            .iter()
            .all(|row| !row.is_read_by(params.method()) || reached.contains(&row.name))
    );
}

#[test]
fn a_long_error_is_shown_in_full() {
    let mut fixture = Fixture::new(50);
    let error = commands::parse("set fi=1").unwrap_err();
    fixture.controls.notice = Some(Notice::Error(error.clone()));
    assert!(fixture.text(80, 24).split_whitespace().collect::<Vec<_>>().join(" ").contains(&error));
}

#[test]
fn ascii_has_a_stand_in_for_every_character() {
    let mut fixture = Fixture::new(50);
    fixture.theme = theme(true, &[]);
    for mode in [Mode::Watching, Mode::Help { scroll: 0 }] {
        fixture.controls.mode = mode;
        let text = fixture.text(160, 48);
        assert!(text.is_ascii() && text.contains("Phi"), "{text}");
        assert!(text.lines().all(|line| !line.contains('?') || line.contains("help")), "{text}");
    }
}

#[test]
fn only_the_colours_that_the_terminal_has_are_used() {
    let colours = |variables: &[(&str, &str)]| {
        let buffer = Fixture { theme: theme(false, variables), ..Fixture::new(50) }.buffer(80, 24);
        buffer
            .content
            .iter()
            .flat_map(|cell| [cell.fg, cell.bg])
            .filter(|&colour| colour != Color::Reset)
            .collect::<Vec<_>>()
    };
    let only = |variables, allowed: fn(&Color) -> bool| {
        !colours(variables).is_empty() && colours(variables).iter().all(allowed)
    };
    assert_eq!(colours(&[("COLORTERM", "truecolor"), ("NO_COLOR", "1")]), []);
    assert!(only(&[("TERM", "xterm")], |colour| !matches!(
        colour,
        Color::Rgb(..) | Color::Indexed(_)
    )));
    assert!(only(&[("TERM", "xterm-256color")], |colour| matches!(colour, Color::Indexed(_))));
    assert_ne!(
        colours(&[("COLORTERM", "24bit"), ("COLORFGBG", "0;15")]),
        colours(&[("COLORTERM", "24bit")])
    );
}

#[test]
fn the_first_page_of_the_help_tells_a_newcomer_the_problem_the_panels_and_the_keys() {
    let mut fixture = Fixture::new(50);
    fixture.controls.mode = Mode::Help { scroll: 0 };
    let text = fixture.text(80, 24);
    let parts =
        PanelId::ALL.iter().map(|id| id.panel().gist).chain(["in order", "turn the knob", "pause"]);
    parts.for_each(|part| assert!(text.contains(part), "{part}: {text}"));
}

#[test]
fn where_the_main_knobs_are_dead_the_live_ones_stand_first() {
    let mut fixture = Fixture::new(50);
    for (settings, live, dead) in [
        (&["method=anneal"][..], "P₁", "T₁"),
        (&["method=anneal", "heat=given", "cooling=lundy-mees"], "β", "α"),
        (&["method=ga"], "Mutation", "Effort"),
    ] {
        fixture.snapshot.view.params =
            Params::default().with(settings.iter().map(|it| it.parse().unwrap()));
        let text = fixture.text(80, 24);
        assert!(text.find(live).unwrap() < text.find("PathLength").unwrap(), "{text}");
        assert!(!text.contains(dead), "{text}");
    }
}

#[test]
fn a_small_plot_has_two_ticks_on_each_axis() {
    use crate::tui::plot::{Axis, Plot, Scale};
    let theme = theme(false, &[]);
    let area = ratatui::layout::Rect::new(0, 0, 25, 8);
    for (low, span) in [0.0, 7.0, 3850.0, 21_282.0]
        .into_iter()
        .flat_map(|low| (1..300).map(move |it| (low, it * it)))
    {
        for focus in [0.02, 0.9] {
            let scale = Scale::new(low, low + f64::from(span)).whole();
            let axis = |scale| Axis { scale, names: ("", "name") };
            let mut buffer = ratatui::buffer::Buffer::empty(area);
            let bent = scale.favouring(low + focus * f64::from(span));
            Plot::draw(axis(scale), axis(bent), false, area, &theme, &mut buffer).unwrap();
            let text: String = buffer.content.iter().map(|cell| cell.symbol()).collect();
            let last_row: String = text.chars().skip(7 * 25).collect();
            assert!(text.matches('┤').count() >= 2, "{low} + {span}: {text}");
            assert!(last_row.split_whitespace().count() >= 3, "{low} + {span}: {last_row}");
        }
    }
}
