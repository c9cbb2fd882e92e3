//! The instances that rows of results name: a study's, or without one those of the rows themselves.

use std::collections::BTreeMap;

use super::rows::{Row, Rows};
use crate::format::{self, ReadOptions, csv_cell, plain};
use crate::problem::{Kind, MAX_COST, Units};
use crate::study::manifest::{Manifest, Subject};

const MOST_INSTANCES: usize = 2000;

/// By its name in the study, that name as `report --csv` writes it, or the name of its file.
pub fn place_of(study: &Manifest, name: &str) -> Option<usize> {
    let subjects = || study.instances.iter();
    let written = plain(name);
    subjects().position(|it| it.name == written).or_else(|| {
        let short = short(name);
        subjects().position(|it| it.name.eq_ignore_ascii_case(&short) || csv_cell(&it.name) == name)
    })
}

/// "wt40#3" for "data/wt40.txt#3".
fn short(name: &str) -> String {
    let (file, selector) = name.split_at(name.rfind('#').unwrap_or(name.len()));
    format!("{}{selector}", format::stem(file))
}

/// Adds the instances that `rows` name and `study` lacks.
pub fn gather(study: &mut Manifest, rows: &Rows) -> Result<(), String> {
    rows.each(|row| {
        let name = row.text("instance");
        let place = match place_of(study, name) {
            Some(place) => place,
            None if name.is_empty() => return Err(row.refusal("instance", "a name")),
            None if study.instances.len() == MOST_INSTANCES => {
                return Err(format!("there are more than {MOST_INSTANCES} instances"));
            }
            None => {
                study.instances.push(subject_of(row));
                study.instances.len() - 1
            }
        };
        let subject = &mut study.instances[place];
        let is_whole = |cost: f64| cost.fract() == 0.0 && cost.abs() <= MAX_COST as f64;
        if subject.signature.is_none() && !row.number("cost").is_none_or(is_whole) {
            subject.units = Units::FLOAT;
        }
        Ok(())
    })
}

/// Of a built-in instance the size and the best cost are known, and of any other only the name.
fn subject_of(row: &Row) -> Subject {
    let name = row.text("instance");
    let stated = row.text("problem").to_lowercase();
    let problem = stated.parse::<Kind>().ok();
    let short = short(name);
    let built_in = format::catalogue().into_iter().find(|it| it.name.eq_ignore_ascii_case(&short));
    let options = ReadOptions { problem, ..ReadOptions::default() };
    let built_in = built_in.filter(|_| problem.is_some() || stated.is_empty());
    match built_in.and_then(|entry| format::open(&entry.name, &options).ok()) {
        Some(instance) => Subject::of(&instance),
        None => Subject {
            name: plain(name),
            problem: problem.filter(|kind| kind.name() == stated),
            size: 0,
            class: "size not known".into(),
            units: Units::WHOLE,
            best_known: None,
            signature: None,
            arms: BTreeMap::new(),
        },
    }
}
