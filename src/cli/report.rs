//! `permlab report`.

use std::path::{Path, PathBuf};

use super::Failure;
use super::failure::{print, tell};
use super::outputs::{check_spared, check_writable};
use crate::engine;
use crate::format::slugs;
use crate::study::report::{Report, Rivals, Style, Targets};
use crate::study::{Folder, Manifest};

/// The median of a few unlike instances describes none of them.
const MOST_PLOTTED_ALONE: usize = 10;

#[derive(clap::Args)]
pub struct Args {
    /// A folder that `permlab bench` wrote, or without a study a first CSV file
    #[arg(value_name = "DIR")]
    source: PathBuf,
    /// Rivals' results, with the columns instance,preset,seed,cost and optionally evaluations and seconds. Several rows of one run are its curve
    #[arg(value_name = "CSV")]
    rivals: Vec<PathBuf>,
    /// Only these instances, by the names in the report [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    instances: Vec<String>,
    /// How the tables are written
    #[arg(long, value_enum, default_value = "text")]
    format: Style,
    /// Print a CSV row for each run, and nothing else
    #[arg(long, conflicts_with = "format")]
    csv: bool,
    /// Also write a CSV row for each new best of each run
    #[arg(long, value_name = "FILE")]
    curves: Option<PathBuf>,
    /// Where the SVG plots go [default: plots in the study's folder, and with --csv or without a study nowhere]
    #[arg(long, value_name = "DIR")]
    plots: Option<PathBuf>,
    /// The target of the time-to-target plot, as a gap in percent [default: each instance's median cost]
    #[arg(long, value_name = "PERCENT", value_parser = percent)]
    target_gap: Option<f64>,
    /// The targets of the ECDF, as gaps in percent [default: 0,0.1,0.2,0.5,1,2,5,10,20,50]
    #[arg(long, value_name = "LIST", value_parser = percent, value_delimiter = ',')]
    ecdf_gaps: Vec<f64>,
    /// Also export the runs for IOHprofiler
    #[arg(long, value_name = "DIR")]
    ioh: Option<PathBuf>,
}

fn percent(text: &str) -> Result<f64, String> {
    let gap = text.trim_end_matches('%').parse().ok().filter(|gap: &f64| gap.is_finite());
    gap.ok_or_else(|| "expected a percentage, such as 1.5".into())
}

pub fn run(args: Args) -> Result<(), Failure> {
    let mut files = args.rivals.clone();
    let (study, mut manifest) = if is_results_file(&args.source) {
        files.insert(0, args.source.clone());
        (None, Manifest::new(Vec::new(), 1))
    } else {
        Folder::open(&args.source).map(|(study, manifest)| (Some(study), manifest))?
    };
    if let Some(path) = &args.curves {
        files.iter().try_for_each(|file| check_spared(path, file, "results"))?;
        check_writable(path)?;
    }
    let rivals = Rivals::read(&files, &mut manifest)?;
    let open = |names: &[String]| {
        let report = Report::narrowed(manifest.clone(), names, |cell| study.as_ref()?.read(cell));
        report.map(|report| report.with(&rivals))
    };
    let report = open(&args.instances)?;
    let beside_study = study.as_ref().filter(|_| !args.csv).map(|it| it.path().join("plots"));
    let plots = args.plots.clone().or(beside_study);
    let mut warnings = [rivals.warnings.clone(), report.warnings()].concat();
    if plots.is_some() {
        warnings.extend(report.curve_warnings());
    }
    warnings.iter().for_each(|warning| tell("warning", warning));
    print(&if args.csv { report.csv() } else { report.tables(args.format) })?;
    if let Some(path) = &args.curves {
        engine::save(path, &report.curves_csv())?;
    }
    if let Some(folder) = &args.ioh {
        report.export_ioh(folder)?.inspect(|warning| tell("warning", warning));
    }
    let Some(folder) = plots else {
        if !args.csv {
            tell("note", "--plots DIR draws the plots");
        }
        return Ok(());
    };
    let targets = args.targets();
    let drawn = report.plot(&folder, &targets)?;
    tell("plots", Vec::from_iter(drawn.iter().map(|file| file.display().to_string())).join(", "));
    if (2..=MOST_PLOTTED_ALONE).contains(&report.instances().len()) {
        for (name, slug) in report.instances().zip(slugs(report.instances())) {
            open(std::slice::from_ref(name))?.plot(&folder.join(slug), &targets)?;
        }
        tell("plots", "those pool the instances; each has its own in a folder beside them");
    }
    Ok(())
}

/// Every file of a study ends in `.ron`.
fn is_results_file(path: &Path) -> bool {
    let ends_in = |ending: &str| path.extension().is_some_and(|own| own == ending);
    !path.is_dir() && !ends_in("ron") && (path.exists() || ends_in("csv"))
}

impl Args {
    fn targets(&self) -> Targets {
        let several = Some(self.ecdf_gaps.clone()).filter(|gaps| !gaps.is_empty());
        Targets { single: self.target_gap, several: several.unwrap_or(Targets::default().several) }
    }
}
