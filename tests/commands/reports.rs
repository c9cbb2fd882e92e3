//! What `report` takes in and gives out as data.

use crate::Desk;

const SWEEP: &str = "bench --instances ta001,ta011 --presets ga --vary population=8,12 --seeds 2 --evaluations 400 --out study";

#[test]
fn curves_come_out_and_go_in_again_without_their_study() {
    let desk = Desk::new();
    desk.out(SWEEP);
    let tables = desk.out("report study --curves curves.csv --ecdf-gaps 5,10,15");
    assert!(desk.read("study/plots/ecdf.svg").contains("3 gaps from 5% to 15%"));
    assert!(desk.read("study/plots/gap-by-population.svg").contains("\n12\n"));
    assert_eq!(desk.rows("curves.csv"), desk.rows("study"));

    let alone = desk.run("report curves.csv --plots plots --curves again.csv");
    assert!(!alone.err.contains("warning"), "{}", alone.err);
    assert_eq!(desk.read("again.csv"), desk.read("curves.csv"));
    assert!(alone.out.lines().take(6).eq(tables.lines().take(6)), "{}", alone.out);
    assert!(desk.read("plots/ta011/convergence.svg").contains("ga population=12"));
    desk.assert_refused("report curves.csv --curves curves.csv", 2, "would be lost");
}

#[test]
fn results_on_unknown_instances_are_measured_from_their_own_best() {
    let desk = Desk::new();
    desk.write("a.csv", "instance,preset,seed,cost\nplant,mine,1,0.25\nplant,mine,2,0.25\n");
    desk.write("b.csv", "instance;preset;seed;cost\nplant;theirs;1;0,5\n");
    let ended = desk.run("report a.csv b.csv --plots plots");
    assert!(ended.out.contains("100.00") && ended.out.contains("plant: 3 runs"), "{}", ended.out);
    assert!(ended.err.contains("leave out mine and theirs"), "{}", ended.err);
    assert!(desk.path("plots/boxes.svg").exists() && !desk.path("plots/ecdf.svg").exists());
    assert!(desk.run("report a.csv --ioh ioh").err.contains("give evaluations in every row"));
    desk.write("empty.csv", "instance,preset,seed,cost\n");
    desk.assert_refused("report empty.csv", 1, "no rows");
}

#[test]
fn runs_that_end_within_their_first_generation_are_pointed_out() {
    let desk = Desk::new();
    desk.out("bench --instances ta011 --presets tflm --seeds 2 --evaluations 900 --out study");
    assert!(desk.run("report study --csv").err.contains("no generation ended in 2 of the 2 runs"));
}

#[cfg(unix)]
#[test]
fn a_full_disk_leaves_the_earlier_export_whole() {
    let desk = Desk::new();
    desk.out(SWEEP);
    desk.out("report study --csv --ioh ioh");
    let exported = || {
        let inner = |arm: std::fs::DirEntry| arm.path().read_dir().unwrap().flatten();
        let files = desk.path("ioh").read_dir().unwrap().flatten().flat_map(inner);
        let content = |file: std::fs::DirEntry| (file.path(), std::fs::read(file.path()).unwrap());
        files.map(content).collect::<std::collections::BTreeMap<_, _>>()
    };
    let before = exported();
    let call = "ulimit -f 0; exec \"$0\" report study --csv --ioh ioh";
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", call, env!("CARGO_BIN_EXE_permlab")]).current_dir(desk.path(""));
    assert_eq!(shell.output().unwrap().status.code(), Some(1));
    assert_eq!((before.len(), exported()), (8, before));
}

#[test]
fn going_on_after_a_kill_leaves_no_draft_and_no_broken_record() {
    let desk = Desk::new();
    desk.out(&format!("{SWEEP} --records"));
    let record = desk.path("study/records").read_dir().unwrap().next().unwrap().unwrap().path();
    let whole = std::fs::read(&record).unwrap();
    std::fs::write(&record, &whole[..whole.len() / 2]).unwrap();
    let draft = "study/records/.tmpAb12Cd";
    desk.write(draft, "// permlab record");

    // While another shard runs, the draft may be its own.
    let shard = std::fs::File::create(desk.path("study/.running")).unwrap();
    shard.lock_shared().unwrap();
    assert!(desk.run(&format!("{SWEEP} --records")).err.contains("done: 1 runs"));
    assert!(desk.path(draft).exists());
    shard.unlock().unwrap();
    assert!(desk.run(&format!("{SWEEP} --records")).err.contains("done: 0 runs"));
    assert!(!desk.path(draft).exists());
}

#[test]
fn a_study_file_is_told_that_its_preset_has_changed() {
    let desk = Desk::new();
    for (preset, is_told) in [("lab", true), ("lab@0.1", false), ("lab@0.3", false), ("ga", false)]
    {
        desk.write("old.ron", &format!(r#"(instances: ["ta001"], presets: ["{preset}"])"#));
        let ended = desk.run(&format!("bench old.ron --seeds 1 --generations 0 --out {preset}"));
        assert_eq!((ended.status, ended.err.contains("lab@0.2 or lab@0.1")), (0, is_told));
    }
}

#[cfg(unix)]
#[test]
fn the_answer_comes_before_the_record() {
    let desk = Desk::new();
    let said = desk.out("solve ta001 --generations 0 --record /dev/stdout");
    assert!(said.starts_with("instance") && said.contains("// permlab record"));
}
