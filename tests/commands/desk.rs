//! A folder to run the real binary in.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;

/// A folder of its own to run permlab in.
pub struct Desk(tempfile::TempDir);

pub struct Ended {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Desk {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_permlab"));
        command.args(line.split_whitespace()).current_dir(self.0.path()).stdin(Stdio::null());
        command
    }

    pub fn run(&self, line: &str) -> Ended {
        self.ended(&mut self.command(line))
    }

    pub fn ended(&self, command: &mut Command) -> Ended {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ended {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    /// The standard output of a call that must succeed.
    pub fn out(&self, line: &str) -> String {
        let ended = self.run(line);
        assert_eq!(ended.status, 0, "{line}: {}", ended.err);
        ended.out
    }

    /// The object of a call that must succeed, without its seconds.
    pub fn json(&self, line: &str) -> Value {
        let mut object: Value = serde_json::from_str(&self.out(&format!("{line} --json"))).unwrap();
        object.as_object_mut().unwrap().remove("seconds").unwrap();
        object
    }

    pub fn assert_refused(&self, line: &str, status: i32, cause: &str) {
        let ended = self.run(line);
        assert_eq!((ended.status, ended.out.as_str()), (status, ""), "{line}: {}", ended.err);
        assert!(ended.err.contains(cause), "{line}: {}", ended.err);
    }

    /// A study's rows, without their seconds.
    pub fn rows(&self, folder: &str) -> Vec<String> {
        let csv = self.command("report --csv").arg(folder).output().unwrap().stdout;
        String::from_utf8(csv)
            .unwrap()
            .lines()
            .map(|row| row.rsplit_once(',').unwrap().0.into())
            .collect()
    }
}
