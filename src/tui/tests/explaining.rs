//! Birth, Credit and What if, on real runs.

use super::seat::Seat;
use crate::engine::{Preset, Setup};
use crate::format;

fn seat(instance: &str, preset: &str, settings: &[&str]) -> Seat {
    let settings: Vec<_> = settings.iter().map(|text| text.parse().unwrap()).collect();
    let instance = format::open(instance, &Default::default()).unwrap();
    Seat::at(Setup::new(instance, &Preset::load(preset).unwrap(), &settings).unwrap())
}

fn small_de() -> Seat {
    seat("ta011", "ede", &["population=12", "stagnation=0", "improve=false", "cr=0.1"])
}

fn at_every_size(seat: &mut Seat) {
    for width in [1, 2, 11, 19, 30, 59, 80, 200] {
        (1..10).chain([24, 60]).for_each(|height| drop(seat.text_at(width, height)));
    }
}

#[test]
fn a_turn_in_a_birth_is_a_preview_until_it_is_confirmed() {
    let mut seat = small_de();
    seat.press("6").expect("No child has been offered").press("nnn").expect("generation 3, child ");
    insta::assert_snapshot!("birth", seat.text());
    let text = seat.text();
    let first = (1..=12).find(|child| text.contains(&format!("child {child} of 12"))).unwrap();
    assert!(seat.text().contains("mutant") && !seat.press("l").text().contains("mutant"));
    seat.press("hj")
        .expect(&format!("child {} of 12", first % 12 + 1))
        .press("\t++++")
        .expect("preview")
        .expect("CR 0.10 → 0.30");
    at_every_size(&mut seat);
    assert!(seat.0.session.snapshot.view.edits.is_empty());
    assert!(!seat.press("\x1b").text().contains("preview"));
    seat.press("+\r").expect("The run has that turn");
    assert_eq!(seat.0.session.snapshot.view.edits[0].to_string(), "3:cr=0.15");
}

#[test]
fn an_inspected_member_leads_to_its_birth_and_its_parents_back_to_the_start() {
    let mut seat = seat("tsp-30", "ga", &["population=12", "crossover=erx"]);
    seat.press("n")
        .expect("gen 1 ")
        .press("i6")
        .expect("generation 1, child")
        .expect("replaced a member")
        .expect("kept");
    at_every_size(&mut seat);
    seat.press("\r").expect("it came by random start, in generation 0");
}

#[test]
fn the_credit_names_the_operator_that_earned_the_whole_fall() {
    let mut seat = small_de();
    let first = seat.0.session.snapshot.view.best.cost;
    seat.press(":goto 30\r").expect("gen 30 ").press("7");
    let fall = first - seat.0.session.snapshot.view.best.cost;
    let text = seat.text();
    let row = text.lines().find(|line| line.starts_with("│ DE ")).unwrap();
    assert_eq!(
        row.split_whitespace().skip(5).take(3).collect::<Vec<_>>(),
        [&fall.to_string(), "0", "100%"]
    );
    at_every_size(&mut seat);
}

#[test]
fn a_what_if_tests_the_last_turn_and_leaves_the_run_as_it_was() {
    let mut seat = small_de();
    seat.press("w")
        .expect("no turn to test yet")
        .press(":whatif phi=0.2\r")
        .expect("does not read phi");
    seat.press("nn")
        .expect("gen 2 ")
        .press(":set population=1\rw")
        .expect("20 of 20 seeds")
        .expect("Worse: Members 1 ends");
    at_every_size(&mut seat);
    assert!(seat.press("\x1b").text().contains("Best individual"));
    seat.press(":set population=12\r:whatif cr=0.5,0.9\r")
        .expect("at the best of 2 values")
        .expect("95% interval");
    at_every_size(&mut seat);
    assert_eq!(seat.0.session.snapshot.view.last_generation, 2);
}

#[test]
fn an_export_has_the_mean_and_the_edits_even_beside_a_ghost_and_a_shot_is_what_its_ending_says() {
    let mut seat = small_de();
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str| folder.path().join(name).display().to_string();
    seat.press(":goto 6\r")
        .expect("gen 6 ")
        .press(":goto 3\r")
        .expect("gen 3 of")
        .press(":set cr=0.5\rn")
        .expect("gen 4 ");
    seat.press(&format!(":export {}\r", file("c"))).expect("Saved the curves");
    let [table, plot] = ["c.csv", "c.svg"].map(|name| std::fs::read_to_string(file(name)).unwrap());
    assert!(table.lines().any(|row| row.starts_with("3,") && row.ends_with(",cr=0.5")), "{table}");
    assert!(["mean", "CR 0.50", "ghost 1"].iter().all(|words| plot.contains(words)));
    seat.press(&format!(":shot {}\r", file("s.bmp"))).expect("must end in .png or .svg");
    seat.press(&format!(":shot {}\r", file("s.PNG"))).expect("Saved the screen");
    let bytes = std::io::Cursor::new(std::fs::read(file("s.PNG")).unwrap());
    let mut reader = png::Decoder::new(bytes).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let picture = reader.next_frame(&mut pixels).unwrap();
    assert_eq!((picture.width, picture.height), (80 * 20, 24 * 40));
    assert!(pixels.chunks(3).any(|pixel| pixel != &pixels[..3]));
}

#[test]
fn a_birth_opens_on_a_child_that_is_no_copy_and_keeps_its_differences_apart() {
    let mut seat = seat("ta011", "ede", &["population=12", "improve=false", "cr=0"]);
    seat.press("6");
    for generation in 1..=4 {
        let text = seat.press("n").expect(&format!("generation {generation}, child")).text();
        assert!(!text.contains("distance 0 from"), "{text}");
        let difference = text.lines().find(|line| line.contains(" difference ")).unwrap();
        assert!(difference.split(' ').all(|it| it.rfind(['-', '−']).unwrap_or(0) == 0), "{text}");
    }
}

#[test]
fn help_begins_with_the_view_that_is_open_and_says_that_the_run_is_paused() {
    let mut seat = small_de();
    seat.press("n").expect("gen 1 ");
    seat.press("6?").expect("One child of the last generation").expect("The run is paused");
    seat.press("?7?").expect("For each operator, lately");
}
