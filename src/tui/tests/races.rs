//! Races of many seeds, and their films.

use std::time::Duration;

use super::seat::Seat;
use crate::engine::tests::finish;
use crate::engine::{History, Inputs, Limits, Setup};
use crate::format;
use crate::problem::Cost;

const SEEDS: u64 = 4;

fn race() -> Setup {
    let instance = format::open("ta011", &Default::default()).unwrap();
    let lanes = ["ga:population=8:crossover=ox", "ga:population=8:crossover=cx"].map(String::from);
    Setup { seeds: SEEDS, ..Setup::race(instance, &lanes, &[]).unwrap() }
}

fn bests(history: &History) -> Vec<Cost> {
    history.samples().iter().map(|sample| sample.best).collect()
}

#[test]
fn each_seed_is_the_run_that_solve_makes_even_after_a_turn_in_the_past() {
    let mut seat = Seat::at(race());
    seat.press(":goto 9\r").expect("gen 9 ").expect("paused").press(":set mutation=0.5\r");
    seat.press(":goto 30\r").expect("gen 30 ").expect("paused");
    seat.press(":goto 5\r").expect("gen 5 of").expect("paused").press(":set mutation=1\r");
    seat.press(":goto 20\r").expect("gen 20 ").expect("paused");
    assert!(seat.text_at(160, 48).contains("median of 4 seeds"));
    let session = &seat.0.session;
    let mut lowest = Cost::MAX;
    for lane in &session.snapshot.lanes {
        assert_eq!(lane.view.edits.len(), usize::from(lane.has_focus));
        assert_eq!(lane.view.other_seeds.len() as u64, SEEDS - 1);
        for (seed, history) in (2..).zip(&lane.view.other_seeds) {
            let inputs = Inputs { seed, ..lane.timeline.branch().inputs() };
            let generations = history.samples().last().map(|end| end.generation);
            assert!(generations >= Some(lane.view.generation));
            let limits = Limits { generations, ..Limits::default() };
            let setup = Setup::with_inputs(session.setup.instance.clone(), inputs);
            let alone = finish(Setup { limits, ..setup }).view;
            assert_eq!(bests(history), bests(&alone.history));
            lowest = lowest.min(alone.best.cost);
        }
    }
    assert!(seat.0.close().last.timeline.best().cost <= lowest);
}

#[cfg(feature = "cli")]
#[test]
fn a_film_shows_every_lane_on_steady_axes_and_without_keys() {
    use crate::tui::film::{self, FilmFormat, FilmOptions, Replay};
    use crate::tui::{Look, PanelId, ThemeChoice};

    let mut seat = Seat::at(race());
    seat.press(":goto 9\r").expect("gen 9 ").expect("paused").press("\t:set mutation=1\r\t");
    seat.press(":goto 60\r").expect("gen 60 ").expect("paused");
    let replay = Replay::of(&seat.0.close().last.record()).unwrap();
    let page = |panel| {
        let options = FilmOptions {
            format: FilmFormat::Page,
            size: (110, 32),
            panel,
            frames: 4,
            frame_time: Duration::ZERO,
            look: Look { ascii: false, theme: ThemeChoice::Dark },
            repeats: true,
        };
        String::from_utf8(film::shoot(&replay, &options, &|| false, drop).unwrap()).unwrap()
    };
    let whole = page(None);
    assert!(whole.contains("Mutation 1.00 in lane B") && whole.contains("crossover=ox against ga"));
    assert!(!whole.contains("quit") && !whole.contains("more knobs"));

    // The words of a frame that stand in its margin, or are ticks.
    let ticks = |frame: &str| -> Vec<String> {
        let words = frame.split("<text").skip(1).filter_map(|text| text.split("</text>").next());
        let is_tick = |text: &&str| text.ends_with("00") || text.ends_with('k');
        words.filter(is_tick).filter(|text| !text.contains("bold")).map(String::from).collect()
    };
    let curves = page(Some(PanelId::Best));
    let frames: Vec<_> = curves.split("<template").skip(1).map(ticks).collect();
    assert!(frames.len() == 5 && frames[0].len() >= 4, "{frames:?}");
    assert!(frames.iter().all(|it| frames[0].iter().all(|tick| it.contains(tick))), "{frames:?}");
}
