//! `bench`, `report`, `tune` and `irace`.

use std::process::Stdio;

use crate::Desk;

const STUDY: &str = "bench --instances ta001..ta002,ta011 --presets ede,ga --set population=12 --seeds 3 --evaluations 900";

#[test]
fn a_study_gives_the_same_rows_whole_in_shards_at_once_and_after_losing_runs() {
    let desk = Desk::new();
    desk.out(&format!("{STUDY} --out whole"));
    let whole = desk.rows("whole");
    let alone = desk.json("solve ta011 --preset ga --set population=12 --seed 3 --evaluations 900");
    assert_eq!(
        (whole.len(), &whole[18]),
        (19, &format!("ta011,flowshop,ga,3,{},{}", alone["cost"], alone["evaluations"]))
    );

    let shards = [1, 2, 3].map(|index| {
        desk.command(&format!("{STUDY} --out shards --shard {index}/3"))
            .stderr(Stdio::null())
            .spawn()
            .unwrap()
    });
    assert!(shards.map(|mut shard| shard.wait().unwrap().success()) == [true; 3]);
    assert_eq!(desk.rows("shards"), whole);

    std::fs::remove_file(desk.path("shards/runs/1-1-2.ron")).unwrap();
    desk.write("shards/runs/2-2-1.ron", "(cost: 13");
    assert!(
        desk.out("report shards")
            .contains("2 of 18 runs are missing, first ede on ta001 with seed 2")
    );
    assert!(desk.run(&format!("{STUDY} --out shards")).err.contains("2 runs made"));
    assert_eq!(desk.rows("shards"), whole);
}

#[test]
fn a_study_takes_more_seeds_and_leaves_records_that_replay_its_runs() {
    let desk = Desk::new();
    desk.out(&format!("{STUDY} --out study"));
    desk.assert_refused("replay study/runs/3-2-1.ron", 1, "with --records");
    let more = STUDY.replace("--seeds 3", "--seeds 4");
    assert!(desk.run(&format!("{more} --out study")).err.contains("6 runs made"));
    desk.assert_refused(&format!("{STUDY} --out study"), 1, "more seeds");
    desk.out(&format!("{more} --out study --records"));
    let again = desk.json("replay study/records/ta011_ga_4.ron");
    assert_eq!(
        desk.rows("study")[24],
        format!("ta011,flowshop,ga,4,{},{}", again["cost"], again["evaluations"])
    );
    desk.out("replay study/records/ta011_ga_4.ron --out plan.csv");
    assert_eq!(desk.json("eval ta011 plan.csv")["cost"], again["cost"]);
    desk.out("report study/records");
    assert!(desk.read("study/plots/ta002/time-to-target.svg").contains("\nevaluations\n"));
    desk.assert_refused("solve study/records/ta011_ga_4.ron", 2, "--resume");
}

#[test]
fn a_study_grows_by_presets_and_instances_but_no_name_changes_its_meaning() {
    let desk = Desk::new();
    let call = |more: &str| format!("bench --set population=12 --seeds 2 --evaluations 300 {more}");
    for (more, made) in [
        ("--instances ta002 --presets ga", "2 runs"),
        ("--instances ta002 --presets ede", "2 runs"),
        ("--instances ta001 --presets ede", "2 runs"),
        ("--instances ta001,ta002 --presets ede,ga --records", "8 runs"),
        ("--instances ta001..ta003 --presets ede,ga --records", "4 runs"),
    ] {
        let said = desk.run(&call(&format!("{more} --out grown"))).err;
        assert!(said.contains(&format!("done: {made}")), "{more}: {said}");
    }
    desk.out(&call("--instances ta002,ta001,ta003 --presets ga,ede --out whole"));
    assert_eq!(desk.rows("grown"), desk.rows("whole"));
    let again = desk.json("replay grown/records/ta001_ga_2.ron");
    assert!(desk.rows("grown").contains(&format!("ta001,flowshop,ga,2,{},300", again["cost"])));
    for (more, cause) in [
        ("--instances ta009 --presets ede --set f=0.9", "under the name ede"),
        ("--instances ta001 --presets soma --problem blocking", "under the name ta001"),
        ("--instances ta009 --presets soma", "other instances and other presets"),
    ] {
        desk.assert_refused(&call(&format!("{more} --out grown")), 1, cause);
    }
}

#[test]
fn varied_settings_and_rivals_join_one_report() {
    let desk = Desk::new();
    let call = "bench --instances ta001..ta007 --presets ga --seeds 1 --evaluations 99 --out study";
    desk.assert_refused(&format!("{call} --vary population=8,x"), 2, "population cannot be");
    assert!(desk.run(&format!("{call} --vary population=8")).err.contains("7 runs made"));
    assert!(desk.run(&format!("{call} --vary population=8,12")).err.contains("7 runs made"));
    let rows = (1..=7).map(|number| format!("ta00{number},ils,42,{},99\n", 1200 + number));
    desk.write(
        "theirs.csv",
        &format!("instance,preset,seed,cost,evaluations\n{}", rows.collect::<String>()),
    );
    let report = desk.out("report study theirs.csv --format markdown --target-gap 20");
    for part in [
        "ils is significantly better than ga population=8 and ga population=12",
        "## Method",
        "read from theirs.csv",
    ] {
        assert!(report.contains(part), "{part}: {report}");
    }
    assert!(desk.read("study/plots/critical-difference.svg").contains("ils (1.00)"));
    assert!(desk.read("study/plots/time-to-target.svg").contains("a gap of 20%"));
    desk.assert_refused("report study study/study.ron", 1, "no column instance");
}

#[test]
fn a_report_says_what_was_run_and_who_won_on_the_instances_asked_for() {
    let desk = Desk::new();
    desk.out(
        "bench --instances ta001,ta011 --presets ede neh --seeds 7 --generations 1 --out study",
    );
    let report = desk.out("report study/study.ron --instances ta011");
    assert!(
        report.contains("ta011: 7 seeds, each run to 1 generation.") && !report.contains("ta001"),
        "{report}"
    );
    assert!(report.contains("neh is significantly better than ede"), "{report}");
    assert!(desk.read("study/plots/convergence.svg").contains("ta011: 7 seeds"));
    desk.assert_refused("report study --instances ta002", 2, "choose from ta001, ta011");
}

#[test]
fn what_cannot_run_is_refused_before_the_first_run() {
    let desk = Desk::new();
    desk.assert_refused(
        "bench --instances ta001,nowhere.txt --presets ede --out study",
        1,
        "nowhere.txt",
    );
    desk.assert_refused(
        "bench --instances ta001 --presets ede,edd --out study",
        2,
        "no preset \"edd\"",
    );
    desk.assert_refused(
        "bench --instances ta001,tai12a --presets neh --out study",
        2,
        "does not apply",
    );
    desk.assert_refused(&format!("{STUDY} --out study --shard 0/3"), 2, "I from 1");
    assert!(!desk.path("study").exists());
    desk.out(&format!("{STUDY} --out study --shard 1/18"));
    desk.assert_refused(&format!("{STUDY} --out study --set f=0.5"), 1, "a different study");
}

#[test]
fn a_study_file_sweeps_and_its_report_has_tables_tests_plots_and_an_export() {
    let desk = Desk::new();
    desk.write("=shop.txt", &desk.out("generate flowshop --size 12"));
    desk.write("sweep.ron", r#"(instances: ["=shop.txt", "ta001"], presets: ["ede"], set: {"population": 8}, sweep: {"cr": [0.1, 0.9]}, seeds: 4, limit: (generations: 9))"#);
    desk.out("bench sweep.ron --out study");
    let report = desk.out("report study --ioh ioh");
    for part in [
        "ede cr=0.9",
        "flow shop 20×5",
        "Friedman",
        "Wilcoxon",
        "algorithm",
        "best that this study found",
    ] {
        assert!(report.contains(part), "{part}: {report}");
    }
    assert!(desk.out("report study --format latex").contains("20$\\times$5"));
    assert!(!desk.rows("study")[1].starts_with('='));
    assert!(
        ["convergence", "boxes", "time-to-target"]
            .iter()
            .all(|plot| desk.read(&format!("study/plots/{plot}.svg")).contains("ede cr=0.1"))
    );
    let exported = || {
        let files = std::fs::read_dir(desk.path("ioh/algorithm-2")).unwrap();
        let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
        names.collect::<std::collections::BTreeSet<_>>()
    };
    let both = exported();
    let data = both.iter().find(|name| name.ends_with("_DIM20.dat")).unwrap();
    assert_eq!(
        desk.read(&format!("ioh/algorithm-2/{data}")).matches("evaluations raw_y\n1 ").count(),
        4
    );
    // An instance keeps its number in another selection, and only our own stale files go.
    desk.write("ioh/algorithm-2/notes.txt", "mine");
    desk.out("report study --instances ta001 --ioh ioh");
    let one = exported();
    assert!(
        (both.len(), one.len()) == (4, 3) && one.contains(data) && one.contains("notes.txt"),
        "{one:?}"
    );
}

#[test]
fn tuning_improves_on_a_poor_start_and_writes_a_preset_that_stops_as_its_base_does() {
    let desk = Desk::new();
    let said = desk.out("tune --preset sa-osman-potts --set q=0.5 --set t_final=10 --set trials=1500 --instances ta011..ta013 --param q=0.5..10 --param t_final=0.1..10 --points 15 --out tuned.ron");
    assert!(said.contains("in 15 points") && said.contains("cost -"), "{said}");
    assert_eq!(desk.json("solve ta011 --preset tuned.ron")["evaluations"], 1530);
    desk.assert_refused(
        "tune --preset ga --instances ta001 --param f=0..1 --out x.ron",
        2,
        "does not read f",
    );
}

#[test]
fn irace_gets_the_cost_and_nothing_else() {
    let desk = Desk::new();
    desk.write("shop.txt", "2 2\n1 2\n3 4\n");
    let said = desk.run("solve shop.txt --generations 0").err;
    assert!(said.starts_with("warning: read as") && said.contains("\nnote: "), "{said}");
    for (instance, bound) in [("shop.txt", ""), ("ta011", "60")] {
        let options = "--preset ede --generations 2 --set f=0.55";
        let (ended, alone) = (
            desk.run(&format!("irace 7 1 2147483647 {instance} {bound} {options}")),
            desk.json(&format!("solve {instance} --seed 2147483647 {options}")),
        );
        assert_eq!(
            (ended.status, ended.out, ended.err),
            (0, format!("{}\n", alone["cost"]), String::new())
        );
    }
    let file = desk.out("irace --parameters --preset ede");
    assert!(file.contains("\"--set cr=\"") && !file.contains("phi"), "{file}");
}

// The runner is a shell script.
#[cfg(unix)]
#[test]
fn a_scenario_has_a_runner_that_runs_each_instance_of_its_list() {
    let desk = Desk::new();
    desk.write("wt3.txt", "1 2 3 1 1 1 0 0 0\n4 5 6 1 1 1 0 0 0\n");
    let options = "--preset ede --set population=8";
    desk.assert_refused(&format!("irace 1 1 1 wt3.txt {options}"), 2, "wt3.txt@1");
    let write = format!("irace --scenario race --instances wt3.txt#1..2 --max-time 9 {options}");
    desk.assert_refused(&write, 2, "--evaluations or --time");
    desk.assert_refused(&format!("{write} --evaluations 99 --only f,phi"), 2, "does not read phi");
    desk.out(&format!("{write} --evaluations 99 --only f,cr"));
    assert!(desk.read("race/scenario.txt").contains("maxTime = 9"));
    assert_eq!(desk.read("race/parameters.txt").matches("\"--set ").count(), 2);
    let list = desk.read("race/instances.txt");
    let run = |instance: &str| {
        let mut runner = std::process::Command::new(desk.path("race/target-runner"));
        let printed =
            runner.args(["1", "1", "7", instance, "--set", "f=0.5"]).output().unwrap().stdout;
        let printed = String::from_utf8(printed).unwrap();
        let (cost, seconds) = printed.trim().split_once(' ').unwrap();
        assert!(seconds.parse::<f64>().unwrap() > 0.0);
        cost.to_owned()
    };
    assert_eq!(list.lines().map(run).collect::<Vec<_>>(), ["10", "28"]);
}

#[test]
fn a_claim_is_judged_only_on_runs_that_were_not_cut_short() {
    let desk = Desk::new();
    let claims = r#"[(preset: "neh", is: better_than("ga")), (preset: "ga", is: as_published, changed: "neh"),
        (preset: "ga", is: no_different_from("neh"))]"#;
    let study =
        r#"(presets: ["neh", "ga"], set: {"population": 4}, seeds: 2, limit: (generations: 2))"#;
    let rows = r#"[(name: "all", instances: ["ta001..ta008"], paper: {"ga": [7]})]"#;
    let file = format!(
        r#"(about: "a", source: "s", claims: {claims}, short: (sample: 3), study: {study}, rows: {rows})"#
    );
    desk.write("mine.ron", &file);
    let said = desk.out("reproduce mine.ron");
    for verdict in [
        "  held  ",
        "  held with a stated change  ",
        "  not held  ",
        "Seeds 1 to 2. Nothing was cut.",
    ] {
        assert!(said.contains(verdict), "{verdict}: {said}");
    }
    for (cut, cause) in [("--time 0", "cut short"), ("--short", "a test takes 6 instances")] {
        let said = desk.out(&format!("reproduce mine.ron {cut}"));
        assert!(said.matches("not tested").count() == 3 && said.contains(cause), "{said}");
    }
    desk.write("mine.ron", &file.replace("changed: \"neh", "changed: \"other"));
    desk.assert_refused("reproduce mine.ron", 1, "a claim names \"other\"");
}

#[test]
fn a_reproduction_sets_the_papers_figures_beside_ours_and_says_what_it_cut_or_lacks() {
    let desk = Desk::new();
    let rows = r#"[(name: "first", instances: ["ta001..ta002"], paper: {"neh": [7, 9]}), (name: "file", instances: ["shop.txt"])]"#;
    desk.write("mine.ron", &format!(r#"(about: "a", source: "s", data: "the archive", study: (presets: ["neh"], seeds: 2), rows: {rows})"#));
    desk.assert_refused("reproduce mine.ron", 1, "needs shop.txt, published in the archive");
    std::fs::create_dir_all(desk.path("data/deep")).unwrap();
    desk.write("data/deep/SHOP.txt", &desk.out("generate flowshop"));
    let said = desk.out("reproduce mine.ron --data data --quick");
    assert!(
        said.contains("7.00  0.63") && said.contains("Cut to: 2 of 3 instances, 1 of 2 seeds."),
        "{said}"
    );
    desk.assert_refused("reproduce pbh-qap", 1, "tho40.dat");
    desk.assert_refused("reproduce nothing", 2, "tflm-tardiness");
}
