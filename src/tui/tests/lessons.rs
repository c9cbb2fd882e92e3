//! Every lesson and challenge, played to its end in the lab.

use super::seat::Seat;
use crate::engine::tests::finish;
use crate::engine::{Edit, Record};
use crate::tui::lesson::Lesson;
use crate::tui::text::wrap;

const BELIED: [&str; 2] = ["gone another way", "No longer so"];

/// The caption is whole, and each figure that it takes from a panel is there too.
fn assert_figures_are_on_screen(lesson: &Lesson, index: usize, seat: &Seat, text: &str) {
    let session = &seat.0.session;
    let history = &session.snapshot.view.history;
    let units = session.setup.instance.problem.units();
    let cue = lesson.cues(history, units)[index];
    let said = cue.text(history, units);
    let lines = wrap(&said, 76);
    assert!(lines.len() <= 3 && lines.iter().all(|line| text.contains(line.as_str())), "{text}");
    assert!(!said.contains('{'), "{text}");
    let (panels, _) = text.split_once(&lesson.title).unwrap();
    // The Evidence view has its figures only once its reference has been found.
    if !panels.contains("Parameters") || panels.contains("8 Evidence") {
        return;
    }
    let numbers: Vec<_> = panels.split(|it: char| !it.is_ascii_digit() && it != '.').collect();
    let measures = cue.caption.text().split('{').skip(1).filter_map(|rest| rest.split('}').next());
    let is_shown =
        |name: &&str| name.starts_with("recent") || ["best", "fixed", "chaos_edge"].contains(name);
    for measure in measures.filter(is_shown) {
        let figure = cue.quote(&format!("{{{measure}}}"), history, units);
        assert!(numbers.contains(&figure.trim_matches(['<', '%'])), "{measure} {figure}\n{text}");
    }
}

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
        assert_figures_are_on_screen(lesson, number - 1, &seat, &text);
        seat.press(" ");
    }
}

#[test]
fn each_caption_comes_and_what_it_claims_is_so() {
    Lesson::built_in().for_each(|lesson| play(&lesson));
}

/// Whether `edits`, each as after `--at`, win a built-in challenge on this seed.
fn wins(name: &str, seed: u64, edits: &str) -> bool {
    let lesson = Lesson::load(name).unwrap();
    let mut setup = lesson.setup().unwrap();
    setup.inputs.seed = seed;
    setup.inputs.edits.extend(edits.split_whitespace().map(|edit| edit.parse::<Edit>().unwrap()));
    lesson.rules().unwrap().attempt(finish(setup).timeline.branch()).unwrap().beats_par
}

#[test]
fn understanding_wins_each_challenge_and_no_knob_at_an_end_does() {
    let strategies = ["best/1/bin", "rand/1/bin", "rand-to-best/1/bin", "best/2/bin", "rand/2/bin"];
    let crossovers = ["two-point", "ox", "pmx", "cx", "erx"];
    let ends_of_f = strategies.map(|it| [0, 2].map(|f| format!("0:strategy={it} 0:f={f}")));
    let ends_of_mutation = crossovers.map(|it| {
        [0, 1].map(|share| format!("0:crossover={it} 0:mutation={share} 0:mutation_move=inversion"))
    });
    let challenges = [
        ("challenge-de", "0:strategy=rand/1/bin 0:f=0.5", ends_of_f.concat()),
        ("challenge-tour", "0:crossover=erx 0:mutation=0.4", ends_of_mutation.concat()),
        ("challenge-heat", "0:t1=50 300:t1=20 750:t1=10 900:t1=5", vec!["0:t1=0.000001".into()]),
    ];
    assert_eq!(Lesson::built_in().filter(|it| it.challenge.is_some()).count(), challenges.len());
    for (name, solution, ends) in challenges {
        assert!(wins(name, 1, solution) && !wins(name, 1, ""), "{name}");
        ends.iter().for_each(|edits| assert!(!wins(name, 1, edits), "{name}: {edits}"));
    }
}

#[test]
fn a_challenge_refuses_other_knobs_and_those_of_release_0_2_still_play() {
    let mut seat = Seat::at(Lesson::load("challenge-de@0.2").unwrap().setup().unwrap());
    seat.press(":set population=99\r").expect("allows only turns of");
    seat.press(":set f=0.05 cr=0.05\r ").expect("finished").expect("beats par 3180");
}

/// A short one, which takes any seed if `more` says so.
fn small_challenge(more: &str) -> Lesson {
    let text = format!(
        r#"(title: "t", instance: "ta011", preset: "ga:population=10:crossover=cx", steps: [(say: "Go.")],
        challenge: (evaluations: 995, par: 1730, knobs: ["mutation"], {more}))"#
    );
    Lesson::parse("task.ron", &text).unwrap()
}

#[test]
fn a_win_outlasts_any_number_of_cheaper_runs_past_the_budget() {
    let lesson = small_challenge("");
    let mut seat = Seat::at(lesson.setup().unwrap());
    seat.press(" ").expect("does not beat par").press("r").expect("gen 0");
    seat.press(":goto 0\r:set mutation=1\r ").expect("finished").expect("beats par 1730!");
    for turn in 1..=33 {
        let last = if turn == 33 { 2000 } else { 2 };
        seat.press(&format!("r:goto 0\r:set mutation=0.0{turn}1\r:goto {last}\r"));
        seat.expect(&format!("gen {last} ")).expect("paused");
    }
    let runs = seat.0.close().last;
    let (instance, branches) = runs.record().courses().unwrap();
    let win = lesson.rules().unwrap().verdict(&instance, &branches).unwrap();
    assert!(win.beats_par && runs.timeline.best().cost < win.score.cost);
    win.branch.verify_score(&instance, 995, &|| false).unwrap();
}

#[test]
fn another_seed_counts_only_where_the_challenge_allows_it_and_then_stays() {
    let with_seed = |more| {
        let mut setup = small_challenge(more).setup().unwrap();
        setup.inputs.seed = 7;
        Seat::at(setup)
    };
    with_seed("").expect("does not count: its seed is 7, and not 1");
    let mut seat = with_seed("any_seed: true");
    seat.expect("of the budget left").press("r").expect("of the budget left");
    assert_eq!(seat.0.session.setup.inputs.seed, 7);
    seat.press(":seed 8\r").expect("of the budget left");
    assert_eq!(seat.0.session.setup.inputs.seed, 8);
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
