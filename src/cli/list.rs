//! `permlab list`.

use clap::ValueEnum;

use super::Failure;
use super::failure::print;
use crate::engine::Preset;
use crate::format;
use crate::method::{Method, PARAMETERS, Params};
use crate::problem::Kind;
use crate::study::Reproduction;
use crate::tui::lesson::Lesson;

#[derive(clap::Args)]
pub struct Args {
    /// Only this, and in full [default: everything]
    topic: Option<Topic>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Topic {
    Problems,
    Instances,
    Presets,
    Parameters,
    Lessons,
    Experiments,
    Versions,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let section = |&topic: &Topic| {
        let (title, rows) = match topic {
            Topic::Problems => (
                "Problems",
                Kind::all().map(|kind| vec![kind.to_string(), kind.description().into()]).collect(),
            ),
            Topic::Instances => ("Instances", instances(args.topic.is_some())),
            Topic::Presets => (
                "Presets",
                Preset::built_in().map(|preset| vec![preset.name, preset.about]).collect(),
            ),
            Topic::Lessons => (
                "Lessons",
                Lesson::built_in().map(|lesson| vec![lesson.name, lesson.title]).collect(),
            ),
            Topic::Experiments => (
                "Experiments",
                Reproduction::built_in().map(|one| vec![one.name, one.about]).collect(),
            ),
            Topic::Parameters => ("Parameters", parameters()),
            Topic::Versions => ("Versions of the searches", versions()),
        };
        format!("{title}\n{}", columns(&rows))
    };
    let topics = Topic::value_variants()
        .iter()
        .filter(|&&topic| args.topic.is_none_or(|wanted| wanted == topic));
    print(&topics.map(section).collect::<Vec<_>>().join("\n"))
}

/// Unless `in_full`, neighbours of one kind and size share a row.
fn instances(in_full: bool) -> Vec<Vec<String>> {
    let entries = format::catalogue();
    let runs = entries
        .chunk_by(|one, next| !in_full && (one.kind, &one.summary) == (next.kind, &next.summary));
    runs.map(|run| {
        let names = if let [first, .., last] = run {
            format!("{}..{}", first.name, last.name)
        } else {
            run[0].name.clone()
        };
        vec![names, run[0].kind.to_string(), run[0].summary.clone()]
    })
    .collect()
}

fn parameters() -> Vec<Vec<String>> {
    let defaults = Params::default();
    let rows = PARAMETERS.iter().flat_map(|row| {
        let values = format!(
            "{}; {} unless a preset says otherwise",
            row.domain.describe(),
            defaults.setting(row).text()
        );
        [vec![row.name.into(), row.help.into()], vec![String::new(), values]]
    });
    rows.collect()
}

fn versions() -> Vec<Vec<String>> {
    let methods = Method::ALL.iter().map(|method| (method.word(), method.version()));
    let problems = Kind::all().map(|kind| (kind.name(), kind.search_version()));
    let searches = methods.chain(problems).map(|(name, version)| (name.into(), version));
    let constructions =
        Kind::all().map(|kind| (kind.construction_name(), kind.construction_version()));
    searches.chain(constructions).map(|(name, version)| vec![name, version.to_string()]).collect()
}

fn columns(rows: &[Vec<String>]) -> String {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells: String =
            row.iter().zip(&widths).map(|(cell, &width)| format!("  {cell:width$}")).collect();
        format!("{}\n", cells.trim_end())
    };
    rows.iter().map(line).collect()
}
