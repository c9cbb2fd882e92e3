//! The one table of `:` commands, which parses them, completes them and writes their help.

use super::keys::{Action, Saved};
use super::lesson::Lesson;
use super::panel::Across;
use crate::engine::Preset;
use crate::format;
use crate::method::{PARAMETERS, ParamError, Parameter};
use crate::study::whatif;

pub struct Command {
    pub name: &'static str,
    /// Empty if it takes nothing.
    pub argument: &'static str,
    pub help: &'static str,
    parse: fn(&str) -> Result<Action, String>,
    /// What the word being typed could be. Those that do not begin with it are dropped afterwards.
    offer: fn(&str) -> Vec<String>,
}

pub static COMMANDS: &[Command] = &[
    Command {
        name: "set",
        argument: "NAME=VALUE",
        help: "set one parameter or several: :set phi=0.4 cr=0.9",
        parse: settings,
        offer: offer_settings,
    },
    Command {
        name: "whatif",
        argument: "NAME=VALUE",
        help: "test an edit on many futures, or several values: :whatif phi=0.2,0.4,0.8",
        parse: |text| {
            let tight =
                text.split('=').map(str::trim).collect::<Vec<_>>().join("=").replace(", ", ",");
            whatif::parse(tight.split_whitespace())
                .map(Action::WhatIf)
                .map_err(|error| error.to_string())
        },
        offer: offer_settings,
    },
    Command {
        name: "goto",
        argument: "N",
        help: "go to generation N, and pause",
        parse: |text| {
            text.parse()
                .map(Action::Goto)
                .map_err(|_| format!("a generation is a whole number, not {text:?}"))
        },
        offer: nothing,
    },
    Command {
        name: "race",
        argument: "A,B",
        help: "run two to four presets side by side",
        parse: |text| {
            Ok(Action::Race(
                text.split([',', ' ']).filter(|name| !name.is_empty()).map(String::from).collect(),
            ))
        },
        offer: |word| {
            let chosen = &word[..word.rfind(',').map_or(0, |comma| comma + 1)];
            Preset::built_in().map(|preset| format!("{chosen}{}", preset.name)).collect()
        },
    },
    Command {
        name: "lesson",
        argument: "NAME",
        help: "play a lesson",
        parse: |text| Ok(Action::Lesson(text.into())),
        offer: |_| Lesson::built_in().map(|lesson| lesson.name).collect(),
    },
    Command {
        name: "save",
        argument: "FILE",
        help: "save the run as a record",
        parse: |file| Ok(Action::Save(Saved::Record, file.into())),
        offer: nothing,
    },
    Command {
        name: "save-preset",
        argument: "FILE",
        help: "save the knobs as a preset",
        parse: |file| Ok(Action::Save(Saved::Preset, file.into())),
        offer: nothing,
    },
    Command {
        name: "out",
        argument: "FILE",
        help: "save the best solution",
        parse: |file| Ok(Action::Save(Saved::Solution, file.into())),
        offer: nothing,
    },
    Command {
        name: "shot",
        argument: "FILE.png",
        help: "save the screen as PNG or SVG",
        parse: |file| Ok(Action::Save(Saved::Screen, file.into())),
        offer: nothing,
    },
    Command {
        name: "export",
        argument: "NAME",
        help: "save the curves as NAME.csv, and their plot as NAME.svg",
        parse: |file| Ok(Action::Save(Saved::Curves, file.into())),
        offer: nothing,
    },
    Command {
        name: "open",
        argument: "INSTANCE",
        help: "open an instance or a record; a problem's name may follow",
        parse: |text| match text.rsplit_once(' ').map(|(spec, problem)| (spec, problem.parse())) {
            Some((spec, Ok(problem))) => Ok(Action::Open(spec.trim().into(), Some(problem))),
            _ => Ok(Action::Open(text.into(), None)),
        },
        offer: |_| format::catalogue().into_iter().map(|entry| entry.name).collect(),
    },
    Command {
        name: "preset",
        argument: "NAME",
        help: "switch to a built-in preset or a preset file",
        parse: |text| Ok(Action::Preset(text.into())),
        offer: |_| Preset::built_in().map(|preset| preset.name).collect(),
    },
    Command {
        name: "seed",
        argument: "N",
        help: "restart with another seed",
        parse: |text| match text.parse() {
            Ok(seed) => Ok(Action::Restart { seed: Some(seed) }),
            Err(_) => Err(format!("a seed is a whole number from 0 to {}, not {text:?}", u64::MAX)),
        },
        offer: nothing,
    },
    Command {
        name: "back",
        argument: "",
        help: "return to the run that a restart, race, lesson or :open replaced",
        parse: |_| Ok(Action::PreviousRun),
        offer: nothing,
    },
    Command {
        name: "axis",
        argument: "NAME",
        help: "curves by generations, evaluations or seconds",
        parse: |text| match Across::ALL.into_iter().find(|across| across.name() == text) {
            Some(across) => Ok(Action::Across(Some(across))),
            None => Err(format!(
                "there is no axis {text:?}; choose from {}",
                Across::ALL.map(Across::name).join(", ")
            )),
        },
        offer: |_| Across::ALL.map(|across| across.name().into()).into(),
    },
    Command {
        name: "help",
        argument: "",
        help: "this help",
        parse: |_| Ok(Action::Help),
        offer: nothing,
    },
    Command {
        name: "quit",
        argument: "",
        help: "leave the lab",
        parse: |_| Ok(Action::Quit),
        offer: nothing,
    },
];

pub fn parse(line: &str) -> Result<Action, String> {
    let (name, argument) = line.trim().split_once(' ').unwrap_or((line.trim(), ""));
    let command = named(name).ok_or_else(|| {
        let names: Vec<_> = COMMANDS.iter().map(|command| command.name).collect();
        format!("there is no command {name:?}; choose from {}", names.join(", "))
    })?;
    match (command.argument, argument.trim()) {
        ("", extra) if !extra.is_empty() => {
            Err(format!(":{} takes nothing after it", command.name))
        }
        (_, "") if command.name == "whatif" => Ok(Action::WhatIf(Vec::new())),
        ("NAME", "") if command.name == "export" => (command.parse)("curves"),
        (wanted, "") if !wanted.is_empty() => {
            let offers = (command.offer)("");
            let choices = if (1..=20).contains(&offers.len()) {
                format!(", from {}", offers.join(", "))
            } else {
                String::new()
            };
            Err(format!("write :{} {wanted}{choices}", command.name))
        }
        (_, argument) => (command.parse)(argument),
    }
}

/// What the last word of `line` could be.
pub fn offers(line: &str) -> Vec<String> {
    match line.trim_start().split_once(' ') {
        None => COMMANDS.iter().map(|command| format!("{} ", command.name)).collect(),
        Some((name, rest)) => named(name).map_or_else(Vec::new, |command| {
            (command.offer)(rest.rsplit(' ').next().unwrap_or(rest))
        }),
    }
}

/// By its name, or by a beginning that no other shares, such as `q`.
fn named(name: &str) -> Option<&'static Command> {
    let name = name.to_lowercase();
    let begun: Vec<_> = COMMANDS.iter().filter(|command| command.name.starts_with(&name)).collect();
    begun.iter().copied().find(|command| command.name == name || begun.len() == 1)
}

fn nothing(_: &str) -> Vec<String> {
    Vec::new()
}

fn settings(text: &str) -> Result<Action, String> {
    let tight = text.split('=').map(str::trim).collect::<Vec<_>>().join("=");
    let settings: Result<_, ParamError> = tight.split_whitespace().map(str::parse).collect();
    settings.map(Action::Set).map_err(|error| error.to_string())
}

fn offer_settings(word: &str) -> Vec<String> {
    let Some((name, _)) = word.split_once('=') else {
        return PARAMETERS.iter().map(|row| format!("{}=", row.name)).collect();
    };
    let words = Parameter::named(name).ok().and_then(|row| row.domain.words());
    words.unwrap_or_default().iter().map(|word| format!("{name}={word}")).collect()
}
