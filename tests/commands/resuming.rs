use crate::Desk;

#[test]
fn a_resumed_run_equals_one_in_one_go_and_takes_new_settings_as_edits() {
    let desk = Desk::new();
    desk.out("solve ta001 --preset lab --generations 10 --record run.ron");
    let whole =
        desk.json("solve ta001 --preset lab --generations 20 --at 10:cr=0.7 --trace whole.csv");
    assert_eq!(desk.json("solve --resume run.ron --generations 20 --set cr=0.7 --record more.ron --trace more.csv"), whole);
    assert_eq!(desk.json("replay more.ron"), whole);
    assert_eq!(desk.read("more.csv").lines().count(), desk.read("whole.csv").lines().count());
    desk.assert_refused("solve --resume run.ron --at 3:cr=0.7", 2, "in the past");
    desk.assert_refused("solve --resume run.ron --seed 2", 2, "its own seed");
}

#[cfg(target_os = "linux")]
#[test]
fn a_signal_ends_a_search_with_its_files_written() {
    use std::process::{Command, Stdio};

    for signal in ["-TERM", "-INT", "-HUP"] {
        let desk = Desk::new();
        // A signal that the tests were started to ignore would stay ignored.
        let mut command = Command::new("env");
        command
            .args(["--default-signal", env!("CARGO_BIN_EXE_permlab")])
            .current_dir(desk.path(""));
        command.args(
            "solve ta021 --time 600 --record run.ron --out best.txt --trace t.csv".split(' '),
        );
        let mut search = command.stdout(Stdio::null()).spawn().unwrap();
        // The trace is created once the signals are listened for.
        while !desk.path("t.csv").exists() {
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        Command::new("kill").args([signal, &search.id().to_string()]).status().unwrap();
        assert!(search.wait().unwrap().success());
        assert_eq!(desk.json("replay run.ron")["cost"], desk.json("eval ta021 best.txt")["cost"]);
    }
}
