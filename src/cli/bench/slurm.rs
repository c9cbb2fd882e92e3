//! A study as a Slurm array, with a shard for each task.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use crate::cli::failure::{print, tell};
use crate::cli::{Failure, shell};
use crate::study::{Folder, Plan, Shard};

#[derive(clap::Args)]
#[command(next_help_heading = "Slurm")]
#[group(id = "slurm-options")]
pub struct Args {
    /// Submit an array of N tasks, and wait for them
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

    fn tasks(&self) -> usize {
        self.slurm.unwrap_or(1) as usize
    }
}

fn script(args: &super::Args) -> Result<String, Failure> {
    let quoted = |path: std::io::Result<PathBuf>| {
        path.map(|path| shell::quote(&path.to_string_lossy()))
            .map_err(|cause| Failure::Other(format!("cannot tell where permlab runs: {cause}")))
    };
    let (folder, program, tasks) =
        (quoted(std::env::current_dir())?, quoted(std::env::current_exe())?, args.slurm.tasks());
    let threads = args
        .threads
        .threads
        .map_or("\"${SLURM_CPUS_PER_TASK:-1}\"".into(), |threads| threads.to_string());
    Ok(format!(
        "#!/bin/sh\n#SBATCH --job-name=permlab\n#SBATCH --array=1-{tasks}\ncd {folder} || exit 1\n\
         exec {program} bench {} --shard \"$SLURM_ARRAY_TASK_ID/{tasks}\" --threads {threads}\n",
        shell::line(&args.call())
    ))
}

pub fn print_script(args: &super::Args) -> Result<(), Failure> {
    if !args.slurm.sbatch.is_empty() {
        tell("note", format!("submit it with `sbatch {} SCRIPT`", shell::line(&args.slurm.sbatch)));
    }
    print(&script(args)?)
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
    let (script, count) = (script(args)?, args.slurm.tasks());
    let failed = |cause| Failure::Other(format!("cannot run sbatch: {cause}"));
    let mut sbatch = Command::new("sbatch");
    let logs = Logs(std::path::absolute(&args.out).map_err(failed)?);
    sbatch.args(["--wait", "--parsable", "--open-mode=append", "--output", &logs.pattern()]);
    let mut sbatch = sbatch
        .args(&args.slurm.sbatch)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .map_err(failed)?;
    // If sbatch has refused its options and left, it has said why, and the lack of a job shows below.
    sbatch.stdin.take().map(|mut input| input.write_all(script.as_bytes()));
    tell("note", format!("waiting for {count} tasks; their logs go to {}", args.out.display()));
    let output = sbatch.wait_with_output().map_err(failed)?;
    let job: String =
        String::from_utf8_lossy(&output.stdout).chars().take_while(char::is_ascii_digit).collect();
    if job.is_empty() {
        return Err(Failure::Other("sbatch did not take the job".into()));
    }
    let undone: Vec<_> = (1..=count)
        .filter(|&index| !plan.missing(Shard { index, count }, folder).is_empty())
        .map(|index| index.to_string())
        .collect();
    let Some(first) = undone.first() else { return Ok(()) };
    let log = args.out.join(logs.name(&job, first));
    Err(Failure::Other(format!(
        "these tasks of job {job} failed: {}; see {}. The same command makes the missing runs",
        undone.join(", "),
        log.display()
    )))
}
