//! A study as a Slurm array, with a shard for each task.

use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::cli::failure::{print, tell};
use crate::cli::{Failure, interrupt, shell};
use crate::study::{Folder, Plan, Shard};

/// NFS may hide a new file for up to a minute.
const FILE_SYSTEM_DELAY: Duration = Duration::from_secs(65);
const POLL: Duration = Duration::from_millis(100);

#[derive(clap::Args)]
#[command(next_help_heading = "Slurm")]
#[group(id = "slurm-options")]
pub struct Args {
    /// Submit an array of up to N tasks, and wait for them
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    slurm: Option<u32>,
    /// Print the array's script instead of submitting it
    #[arg(long, requires = "slurm")]
    print_script: bool,
    /// Options for sbatch, after --
    #[arg(last = true, value_name = "SBATCH_OPTIONS", requires = "slurm")]
    sbatch: Vec<String>,
}

impl Args {
    pub fn is_wanted(&self) -> bool {
        self.slurm.is_some()
    }

    pub fn prints_script(&self) -> bool {
        self.print_script
    }

    /// No more than there are runs.
    fn shards(&self, plan: &Plan) -> usize {
        plan.manifest.cells().take(self.slurm.unwrap_or(1) as usize).count()
    }

    fn names_its_own_tasks(&self) -> bool {
        self.sbatch.iter().any(|option| option.starts_with("--array") || option.starts_with("-a"))
    }
}

/// Ascending numbers as Slurm takes them: "1-3,7".
fn ranges(tasks: &[usize]) -> String {
    let range = |run: &[usize]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    tasks.chunk_by(|a, b| a + 1 == *b).map(range).collect::<Vec<_>>().join(",")
}

/// Runs the `tasks` among so many `shards`.
fn script(args: &super::Args, tasks: &[usize], shards: usize) -> Result<String, Failure> {
    let folder = shell::working_folder()?;
    let program = shell::program()?;
    let array = ranges(tasks);
    let threads = args
        .threads
        .threads
        .map_or("\"${SLURM_CPUS_PER_TASK:-1}\"".into(), |threads| threads.to_string());
    Ok(format!(
        "#!/bin/sh\n#SBATCH --job-name=permlab\n#SBATCH --array={array}\ncd {folder} || exit 1\n\
         exec {program} bench {} --shard \"$SLURM_ARRAY_TASK_ID/{shards}\" --threads {threads}\n",
        shell::line(&args.call())
    ))
}

pub fn print_script(args: &super::Args, plan: &Plan) -> Result<(), Failure> {
    if !args.slurm.sbatch.is_empty() {
        tell("note", format!("submit it with `sbatch {} SCRIPT`", shell::line(&args.slurm.sbatch)));
    }
    let shards = args.slurm.shards(plan);
    print(&script(args, &Vec::from_iter(1..=shards), shards)?)
}

/// The folder of the tasks' logs. Slurm reads a log's whole path as a pattern, folder included.
struct Logs(PathBuf);

impl Logs {
    /// One backslash turns every % of the pattern off, so that all tasks share a log.
    fn are_shared(&self) -> bool {
        self.0.to_string_lossy().contains('\\')
    }

    fn name(&self, job: &str, task: &str) -> String {
        if self.are_shared() { "slurm.log".into() } else { format!("slurm-{job}_{task}.log") }
    }

    fn pattern(&self) -> String {
        let special = if self.are_shared() { "\\" } else { "%" };
        let folder = self.0.to_string_lossy().replace(special, &special.repeat(2));
        format!("{folder}/{}", self.name("%A", "%a"))
    }
}

/// Waits for the array, and fails with the tasks that left runs undone.
pub fn submit(args: &super::Args, plan: &Plan, folder: &Folder) -> Result<(), Failure> {
    let count = args.slurm.shards(plan);
    let interrupt = interrupt::flag()?;
    let is_undone = |&index: &usize| !plan.missing(Shard { index, count }, folder).is_empty();
    let mut undone: Vec<_> = (1..=count).filter(is_undone).collect();
    let logs = Logs(std::path::absolute(&args.out).map_err(cannot_run)?);
    let (job, status) = run_sbatch(args, &script(args, &undone, count)?, &logs, &interrupt)?;

    let expects_all = status.success() && !args.slurm.names_its_own_tasks();
    let deadline = Instant::now() + if expects_all { FILE_SYSTEM_DELAY } else { Duration::ZERO };
    for round in 0.. {
        folder.look_again();
        undone.retain(is_undone);
        if undone.is_empty() || Instant::now() >= deadline || interrupt.load(Ordering::Relaxed) {
            break;
        }
        if round == 0 {
            tell("note", "the tasks have ended well; waiting for their files to show");
        }
        std::thread::sleep(10 * POLL);
    }
    let Some(first) = undone.first() else {
        if !status.success() {
            tell("warning", format!("all runs are there, but sbatch ended with {status}"));
        }
        return Ok(());
    };
    Err(Failure::Other(format!(
        "these tasks of job {job} failed: {}; see {}. The same command makes the missing runs",
        ranges(&undone),
        args.out.join(logs.name(&job, &first.to_string())).display()
    )))
}

fn cannot_run(cause: std::io::Error) -> Failure {
    Failure::Other(format!("cannot run sbatch: {cause}"))
}

/// Returns the job's id, once the job has ended.
fn run_sbatch(
    args: &super::Args,
    script: &str,
    logs: &Logs,
    interrupt: &AtomicBool,
) -> Result<(String, ExitStatus), Failure> {
    // A quiet sbatch would keep the id to itself.
    let options = args.slurm.sbatch.iter().filter(|it| !["--quiet", "-Q"].contains(&it.as_str()));
    let mut sbatch = Command::new("sbatch")
        .args(["--wait", "--parsable", "--open-mode=append", "--output", &logs.pattern()])
        .args(options)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .map_err(cannot_run)?;
    // If sbatch has refused its options and left, it has said why, and the lack of a job shows below.
    sbatch.stdin.take().map(|mut input| input.write_all(script.as_bytes()));
    let (sender, ids) = crossbeam_channel::unbounded::<String>();
    let output = sbatch.stdout.take().map(BufReader::new);
    std::thread::spawn(move || {
        for line in output.into_iter().flat_map(BufRead::lines).map_while(Result::ok) {
            // On a federation the cluster's name follows the id.
            let id = line.split(';').next().filter(|id| id.parse::<u64>().is_ok());
            id.map(|id| sender.send(id.into()));
        }
    });
    let mut job = None;
    let status = loop {
        let ended = sbatch.try_wait().map_err(cannot_run)?;
        if job.is_some() {
            std::thread::sleep(POLL);
        } else if let Ok(id) = ids.recv_timeout(if ended.is_some() { 20 * POLL } else { POLL }) {
            let folder = args.out.display();
            tell(
                "note",
                format!("waiting for job {id}, whose logs go to {folder}; `scancel {id}` stops it"),
            );
            job = Some(id);
        }
        if interrupt.load(Ordering::Relaxed) {
            sbatch.kill().and_then(|()| sbatch.wait()).ok();
            return Err(Failure::Other(match job {
                Some(id) => format!("interrupted, but job {id} runs on; `scancel {id}` stops it"),
                None => "interrupted; `squeue --me --name=permlab` shows whether the job was taken"
                    .into(),
            }));
        }
        if let Some(status) = ended {
            break status;
        }
    };
    let job =
        job.ok_or_else(|| Failure::Other(format!("sbatch did not take the job ({status})")))?;
    Ok((job, status))
}
