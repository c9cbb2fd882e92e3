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
    assert_eq!(
        desk.read("ioh/algorithm-2/IOHprofiler_f2_DIM20.dat")
            .matches("evaluations raw_y\n1 ")
            .count(),
        4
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
    assert!(desk.run("solve shop.txt --generations 0").err.starts_with("note"));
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
