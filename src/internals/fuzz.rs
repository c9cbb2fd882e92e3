//! Each reader as a function of any bytes, for `cargo fuzz` and for the tests.
//!
//! What a reader accepts is also used, since numbers that pass its checks can still trip a search
//! or a plot. Each returns `None` if the bytes were refused, and none may panic.

use std::path::Path;
use std::sync::LazyLock;
use std::sync::atomic::AtomicBool;

use clap::ValueEnum;

use crate::chart::Curves;
use crate::engine::{self, Limits, Outcome, Preset, Record, Setup};
use crate::format::text::decode;
use crate::format::{
    self, GenerateOptions, Instance, Layout, NamedText, ReadOptions, Rounding, workbook,
};
use crate::method::Setting;
use crate::problem::Kind;
use crate::study::report::{Report, Rivals, Style};
use crate::study::{Design, Finished, Manifest, Plan, Reproduction, instances};
use crate::tui::lesson::Lesson;
use crate::{perm, tui};

/// A larger instance is read but not searched, so that a slow case is a fault and not just large.
const MOST_WORK: u64 = 5000;
const MOST_SECONDS: f64 = 0.02;

/// The first line holds a file's name, and any of: a problem, a layout, a rounding, a size, a
/// preset, `#K`, `ROLE=HEADING`, `ignore:HEADING`, `open`, `first:NAME`, `last:NAME`, a range,
/// `capacity:Q`, `transpose` and `draw`. The file follows.
pub fn instance(bytes: &[u8]) -> Option<()> {
    let (line, file) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n')? + 1);
    let words = || str::from_utf8(line).unwrap_or_default().split_whitespace();
    let options = options(line);
    let selector = words().find_map(|word| word.strip_prefix('#'));
    let instance = format::parse(words().next()?, &decode(file).ok()?, selector, &options).ok()?;
    static PRESETS: LazyLock<Vec<Preset>> = LazyLock::new(|| Preset::built_in().collect());
    let preset =
        words().chain(["best"]).find_map(|word| PRESETS.iter().find(|it| it.name == word))?;
    let few: [Setting; 3] = ["population=4", "slots=3", "effort=2"].map(|it| it.parse().unwrap());
    if let Some(outcome) = Setup::new(instance, preset, &few).ok().and_then(briefly) {
        written_solutions_read_back(&outcome);
        words().any(|word| word == "draw").then(|| tui::picture_of(&outcome));
    }
    Some(())
}

fn options(line: &[u8]) -> ReadOptions {
    let words = || str::from_utf8(line).unwrap_or_default().split_whitespace();
    ReadOptions {
        problem: words().find_map(|word| word.parse().ok()),
        size: words().find_map(|word| word.parse().ok()),
        layout: words().find_map(|word| Layout::from_str(word, true).ok()),
        rounding: words().find_map(|word| Rounding::from_str(word, true).ok()),
        columns: words().filter_map(|word| word.parse().ok()).collect(),
        ignored: words()
            .filter_map(|word| word.strip_prefix("ignore:"))
            .map(String::from)
            .collect(),
        open: words().any(|word| word == "open"),
        first: words().find_map(|word| word.strip_prefix("first:")).map(String::from),
        last: words().find_map(|word| word.strip_prefix("last:")).map(String::from),
        range: words().find_map(|word| word.parse().ok()),
        capacity: words().find_map(|word| word.strip_prefix("capacity:")?.parse().ok()),
        transpose: words().any(|word| word == "transpose"),
        ..ReadOptions::default()
    }
}

/// A line of options as for [`instance`], then a sheet, and perhaps a form feed and a sheet of
/// demands. Nothing is searched, so that many more cases are tried.
pub fn sheet(bytes: &[u8]) -> Option<()> {
    let text = decode(bytes).ok()?;
    let (line, text) = text.split_once('\n')?;
    let mut sheets = text.split('\x0c').map(|text| NamedText { name: "fuzz.csv", text });
    let (first, options) = (sheets.next()?, options(line.as_bytes()));
    use_briefly(&format::parse_with_demands(first, "fuzz", sheets.next(), None, &options).ok()?);
    Some(())
}

/// A line of options, then a workbook. Since hardly any change leaves a zip archive whole, that
/// may be given as its parts: each a form feed, a line with its name, and its content.
pub fn workbook(bytes: &[u8]) -> Option<()> {
    let (line, file) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n')? + 1);
    let mut parts: Vec<(&str, &[u8])> = Vec::new();
    for part in file.split(|&byte| byte == b'\x0c').skip(1).filter(|_| file.starts_with(b"\x0c")) {
        let (name, content) = part.split_at(part.iter().position(|&byte| byte == b'\n')?);
        let name = str::from_utf8(name)
            .ok()
            .filter(|name| name.len() < 100 && parts.iter().all(|it| it.0 != *name))?;
        parts.push((name, content.trim_ascii()));
    }
    let sheets = if parts.is_empty() {
        workbook::read(file)
    } else {
        workbook::read(&workbook::pack(&parts))
    };
    // A few bytes can stand for millions of cells, which is slow and no fault.
    let sheets = sheets.ok().filter(|all| all.iter().all(|sheet| sheet.text.len() < 100_000))?;
    use_briefly(&format::parse_workbook("fuzz.xlsx", &sheets, None, None, &options(line)).ok()?);
    Some(())
}

/// Evaluates one solution, and reads it back from a workbook.
fn use_briefly(instance: &Instance) {
    let mut order = perm::identity(instance.problem.size());
    instance.problem.canonicalize(&mut order);
    instance.flaw(&order);
    if instance.problem.cost_work() <= MOST_WORK {
        let sheets =
            workbook::read(&instance.solution_file(&order, Path::new("best.xlsx"))).unwrap();
        let text = &sheets[0].text;
        let read = instance.parse_solution(text).unwrap_or_else(|fault| panic!("{fault}:\n{text}"));
        assert_eq!(read.cost, instance.problem.cost(&order), "{text}");
    }
}

/// The first line names a problem, and a solution of its instance of size 3 follows.
pub fn solution(bytes: &[u8]) -> Option<()> {
    let text = decode(bytes).ok()?;
    let (problem, text) = text.split_once('\n')?;
    let instance = small(problem.parse().ok()?);
    let order = instance.parse_solution(text).ok()?.order;
    assert!(order.len() == instance.problem.size() && perm::is_permutation(&order));
    Some(())
}

pub fn preset(bytes: &[u8]) -> Option<()> {
    let preset = Preset::parse("fuzz.ron", &decode(bytes).ok()?).ok()?;
    let instance = small(Kind::FlowShop);
    let again = Preset::parse("again.ron", &preset.text_with("", &[])).unwrap();
    assert_eq!(again.params(&instance), preset.params(&instance));
    Setup::new(instance, &preset, &[]).ok().and_then(briefly);
    Some(())
}

pub fn lesson(bytes: &[u8]) -> Option<()> {
    let lesson = Lesson::parse("fuzz.ron", &decode(bytes).ok()?).ok()?;
    let setup = names_no_path(&lesson).then(|| lesson.setup())?.ok()?;
    if let Some(Outcome { setup, view, timeline, .. }) = briefly(setup) {
        let units = setup.instance.problem.units();
        for cue in lesson.cues(&view.history, units) {
            cue.holds(&view.history, units);
            cue.text(&view.history, units);
        }
        lesson.rules().iter().for_each(|rules| _ = rules.attempt(timeline.branch()));
    }
    Some(())
}

/// A study file, or an experiment.
pub fn study(bytes: &[u8]) -> Option<()> {
    let text = decode(bytes).ok()?;
    let experiment = Reproduction::parse("fuzz.ron", &text).ok().map(|mut experiment| {
        experiment.thin(2);
        experiment
    });
    let design = match &experiment {
        Some(experiment) => experiment.design(None).ok()?,
        None => Design::parse(Path::new("fuzz.ron"), &text).ok()?,
    };
    let (arms, names) = (design.arms().ok()?, instances::expand(&design.instances).ok()?);
    let is_small = |name: &String| name.matches(char::is_numeric).count() < 4;
    if arms.len() * names.len() <= 40 && names.iter().all(is_small) && names_no_path(&design) {
        let plan = Plan::new(&design, &ReadOptions::default()).ok()?;
        let report = Report::of(plan.manifest, |_| None);
        if let Some(experiment) = experiment {
            experiment.table(&report).render(Style::Latex);
            experiment.verdicts(&report).map(|table| table.render(Style::Latex));
        }
    }
    Some(())
}

/// A study's manifest on the first line, and on the others its finished runs or a rival's rows.
pub fn results(bytes: &[u8]) -> Option<()> {
    let text = decode(bytes).ok()?;
    let (manifest, rest) = text.split_once('\n')?;
    let (manifest, runs) =
        (Manifest::parse("study.ron", manifest).ok()?, rest.lines().collect::<Vec<_>>());
    let mut rivals = Rivals::default();
    rivals.parse("fuzz.csv", rest, &manifest).ok();
    let cells: Vec<_> = manifest.cells().take(runs.len()).collect();
    let read = |cell| Finished::parse(runs[cells.iter().position(|&other| other == cell)?]);
    let (report, folder) = (Report::of(manifest, read).with(&rivals), tempfile::tempdir().unwrap());
    assert!(!(report.tables(Style::Markdown) + &report.csv()).contains('\x1b'));
    report.curves_csv();
    let plotted = report.plot(folder.path(), &Default::default());
    plotted.and(report.export_ioh(folder.path())).ok().map(drop)
}

pub fn record(bytes: &[u8]) -> Option<()> {
    let record = Record::parse("fuzz.ron", &decode(bytes).ok()?).ok()?;
    // An interrupted replay still makes generation 0.
    record.replay(Some(1), &AtomicBool::new(true), |_| {}).ok();
    if let Some(outcome) = briefly(record.resume().ok()?) {
        tui::picture_of(&outcome);
        let (instance, runs) =
            (&outcome.setup.instance, vec![(String::new(), &*outcome.view.history)]);
        let curves = Curves {
            instance,
            runs,
            edits: &[],
            is_race: false,
            across: ("seconds", &|sample| sample.seconds),
        };
        curves.save(&tempfile::tempdir().unwrap().path().join("curves")).unwrap();
    }
    Some(())
}

fn small(kind: Kind) -> Instance {
    let text = format::generate(kind, &GenerateOptions { size: 3, seed: 1, machines: Some(2) });
    let options = ReadOptions { problem: Some(kind), ..ReadOptions::default() };
    format::parse("small", &text.unwrap(), None, &options).unwrap()
}

/// Two more generations, or as much of them as is quick.
fn briefly(setup: Setup) -> Option<Outcome> {
    let problem = &setup.instance.problem;
    let limits = Limits {
        generations: Some(setup.first_boundary().saturating_add(2)),
        seconds: Some(MOST_SECONDS),
        ..Limits::default()
    };
    (problem.cost_work() <= MOST_WORK).then_some(())?;
    engine::solve(Setup { limits, threads: Some(1), ..setup }, &AtomicBool::new(false), |_| {}).ok()
}

fn written_solutions_read_back(Outcome { setup: Setup { instance, .. }, view, .. }: &Outcome) {
    let (order, cost) = (&view.best.order, view.best.cost);
    assert_eq!(instance.problem.cost(order), cost);
    instance.details(order);
    instance.problem.draw(order);
    for name in ["best", "best.csv"] {
        let text = instance.write_solution(order, Path::new(name));
        let read =
            instance.parse_solution(&text).unwrap_or_else(|fault| panic!("{fault}:\n{text}"));
        assert_eq!((read.cost, read.infeasibility), (cost, None), "{text}");
    }
}

/// Keeps the fuzzer from opening files beyond the current folder.
fn names_no_path(file: &impl std::fmt::Debug) -> bool {
    let text = format!("{file:?}");
    !["\"/", "../", "\"-\"", "\"-#"].iter().any(|path| text.contains(path))
}
