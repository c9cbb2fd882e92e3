//! Budgets, stops, and settings that have no effect.

use crate::Desk;

#[test]
fn the_evaluations_are_kept() {
    let run = Desk::new().json("solve ta051 --evaluations 20000");
    assert!((18_000..=21_000).contains(&run["evaluations"].as_u64().unwrap()), "{run}");
}

#[test]
fn a_first_step_that_the_clock_cuts_short_still_answers_and_replays() {
    let desk = Desk::new();
    let run = desk.json("solve ta011 --time 0.3 --threads 1 --set slice=100000 --set slots=2 --set effort=100000 --record run.ron");
    assert!(run["gap_percent"].as_f64().unwrap() < 6.0, "{run}");
    assert_eq!(desk.json("replay run.ron"), run);
}

#[test]
fn five_errands_are_proven_optimal_and_the_proof_ends_the_run() {
    let desk = Desk::new();
    desk.write("errands.csv", "name,x,y\nhome,0,0\nbaker,4,1\nschool,5,6\npark,1,5\nbank,2,2\n");
    let run = desk.json("solve errands.csv --time 600 --record run.ron");
    assert!(run["proven"] == true && run["lower_bound"] == run["cost"], "{run}");
    assert_eq!(desk.json("replay run.ron"), run);
    assert!(desk.out("solve errands.csv").contains("(proven optimal)"));
    assert_eq!(desk.json("solve errands.csv --generations 7")["generations"], 7);
}

#[test]
fn a_bound_is_given_only_where_it_is_of_use() {
    let desk = Desk::new();
    let tour = desk.json("solve tsp-60 --preset ga --generations 1");
    assert!(tour["proven"] == false && tour["lower_bound"].as_f64() < tour["cost"].as_f64());
    assert!(desk.out("solve tsp-60 --preset ga --generations 1").contains("% above the optimum"));
    assert!(desk.json("solve tai20a --generations 1")["lower_bound"].is_null());

    desk.write("star.csv", "from,to,distance\nhub,a,1\nhub,b,2\nhub,c,3\n");
    let roadless = desk.run("solve star.csv");
    assert!(roadless.status == 1 && !roadless.out.contains("bound"), "{}", roadless.out);
}

#[test]
fn a_stall_ends_a_run() {
    let desk = Desk::new();
    assert!(desk.out("solve ta011 --preset ga --stall 3").contains("(stalled)"));
    desk.assert_refused("solve ta011 --stall 0", 2, "1 or more");
}

#[test]
fn a_run_without_children_ends_and_says_why() {
    let ended = Desk::new()
        .run("solve ta011 --preset soma --set path_length=1 --set step=2 --evaluations 3000");
    assert!(ended.status == 0 && ended.out.contains("evaluates nothing"), "{}", ended.out);
    assert!(ended.err.starts_with("warning: SOMA"), "{}", ended.err);
}

#[test]
fn catching_up_is_announced_and_is_not_running_time() {
    let desk = Desk::new();
    let long = "--set effort=100000 --set slots=2 --set start=random --set slice=200";
    desk.out(&format!("solve cvrp-300 {long} --generations 600 --record run.ron"));
    let stored: serde_json::Value =
        serde_json::from_str(&desk.out("solve --resume run.ron --generations 1 --json")).unwrap();
    // Far less than catching up takes, however fast the machine is.
    let time = stored["seconds"].as_f64().unwrap() / 4.0;
    let ended = desk.run(&format!("solve --resume run.ron --time {time} --json"));
    let later: serde_json::Value = serde_json::from_str(&ended.out).unwrap();
    assert!(
        later["generations"].as_u64() > Some(600) && ended.err.contains("catching up"),
        "{later}"
    );
}

#[test]
fn a_dead_parameter_gets_a_warning_that_says_what_it_needs() {
    let desk = Desk::new();
    desk.write("no-de.ron", r#"(set: {"share_de": 0, "population": 6, "slots": 2})"#);
    let warning = "warning: f has no effect on this run; it needs share_de above 0\n";
    desk.out("solve ta001 --preset no-de.ron --generations 1 --record run.ron");
    for line in [
        "solve ta001 --preset no-de.ron --set f=1.5",
        "solve ta001 --preset no-de.ron --at 1:f=1.5",
        "solve --resume run.ron --set f=1.5",
        "tune --preset no-de.ron --instances ta001 --param f=0.1..1 --points 1 --out tuned.ron",
        "bench --presets no-de.ron --instances ta001 --set f=1.5 --seeds 1 --out study",
    ] {
        let said = desk.run(&format!("{line} --generations 2")).err;
        assert!(said.starts_with(warning), "{line}: {said}");
    }
    let revived = "solve ta001 --preset no-de.ron --set f=1.5 --at 1:share_de=1 --generations 2";
    assert_eq!(desk.run(revived).err, "");
    let offers_f = |more| {
        desk.out(&format!("irace --parameters --preset no-de.ron {more}")).contains("--set f=")
    };
    assert!(!offers_f("--set share_de=0") && offers_f("--set share_de=1"));
}

#[test]
fn the_trace_tells_who_gained_and_how_far_children_reach() {
    let desk = Desk::new();
    desk.out("solve ta021 --preset lab --generations 30 --trace trace.csv");
    let trace = desk.read("trace.csv");
    let rows: Vec<Vec<_>> = trace.lines().map(|line| line.split(',').collect()).collect();
    let column = |name: &str| -> Vec<f64> {
        let place = rows[0].iter().position(|it| *it == name).unwrap();
        rows[1..].iter().filter_map(|row| row[place].parse().ok()).collect()
    };
    let gains =
        rows[0].iter().filter(|name| name.starts_with("gain_")).flat_map(|name| column(name));
    assert_eq!(gains.sum::<f64>(), column("best")[0] - column("best")[30]);
    assert!(column("diversity")[0] > 0.8 && column("diversity")[30] < column("diversity")[0]);
    assert!(column("reach_de").iter().any(|&reach| reach > 0.0) && column("reach_own").is_empty());
}
