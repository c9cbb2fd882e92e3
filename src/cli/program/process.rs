//! A program's process and its three streams. Each has a thread, so that none can block the run.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender, bounded};

use super::line::{self, Line};

/// With these and the pipe full, the program waits. That is how it is paused.
const LINES_AHEAD: usize = 2;
/// A program that reads no more than that is not listening.
const UNREAD_LINES: usize = 16;
const LONGEST_LINE: u64 = 64 << 20;
/// Of its standard error, only so many of the last bytes are kept.
const LAST_BYTES: usize = 300;
/// The time that it has to leave by itself.
const GRACE: Duration = Duration::from_millis(300);

pub struct Process {
    child: Child,
    lines: Receiver<Result<Line, String>>,
    input: Option<Sender<String>>,
    complaints: Arc<Mutex<Vec<u8>>>,
    /// Disconnects at the end of its standard error.
    has_complained: Receiver<()>,
}

pub enum Output {
    Line(Result<Line, String>),
    Nothing,
    Closed,
}

/// Whether `word` names a file, as a path or on the PATH.
pub fn is_found(word: &str) -> bool {
    let is_file =
        |path: &Path| path.is_file() || cfg!(windows) && path.with_added_extension("exe").is_file();
    if word.contains(std::path::is_separator) {
        return is_file(Path::new(word));
    }
    let folders = std::env::var_os("PATH");
    folders.is_none_or(|it| std::env::split_paths(&it).any(|folder| is_file(&folder.join(word))))
}

impl Process {
    /// Its orders have `size` elements.
    pub fn start(words: &[String], size: usize) -> io::Result<Self> {
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).stdin(Stdio::piped());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        // In a group of its own, it can be ended with all that it has started.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let (printed, lines) = bounded(LINES_AHEAD);
        let (input, sent) = bounded::<String>(UNREAD_LINES);
        let (complaining, has_complained) = bounded(0);
        let child = command.spawn()?;
        let complaints = Arc::<Mutex<Vec<u8>>>::default();
        let kept = complaints.clone();
        let mut process = Self { child, lines, input: Some(input), complaints, has_complained };
        let missing = || io::Error::other("a stream is missing");
        let mut stdin = process.child.stdin.take().ok_or_else(missing)?;
        let stdout = process.child.stdout.take().ok_or_else(missing)?;
        let stderr = process.child.stderr.take().ok_or_else(missing)?;
        let write = move || sent.iter().try_for_each(|line| stdin.write_all(line.as_bytes()));
        thread::Builder::new().spawn(write)?;
        thread::Builder::new().spawn(move || read_lines(stdout, size, &printed))?;
        thread::Builder::new().spawn(move || keep_end(stderr, &kept, complaining))?;
        Ok(process)
    }

    pub fn send(&self, line: String) {
        self.input.as_ref().map(|input| input.try_send(line));
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    pub fn receive(&mut self, patience: Duration) -> Output {
        match self.lines.recv_timeout(patience) {
            Ok(line) => Output::Line(line),
            Err(RecvTimeoutError::Disconnected) => Output::Closed,
            Err(RecvTimeoutError::Timeout) => {
                // What it has left behind may hold its output open.
                if self.has_exited() {
                    self.kill();
                }
                Output::Nothing
            }
        }
    }

    /// After its output has closed: whether it ended well.
    pub fn ending(&mut self) -> Result<(), String> {
        self.close_input();
        // One that has only closed its output has said all that it will.
        if !self.exits_in_time() {
            return Ok(());
        }
        self.kill();
        match self.child.wait() {
            Ok(status) if !status.success() => {
                self.has_complained.recv_timeout(GRACE).ok();
                Err(format!("failed ({status}){}", self.last_words()))
            }
            _ => Ok(()),
        }
    }

    /// The end of its standard error as a further sentence, if it wrote any.
    pub fn last_words(&self) -> String {
        let bytes = self.complaints.lock().unwrap_or_else(PoisonError::into_inner);
        let text = String::from_utf8_lossy(&bytes);
        let words: Vec<_> = text.split_whitespace().collect();
        if words.is_empty() {
            String::new()
        } else {
            format!(". It last said: {}", words.join(" "))
        }
    }

    fn exits_in_time(&mut self) -> bool {
        let deadline = Instant::now() + GRACE;
        while !self.has_exited() && Instant::now() < deadline {
            thread::sleep(Duration::from_millis(1));
        }
        self.has_exited()
    }
}

#[cfg(unix)]
mod group {
    use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};

    impl super::Process {
        /// `None` once it has been reaped, when its number may be another's. Asking does not reap it.
        fn is_running(&self) -> Option<bool> {
            let peek = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
            waitid(WaitId::Pid(Pid::from_child(&self.child)), peek).ok().map(|it| it.is_none())
        }

        fn signal(&self, signal: Signal) {
            if self.is_running().is_some() {
                kill_process_group(Pid::from_child(&self.child), signal).ok();
            }
        }

        pub(super) fn has_exited(&mut self) -> bool {
            self.is_running() != Some(true)
        }

        pub(super) fn ask_to_leave(&mut self) {
            self.signal(Signal::TERM);
        }

        pub(super) fn kill(&mut self) {
            self.signal(Signal::KILL);
            self.child.kill().ok();
        }
    }
}

#[cfg(not(unix))]
impl Process {
    fn has_exited(&mut self) -> bool {
        !matches!(self.child.try_wait(), Ok(None))
    }

    fn ask_to_leave(&mut self) {}

    fn kill(&mut self) {
        self.child.kill().ok();
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.close_input();
        self.ask_to_leave();
        self.exits_in_time();
        self.kill();
        self.child.wait().ok();
    }
}

/// Up to the first line that is wrong.
fn read_lines(output: impl Read, size: usize, lines: &Sender<Result<Line, String>>) {
    let mut output = BufReader::with_capacity(1 << 16, output);
    let mut text = Vec::new();
    for number in 1.. {
        text.clear();
        let line = match output.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut text) {
            Ok(0) | Err(_) => return,
            Ok(length) if length as u64 == LONGEST_LINE => {
                Err(format!("printed a line {number} of more than {} MB", LONGEST_LINE >> 20))
            }
            Ok(_) if text.trim_ascii().is_empty() => continue,
            Ok(_) => line::parse(text.trim_ascii(), number, size),
        };
        let is_wrong = line.is_err();
        if lines.send(line).is_err() || is_wrong {
            return;
        }
    }
}

fn keep_end(mut stream: impl Read, kept: &Mutex<Vec<u8>>, _until_done: Sender<()>) {
    let mut chunk = [0; 1 << 14];
    while let Ok(length @ 1..) = stream.read(&mut chunk) {
        let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
        kept.extend(&chunk[..length]);
        let excess = kept.len().saturating_sub(LAST_BYTES);
        kept.drain(..excess);
    }
}
