//! A user's program in place of a preset.

use std::process::Command;

use serde_json::Value;

use crate::Desk;
use crate::desk::Ended;

/// Three jobs. The order 1 2 3 takes 13, and 3 1 2 takes 12.
const SHOP: &str = "3 2\n0 3 1 6\n0 5 1 2\n0 1 1 2\n";
const FIRST: &str = r#"echo '{"evaluations": 5, "orders": [[1, 2, 3]]}'"#;
const SECOND: &str = r#"echo '{"evaluations": 10, "orders": [[1, 2, 3], [3, 1, 2]]}'"#;

fn desk_with(script: &str) -> Desk {
    let desk = Desk::new();
    desk.write("shop.txt", SHOP);
    desk.write("mine.sh", script);
    desk
}

fn run(desk: &Desk, line: &str, program: &str) -> Ended {
    desk.ended(desk.command(line).args(["--program", program]))
}

fn solve(desk: &Desk, options: &str) -> Ended {
    run(
        desk,
        &format!("solve shop.txt --problem flowshop {options}"),
        "sh mine.sh {seed} {instance}",
    )
}

fn result(ended: &Ended) -> [u64; 3] {
    let object: Value = serde_json::from_str(&ended.out).expect(&ended.err);
    ["cost", "generations", "evaluations"].map(|field| object[field].as_u64().unwrap())
}

/// One that is dead but not yet reaped counts as gone.
fn is_running(desk: &Desk, pid_file: &str) -> bool {
    let state = Command::new("ps").args(["-o", "stat=", "-p", desk.read(pid_file).trim()]).output();
    state.unwrap().stdout.trim_ascii().first().is_some_and(|&state| state != b'Z')
}

#[test]
fn it_gets_the_seed_and_the_export_and_lines_past_the_budget_do_not_count() {
    let desk = desk_with(&format!("echo $1 > seed; cp $2 given; {FIRST}; echo; {SECOND}"));
    assert_eq!(result(&solve(&desk, "--json --seed 7")), [12, 2, 10]);
    assert_eq!(desk.read("seed"), "7\n");
    assert_eq!(desk.read("given"), desk.out("export shop.txt --problem flowshop"));
    assert_eq!(result(&solve(&desk, "--json --evaluations 9")), [13, 1, 5]);
    let nothing = solve(&desk, "--json --evaluations 4");
    assert_eq!((nothing.status, nothing.out.as_str()), (1, ""));
    assert!(nothing.err.contains("no order"), "{}", nothing.err);
}

#[test]
fn it_reads_its_knobs_before_each_generation() {
    let declaration = r#"echo '{"knobs": {"f": [1, 9, 4], "heat": [0, 1, 0.5]}}'"#;
    let desk =
        desk_with(&format!("{declaration}; while read -r it; do echo $it >> read; {FIRST}; done"));
    assert_eq!(solve(&desk, "--generations 3 --set knob.f=2 --at 2:knob.heat=0.25").status, 0);
    let line = |heat| format!("{{\"f\": 2, \"heat\": {heat}}}\n");
    assert_eq!(desk.read("read"), [0.5, 0.5, 0.25].map(line).concat());
    assert!(solve(&desk, "--set knob.f=10").err.contains("from 1 to 9"));
    assert!(solve(&desk, "--at 2:knob.g=1").err.contains("choose from knob.f, knob.heat"));
}

#[test]
fn a_fault_is_named_and_keeps_the_best_and_leaves_no_process() {
    let faults = [
        ("echo 'out of luck' >&2; exit 3", "It last said: out of luck"),
        ("kill -9 $$", "signal: 9"),
        ("echo hello; sleep 600", "wrong line 2"),
        (r#"echo '{"evaluations": 9, "orders": [[0, 1, 2]]}'"#, "run from 1 to 3"),
        (r#"echo '{"evaluations": 9, "orders": []}'"#, "0 orders"),
        (r#"echo '{"evaluations": 4, "orders": [[3, 1, 2]]}'"#, "4 evaluations after 5"),
        (r#"printf '{"evaluations": 9, "ord'"#, "wrong line 2"),
        ("cat /dev/zero", "more than 64 MB"),
    ];
    for (fault, cause) in faults {
        let desk = desk_with(&format!("sleep 600 & echo $! > helper; {FIRST}; {fault}"));
        let ended = solve(&desk, "--json --time 600 --out best.txt");
        assert_eq!((ended.status, result(&ended)), (1, [13, 1, 5]), "{fault}");
        assert!(ended.err.contains(cause), "{fault}: {}", ended.err);
        assert!(desk.path("best.txt").exists() && !is_running(&desk, "helper"), "{fault}");
    }
}

#[test]
fn silence_chatter_and_floods_end_in_order() {
    let stubborn = desk_with("trap '' TERM; echo $$ > pid; sleep 600");
    let ended = solve(&stubborn, "--evaluations 100 --program-timeout 1");
    assert!(ended.status == 1 && ended.err.contains("printed no line for 1 s"), "{}", ended.err);
    assert!(!is_running(&stubborn, "pid"));

    let chatty = desk_with(&format!("yes | head -c 1000000 >&2; {FIRST}"));
    let ended = solve(&chatty, "--json --evaluations 100");
    assert_eq!((ended.status, result(&ended)), (0, [13, 1, 5]));
    assert!(ended.err.len() < 1000);

    let flood = desk_with(&format!("while :; do {FIRST}; done"));
    assert!(solve(&flood, "--evaluations 100").out.contains("evaluates nothing"));

    let missing = run(&flood, "solve ta001", "./missing");
    assert!(missing.status == 2 && missing.err.contains("there is no program"));
}

#[test]
fn no_record_and_no_study_starts_a_program() {
    let desk = desk_with(&format!("echo >> starts; {FIRST}; {SECOND}"));
    assert_eq!(solve(&desk, "--record run.ron").status, 0);
    let bench = "bench --instances shop.txt --problem flowshop --presets ga --seeds 2 \
                 --evaluations 100 --records --out study";
    for _ in 0..2 {
        let ended = run(&desk, bench, "mine=sh mine.sh");
        assert_eq!(ended.status, 0, "{}", ended.err);
    }
    assert_eq!(desk.read("starts"), "\n\n\n");
    assert!(run(&desk, bench, "mine=sh mine.sh other").err.contains("a different study"));

    for record in ["run.ron", "study/records/shop_mine_1.ron"] {
        desk.out(&format!("film {record} --frames 2 --out run.html"));
        desk.assert_refused(&format!("replay {record}"), 1, "cannot be forked or repeated");
        desk.assert_refused(&format!("solve --resume {record}"), 1, "never starts it");
        desk.assert_refused(&format!("explain {record} --generation 1"), 1, "cannot be forked");
    }
    let report = desk.out("report study").split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(report.contains("its evaluations are its own word"), "{report}");
    assert!(desk.rows("study").contains(&"shop,flowshop,mine,2,12,10".into()));
    desk.write("again.ron", r#"(instances: ["ta001"], presets: ["brought:mine"])"#);
    assert_ne!(desk.run("bench again.ron --out again").status, 0);
    assert_eq!(desk.read("starts"), "\n\n\n");
}
