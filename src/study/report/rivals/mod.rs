//! Results that other programs made, from CSV files with a row for each run or for each new best.

mod rows;
mod subjects;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use self::rows::{Row, Rows};
use super::curve::Point;
use super::work::Effort;
use super::{Report, RunResult, counted, listed};
use crate::engine::EngineError;
use crate::format::{self, plain};
use crate::study::manifest::{Manifest, Subject};

const MOST_RIVALS: usize = 1000;

#[derive(Default)]
pub struct Rivals {
    rivals: Vec<Rival>,
    /// What was left out, or looks wrong.
    pub warnings: Vec<String>,
}

struct Rival {
    name: String,
    file: String,
    /// The curves, by the instance's name in the study and by seed.
    runs: BTreeMap<String, BTreeMap<u64, Vec<Point>>>,
}

impl Rivals {
    /// Their rows for the instances of `study`. A study without arms takes every instance that they name.
    pub fn read(paths: &[impl AsRef<Path>], study: &mut Manifest) -> Result<Self, EngineError> {
        let read = |path: &Path| {
            format::read_text(path).map(|text| (plain(&path.display().to_string()), text))
        };
        let files = paths.iter().map(|path| read(path.as_ref())).collect::<Result<Vec<_>, _>>()?;
        if study.arms.is_empty() {
            for (file, text) in &files {
                (Rows::of(text).and_then(|rows| subjects::gather(study, &rows)))
                    .map_err(|cause| EngineError::bad_file(file, cause))?;
            }
        }
        let mut rivals = Self::default();
        for (file, text) in &files {
            rivals.parse(file, text, study).map_err(|cause| EngineError::bad_file(file, cause))?;
        }
        rivals.warnings.extend(rivals.rivals.iter().filter_map(Rival::doubt));
        Ok(rivals)
    }

    /// Adds the rows of one file.
    pub fn parse(&mut self, file: &str, text: &str, study: &Manifest) -> Result<(), String> {
        let rows = Rows::of(text)?;
        let unread = |heading| format!("{file}: the column {heading:?} is not read");
        self.warnings.extend(rows.unread_columns().map(unread));
        let mut foreign = BTreeSet::new();
        let mut record_low = BTreeSet::new();
        let mut taken = 0;
        rows.each(|row| {
            let Some(place) = subjects::place_of(study, row.text("instance")) else {
                foreign.insert(format!("{:?}", row.text("instance")));
                return Ok(());
            };
            let subject = &study.instances[place];
            let point = row.point(subject)?;
            if subject.best_known.is_some_and(|it| it.compare(point.cost, subject.units).is_lt()) {
                record_low.insert(&subject.name);
            }
            taken += 1;
            self.rival(file, row, study)?.add(subject, row.seed()?, point)
        })?;
        if taken == 0 && foreign.is_empty() {
            return Err("it has no rows under its header".into());
        }
        if taken == 0 {
            let names = listed(study.instances.iter().map(|subject| &subject.name));
            return Err(format!(
                "it has no row for any of the study's instances, which are {names}"
            ));
        }
        if !foreign.is_empty() {
            let count = counted(foreign.len(), "instance");
            self.warnings.push(format!(
                "{file}: left out {count} that the study lacks: {}",
                listed(foreign)
            ));
        }
        if !record_low.is_empty() {
            let names = listed(record_low);
            self.warnings.push(format!(
                "{file}: a cost is below the best known on {names}; is it the same problem?"
            ));
        }
        Ok(())
    }

    /// The one that `row` names.
    fn rival(&mut self, file: &str, row: &Row, study: &Manifest) -> Result<&mut Rival, String> {
        let name = plain(row.text("preset"));
        if name.is_empty() {
            return Err(row.refusal("preset", "a name"));
        }
        if study.arms.contains(&name) {
            return Err(format!(
                "the study has runs of its own under the name {name}; give these another"
            ));
        }
        let place =
            self.rivals.iter().position(|rival| rival.name == name).unwrap_or(self.rivals.len());
        if place == MOST_RIVALS {
            return Err(format!("there are more than {MOST_RIVALS} names under preset"));
        }
        if place == self.rivals.len() {
            self.rivals.push(Rival { name, file: file.into(), runs: BTreeMap::new() });
        }
        Ok(&mut self.rivals[place])
    }
}

impl Rival {
    /// A run's rows may come in any order, but together they must be a curve of the best so far.
    fn add(&mut self, subject: &Subject, seed: u64, point: Point) -> Result<(), String> {
        let curve = self.runs.entry(subject.name.clone()).or_default().entry(seed).or_default();
        let twice = || format!("{} has seed {seed} on {} twice", self.name, subject.name);
        let effort = match curve.first().unwrap_or(&point).evaluations {
            Some(_) => Effort::Evaluations,
            None => Effort::Seconds,
        };
        let work = point.after(effort);
        let place = curve.partition_point(|other| other.after(effort) < work);
        let earlier = curve[..place].last();
        let later = curve.get(place);
        if let Some(first) = curve.first()
            && (work.is_none()
                || first.after(effort).is_none()
                || first.evaluations.is_some() != point.evaluations.is_some())
        {
            return Err(format!("{}; each row of a curve states its work", twice()));
        }
        if let Some(twin) = later.filter(|later| later.after(effort) == work) {
            // A file of results and one of curves both hold the end of a run.
            return if twin.cost == point.cost { Ok(()) } else { Err(twice()) };
        }
        if earlier.is_some_and(|earlier| earlier.cost < point.cost)
            || later.is_some_and(|later| later.cost > point.cost)
        {
            return Err(format!(
                "{}, and the cost rises with the {}; a curve holds the best so far",
                twice(),
                effort.word()
            ));
        }
        curve.insert(place, point);
        Ok(())
    }

    /// A few runs with several rows may be a seed that was used twice.
    fn doubt(&self) -> Option<String> {
        let runs = || self.runs.values().flat_map(BTreeMap::values);
        let curves = runs().filter(|curve| curve.len() > 1).count();
        (1..runs().count()).contains(&curves).then(|| {
            format!(
                "{}: only {curves} of the {} runs of {} have several rows, which were read as curves",
                self.file,
                runs().count(),
                self.name
            )
        })
    }
}

impl Report {
    /// Each rival becomes one more arm.
    pub fn with(mut self, rivals: &Rivals) -> Self {
        for Rival { name, file, runs } in &rivals.rivals {
            if self.instances().any(|instance| runs.contains_key(instance)) {
                for (subject, arms) in self.manifest.instances.iter().zip(&mut self.runs) {
                    let curves = runs.get(&subject.name).into_iter().flatten();
                    arms.push(curves.map(|(&seed, it)| RunResult::of(seed, it.clone())).collect());
                }
                self.manifest.arms.push(name.clone());
                self.rivals.insert(name.clone(), file.clone());
            }
        }
        self.find_references();
        self
    }
}
