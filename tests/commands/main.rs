//! The real binary, without a terminal.

mod problems;
mod records;
mod refusals;
mod resuming;
mod solve;

use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;

/// A folder of its own to run permlab in.
struct Desk(tempfile::TempDir);

struct Ended {
    status: i32,
    out: String,
    err: String,
}

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_permlab"));
        command.args(line.split_whitespace()).current_dir(self.0.path()).stdin(Stdio::null());
        command
    }

    fn run(&self, line: &str) -> Ended {
        let output = self.command(line).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ended {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    /// The standard output of a call that must succeed.
    fn out(&self, line: &str) -> String {
        let ended = self.run(line);
        assert_eq!(ended.status, 0, "{line}: {}", ended.err);
        ended.out
    }

    /// The object of a call that must succeed, without its seconds.
    fn json(&self, line: &str) -> Value {
        let mut object: Value = serde_json::from_str(&self.out(&format!("{line} --json"))).unwrap();
        object.as_object_mut().unwrap().remove("seconds").unwrap();
        object
    }

    fn assert_refused(&self, line: &str, status: i32, cause: &str) {
        let ended = self.run(line);
        assert_eq!((ended.status, ended.out.as_str()), (status, ""), "{line}: {}", ended.err);
        assert!(ended.err.contains(cause), "{line}: {}", ended.err);
    }
}
