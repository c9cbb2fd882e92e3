//! Every lesson and challenge, played to its end in the lab.

use super::seat::Seat;
use crate::engine::Record;
use crate::tui::lesson::Lesson;
use crate::tui::text::wrap;

const BELIED: [&str; 2] = ["gone another way", "No longer so"];

fn play(lesson: &Lesson) {
    let mut seat = Seat::at(lesson.setup().unwrap());
    let count = lesson.captions.len();
    for (number, caption) in (1..).zip(&lesson.captions) {
        seat.expect(&format!("  {number} of {count} ")).expect("space goes on");
        let generation = seat.0.session.snapshot.view.generation;
        if caption.whatif.is_some() {
            seat.expect("20 of 20 seeds");
        } else if caption.finds.is_some() || caption.row.is_some() {
            seat.expect(&format!("generation {generation}, child 1"));
        }
        caption.row.iter().for_each(|row| _ = seat.expect(&format!("▸{row}")));
        let text = seat.text();
        assert!(caption.has_claims() && !BELIED.iter().any(|words| text.contains(words)), "{text}");
        assert!(!text.contains('{') && wrap(caption.text(), 76).len() <= 3, "{text}");
        seat.press(" ");
    }
}

#[test]
fn each_caption_comes_and_what_it_claims_is_so() {
    Lesson::built_in().for_each(|lesson| play(&lesson));
}

#[test]
fn each_challenge_is_lost_by_doing_nothing_and_can_be_won() {
    let solutions = [
        ("challenge-de", "f=0.05 cr=0.05"),
        ("challenge-tour", "crossover=ox mutation=0.5 mutation_move=inversion"),
        ("challenge-heat", "t1=2"),
    ];
    assert_eq!(
        Lesson::built_in().filter(|lesson| lesson.challenge.is_some()).count(),
        solutions.len()
    );
    for (name, turns) in solutions {
        let mut seat = Seat::at(Lesson::load(name).unwrap().setup().unwrap());
        seat.press(":set population=99\r").expect("allows only turns of");
        seat.press(" ").expect("finished").expect("does not beat par");
        seat.press(&format!("r:set {turns}\r ")).expect("finished").expect("beats par");
    }
}

#[test]
fn a_saved_lesson_reopens_with_its_captions_and_goes_on() {
    let mut seat = Seat::at(Lesson::load("luck").unwrap().setup().unwrap());
    seat.press(" ").expect("2 of 5").expect("space goes on");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.ron");
    seat.0.session.runs().record().save(&path).unwrap();
    let mut seat = Seat::at(Record::load(&path).unwrap().resume().unwrap());
    seat.expect("So we have turned CR").press(" ").expect("It worked!");
}

#[test]
fn an_old_lesson_whose_search_has_changed_plays_and_says_so() {
    let lesson = |versions: &str| {
        let text = format!(
            r#"(title: "t", instance: "ta001", {versions} steps: [(at: 1, pause: true, say: "So low.", claims: [(of: best, below: 9)])])"#
        );
        Seat::at(Lesson::parse("old.ron", &text).unwrap().setup().unwrap())
    };
    let changed = r#"versions: (release: "0.1.0", searches: {"ensemble": 0}),"#;
    lesson(changed).press(" ").expect("So low.").expect("No longer so: the ensemble");
    let text = lesson("").press(" ").expect("So low.").text();
    assert!(BELIED.iter().any(|words| text.contains(words)), "{text}");
}
