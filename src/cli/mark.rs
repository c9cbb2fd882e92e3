//! `permlab mark`.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use super::challenge::{Judge, Verdict};
use super::failure::{print, tell};
use super::options::Threads;
use super::{Failure, interrupt};
use crate::engine::{Edit, Record};
use crate::format::{csv_row, is_same_file, read_text};

#[derive(clap::Args)]
#[command(
    after_help = "Prints CSV, a row for each file: file, cost, beats_par, turns, same_as and fault."
)]
pub struct Args {
    /// The records that were handed in. Folders within it are read too
    folder: PathBuf,
    /// A built-in challenge or a lesson's file, from which alone the rules are taken
    #[arg(long, value_name = "NAME_OR_FILE")]
    challenge: String,
    #[command(flatten)]
    threads: Threads,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let judge = Judge::new(&args.challenge, args.threads.threads)?;
    let folder = args.folder.display();
    let mut paths = files_in(&args.folder)
        .map_err(|cause| Failure::Other(format!("cannot read the folder {folder}: {cause}")))?;
    paths.retain(|path| !is_same_file(path, Path::new(&args.challenge)));
    if paths.is_empty() {
        return Err(Failure::Other(format!("the folder {folder} holds no file to mark")));
    }
    let interrupt = interrupt::flag()?;
    print(&csv_row(["file", "cost", "beats_par", "turns", "same_as", "fault"]))?;
    let mut plays = Plays::default();
    for path in paths {
        let name = path.strip_prefix(&args.folder).unwrap_or(&path).to_string_lossy();
        let verdict = mark(&path, &judge, &interrupt);
        if interrupt.load(Ordering::Relaxed) {
            return Err(Failure::Other(format!("interrupted before {name} was marked")));
        }
        print(&match verdict {
            Ok(verdict) => {
                if let Some(release) = verdict.former {
                    let challenge = &args.challenge;
                    tell(
                        "note",
                        format!("{name} is judged by {challenge} as permlab {release} had it"),
                    );
                }
                let beats_par = verdict.attempt.beats_par.to_string();
                let turns = verdict.attempt.turns.len().to_string();
                let same_as = plays.enter(&name, &verdict).unwrap_or_default();
                csv_row([&*name, &verdict.score, &beats_par, &turns, &same_as, ""])
            }
            Err(failure) => csv_row([&name, "", "false", "", "", failure.cause()]),
        })?;
    }
    Ok(())
}

fn mark(path: &Path, judge: &Judge, interrupt: &AtomicBool) -> Result<Verdict, Failure> {
    // A pipe would be waited for, and the rest never marked.
    if !path.is_file() {
        return Err(Failure::Other("it is no file that can be read".into()));
    }
    judge.judge(&Record::parse("the file", &read_text(path)?)?, interrupt)
}

/// By name, without hidden ones. A folder within it that cannot be read stands for itself.
fn files_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        let entry = entry?;
        if entry.file_name().as_encoded_bytes().starts_with(b".") {
            continue;
        }
        let within = entry.file_type()?.is_dir().then(|| files_in(&entry.path()).ok()).flatten();
        files.extend(within.unwrap_or_else(|| vec![entry.path()]));
    }
    files.sort();
    Ok(files)
}

/// Each seed with its turns, and the first file that had them.
#[derive(Default)]
struct Plays(Vec<((u64, Vec<String>), String)>);

impl Plays {
    /// Returns the earlier file with the same play, if there is one.
    fn enter(&mut self, file: &str, Verdict { attempt, .. }: &Verdict) -> Option<String> {
        // The order of turns within a generation makes no difference.
        let mut turns: Vec<_> = attempt.turns.iter().map(Edit::to_string).collect();
        turns.sort();
        let play = (attempt.branch.start.seed, turns);
        let earlier = self.0.iter().find(|(known, _)| *known == play).map(|(_, file)| file.clone());
        self.0.push((play, file.into()));
        earlier
    }
}
