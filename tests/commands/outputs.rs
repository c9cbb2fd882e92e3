//! Outputs that are streams or cannot be written, and signals that were ignored at the start.
#![cfg(unix)]

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::Desk;

const SOLVE: &str = "\"$0\" solve ta001 --preset lab --generations 2";

/// A shell's `line`, where `$0` is permlab.
fn shell(desk: &Desk, line: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", line, env!("CARGO_BIN_EXE_permlab")]).current_dir(desk.path(""));
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    command
}

#[track_caller]
fn wait_until(holds: impl Fn() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(30);
    while !holds() {
        assert!(Instant::now() < deadline, "waited in vain");
        std::thread::sleep(Duration::from_millis(10));
    }
}

#[test]
fn a_stream_is_added_to() {
    let desk = Desk::new();
    desk.out("solve ta001 --preset lab --generations 2 --out best.txt");
    let solution = desk.read("best.txt");
    for (option, start) in
        [("--trace", "generation,"), ("--record", "// permlab record"), ("--out", &solution)]
    {
        for stream in ["/dev/stdout >>log", "/dev/stderr 2>>log", "/dev/fd/3 3>>log"] {
            desk.write("log", "before\n");
            assert!(
                shell(&desk, &format!("{SOLVE} {option} {stream}")).status().unwrap().success()
            );
            let log = desk.read("log");
            let follows_answer = option == "--record" && stream.starts_with("/dev/stdout");
            let first = if follows_answer { "instance  ta001" } else { start };
            assert!(
                log.starts_with(&format!("before\n{first}")) && log.contains(&format!("\n{start}")),
                "{option} {stream}"
            );
        }
        for stream in ["/dev/stdout >log", "/dev/fd/3 >log 3>&1", "log >log"] {
            assert!(
                shell(&desk, &format!("{SOLVE} {option} {stream}")).status().unwrap().success()
            );
            let log = desk.read("log");
            // The answer comes before a record, which may take long, and after the others.
            let [first, second] = match option {
                "--record" => ["instance  ta001", start],
                _ => [start, "instance  ta001"],
            };
            assert!(
                log.starts_with(first) && log.contains(&format!("\n{second}")),
                "{option} {stream}"
            );
        }
        let piped = format!("rm -f pipe; mkfifo pipe; cat pipe >log & {SOLVE} {option} pipe; wait");
        assert!(shell(&desk, &piped).status().unwrap().success());
        assert!(desk.read("log").starts_with(start), "{option}");
    }
}

#[test]
fn outputs_share_a_stream_in_order() {
    let desk = Desk::new();
    let both = format!("{SOLVE} --trace /dev/stdout --record /dev/stdout >log");
    let tune = "\"$0\" tune --preset ede --instances ta001 --param f=0..1 --points 2 --seeds 1 --generations 1 --out /dev/stdout >log";
    for (line, parts) in [
        (&*both, ["generation,", "instance  ta001", "// permlab record"]),
        (tune, ["about:", "tuned in", "against the starting"]),
    ] {
        assert!(shell(&desk, line).status().unwrap().success(), "{line}");
        let log = desk.read("log");
        let places = parts.map(|part| log.find(part));
        assert!(places[0].is_some() && places.is_sorted(), "{log}");
    }
}

#[test]
fn an_instance_is_spared_under_any_of_its_names() {
    let desk = Desk::new();
    let sheet = "job,saw,drill\na,1,2\nb,3,4\n";
    desk.write("shop.csv", sheet);
    std::fs::hard_link(desk.path("shop.csv"), desk.path("link.csv")).unwrap();
    for call in ["shop.csv --trace link.csv", "- --out shop.csv <shop.csv"] {
        let line = format!("\"$0\" solve --generations 1 {call}");
        assert_eq!(shell(&desk, &line).status().unwrap().code(), Some(2), "{call}");
        assert_eq!(desk.read("shop.csv"), sheet);
    }
}

/// Not even root can make a file in `/proc`. A run that began would outlast the test.
#[cfg(target_os = "linux")]
#[test]
fn an_output_that_cannot_be_written_is_refused_before_the_run() {
    let desk = Desk::new();
    desk.out("solve ta001 --generations 1 --record run.ron");
    for call in [
        "solve ta051 --time 600 --out",
        "solve ta051 --time 600 --record",
        "solve ta051 --time 600 --trace",
        "ta051 --out",
        "replay run.ron --out",
        "tune --preset ede --instances ta051 --param f=0..1 --time 600 --out",
        "bench --presets ede --instances ta051 --time 600 --out",
    ] {
        for path in ["/proc/permlab", "/sys/permlab", "/dev/fd/77", "run.ron/inside"] {
            desk.assert_refused(&format!("{call} {path}"), 1, "cannot write");
        }
    }
    desk.assert_refused("solve ta051 --time 600 --out new/", 1, "it is a folder");

    let bench = "bench --presets ede --instances ta001 --seeds 1 --generations 1 --out study";
    desk.out(bench);
    std::os::unix::fs::symlink("/sys", desk.path("study/records")).unwrap();
    let refused = desk.run(&format!("{bench} --records"));
    assert!(refused.err.contains("cannot write") && !refused.err.contains("had finished"));
}

#[test]
fn a_trace_shows_its_rows_while_a_slow_generation_is_under_way() {
    let desk = Desk::new();
    let call = "solve ta111 --preset tflm --time 60 --trace t.csv";
    let mut search = desk.command(call).stdout(Stdio::null()).spawn().unwrap();
    wait_until(|| desk.path("t.csv").exists() && desk.read("t.csv").contains("\n0,"));
    assert!(search.try_wait().unwrap().is_none() && desk.read("t.csv").len() < 4096);
    search.kill().unwrap();
    search.wait().unwrap();
}

#[test]
fn a_signal_that_was_ignored_at_the_start_stays_ignored() {
    let desk = Desk::new();
    let bench =
        "bench --presets ede --instances ta001 --seeds 4 --time 0.4 --threads 1 --out study";
    let solve = "solve ta001 --preset lab --time 1.5 --trace t.csv";
    // Each of these files appears once the signals are listened for.
    for (call, sign, said) in
        [(bench, "study/runs/1-1-1.ron", "4 runs made"), (solve, "t.csv", "time")]
    {
        let line = format!("trap '' HUP INT; exec \"$0\" {call} >log 2>&1");
        let mut run = shell(&desk, &line).spawn().unwrap();
        wait_until(|| desk.path(sign).exists());
        for signal in ["-HUP", "-INT"] {
            Command::new("kill").args([signal, &run.id().to_string()]).status().unwrap();
        }
        assert!(
            run.wait().unwrap().success() && desk.read("log").contains(said),
            "{}",
            desk.read("log")
        );
    }
}
