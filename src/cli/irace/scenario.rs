//! The files of a race: `irace` starts in their folder without an argument.

use std::collections::BTreeMap;
use std::path::Path;

use crate::cli::failure::tell;
use crate::cli::running::Running;
use crate::cli::{Failure, shell};
use crate::engine::{self, EngineError, Preset};
use crate::format::Instance;
use crate::study::irace::Space;

const DEFAULT_EXPERIMENTS: u64 = 2000;

/// What the whole race may spend.
#[derive(clap::Args)]
pub struct Budget {
    /// The scenario's number of runs [default: 2000]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..), requires = "scenario")]
    max_experiments: Option<u64>,
    /// Or the seconds of all its runs together
    #[arg(long, value_name = "S", value_parser = clap::value_parser!(u64).range(1..), requires = "scenario", conflicts_with = "max_experiments")]
    max_time: Option<u64>,
}

/// Each of the `instances` comes with the name that it was opened by.
pub fn write(
    folder: &Path,
    running: &Running,
    budget: &Budget,
    instances: &[(&str, &Instance)],
    space: &Space,
) -> Result<(), Failure> {
    let runner = runner(running)?;
    let budget = match budget.max_time {
        Some(seconds) => format!("maxTime = {seconds}"),
        None => {
            format!("maxExperiments = {}", budget.max_experiments.unwrap_or(DEFAULT_EXPERIMENTS))
        }
    };
    let scenario = format!(
        "parameterFile = \"parameters.txt\"\ntargetRunner = \"./target-runner\"\n\
         # Otherwise irace puts a folder in front of each name.\ntrainInstancesDir = \"\"\n\
         trainInstancesFile = \"instances.txt\"\n{budget}\n"
    );
    let names = ["instances.txt", "parameters.txt", "target-runner", "scenario.txt"];
    for (_, instance) in instances {
        names.iter().try_for_each(|name| instance.check_spared(&folder.join(name)))?;
    }
    engine::make_folder(folder)?;
    let texts = [copy_instances(folder, instances)?, space.parameter_file(), runner, scenario];
    for (name, text) in names.iter().zip(texts) {
        engine::save(&folder.join(name), &text)?;
    }
    #[cfg(unix)]
    {
        let path = folder.join("target-runner");
        let mode = std::os::unix::fs::PermissionsExt::from_mode(0o755);
        std::fs::set_permissions(&path, mode)
            .map_err(|source| EngineError::Write { path, source })?;
    }
    tell(
        "done",
        format!("`cd {} && irace` runs the race", shell::quote(&folder.to_string_lossy())),
    );
    Ok(())
}

fn runner(running: &Running) -> Result<String, Failure> {
    let limits = running.stopping.limits();
    if limits.seconds.is_none() && limits.evaluations.is_none() {
        return Err(Failure::WrongCall(
            "a scenario needs --evaluations or --time, so that every configuration gets the same work".into(),
        ));
    }
    let preset = running.preset.as_deref().unwrap_or("best");
    let (preset, settings) = Preset::split(preset);
    let file = Path::new(preset).canonicalize().ok().filter(|path| path.is_file());
    let preset = file.map_or(preset.into(), |path| path.to_string_lossy().into_owned());
    let options: Vec<_> =
        [format!("--preset={preset}{settings}"), "--threads=1".into(), "--print-time".into()]
            .into_iter()
            .chain(running.set.iter().map(|setting| format!("--set={setting}")))
            .chain(running.stopping.arguments())
            .chain(running.reading.options().arguments())
            .collect();
    Ok(format!(
        "#!/bin/sh\ncd \"$(dirname \"$0\")\" || exit 1\nexec {} irace \"$@\" {}\n",
        shell::program()?,
        shell::line(&options)
    ))
}

/// Returns irace's list of them. irace hands each name to a shell as it stands, so the files are
/// copied under names that need no quotes.
fn copy_instances(folder: &Path, instances: &[(&str, &Instance)]) -> Result<String, Failure> {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "._-:".contains(letter);
    let mut list = String::new();
    let mut copies = BTreeMap::new();
    for (name, instance) in instances {
        let file = instance.file().map(|file| (file, file.to_string_lossy()));
        let (mut line, selector) = match &file {
            Some((_, file)) => {
                (String::new(), name.strip_prefix(&**file).and_then(|rest| rest.strip_prefix('#')))
            }
            None => name
                .split_once('#')
                .map_or((name.to_string(), None), |(recipe, seed)| (recipe.into(), Some(seed))),
        };
        if let Some((file, _)) = file {
            if !copies.contains_key(file) {
                let own = file
                    .file_name()
                    .unwrap_or_default()
                    .to_string_lossy()
                    .replace(|it| !is_plain(it), "_");
                // A name such as wt40.txt tells how to read the file, so a folder keeps namesakes apart.
                let inner = format!("instances/{}", copies.len() + 1);
                let copy = format!("{inner}/{own}");
                let path = folder.join(&copy);
                instances.iter().try_for_each(|(_, other)| other.check_spared(&path))?;
                engine::make_folder(&folder.join(inner))?;
                let copied = std::fs::read(file).and_then(|bytes| std::fs::write(&path, bytes));
                copied.map_err(|source| EngineError::Write { path, source })?;
                copies.insert(file, copy);
            }
            line.clone_from(&copies[file]);
        }
        if selector.is_some_and(|selector| !selector.chars().all(is_plain)) {
            return Err(Failure::WrongCall(format!(
                "irace cannot pass {name} on; name it by its number in the file"
            )));
        }
        list += &selector.map_or(format!("{line}\n"), |selector| format!("{line}@{selector}\n"));
    }
    Ok(list)
}
