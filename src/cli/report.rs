//! `permlab report`.

use std::path::PathBuf;

use super::Failure;
use super::failure::{print, tell};
use crate::format::slugs;
use crate::study::Folder;
use crate::study::report::{Report, Style};

/// The median of a few unlike instances describes none of them.
const MOST_PLOTTED_ALONE: usize = 10;

#[derive(clap::Args)]
pub struct Args {
    /// A folder that `permlab bench` wrote
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Only these instances, by the names in the report [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    instances: Vec<String>,
    /// How the tables are written
    #[arg(long, value_enum, default_value = "text")]
    format: Style,
    /// Print a CSV row for each run, and nothing else
    #[arg(long, conflicts_with = "format")]
    csv: bool,
    /// Where the SVG plots go [default: plots in the study's folder, and with --csv nowhere]
    #[arg(long, value_name = "DIR")]
    plots: Option<PathBuf>,
    /// Also export the runs for IOHprofiler
    #[arg(long, value_name = "DIR")]
    ioh: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let (study, manifest) = Folder::open(&args.folder)?;
    let report = Report::open(&study, manifest.clone(), &args.instances)?;
    report.shortfall().inspect(|shortfall| tell("warning", shortfall));
    print(&if args.csv { report.csv() } else { report.tables(args.format) })?;
    if let Some(folder) = &args.ioh {
        report.export_ioh(folder)?;
    }
    if let Some(folder) = args.plots.or_else(|| (!args.csv).then(|| study.path().join("plots"))) {
        let files: Vec<_> =
            report.plot(&folder)?.iter().map(|file| file.display().to_string()).collect();
        tell("plots", files.join(", "));
        if (2..=MOST_PLOTTED_ALONE).contains(&report.instances().len()) {
            for (name, slug) in report.instances().zip(slugs(report.instances())) {
                Report::open(&study, manifest.clone(), std::slice::from_ref(name))?
                    .plot(&folder.join(slug))?;
            }
            tell("plots", "those pool the instances; each has its own in a folder beside them");
        }
    }
    Ok(())
}
