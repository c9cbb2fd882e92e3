//! A run as a file: to look at, to go on from, and to prove that it repeats.

mod branch;
mod courses;
mod replay;

use std::io::Read;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::moment::Moment;
use super::stepper::{Stepper, Watch};
use super::timeline::MOST_BRANCHES;
use super::{Branch, EngineError, Inputs, Outcome, Sample, Setup, Timeline, Versions};
use crate::format::{self, Data, Instance, MAX_MEGABYTES};
use crate::method::{Level, Method};
use crate::problem::INFEASIBLE;
use branch::StoredBranch;

/// The layout of the file.
const FORMAT: u32 = 3;
const FIRST_LINE: &str = "// permlab record\n";
/// Said of a record as it is opened, and so not stored among its notes.
const CANNOT_REWIND: &str =
    "the run goes on from its last population, and cannot be rewound past that";

/// A stored run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    format: u32,
    #[serde(default)]
    versions: Versions,
    /// Whether it went on from a record whose searches had changed, so that no release can repeat it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    is_mixed: bool,
    /// Format 1 had one version for all searches: 1, or 0 if it was mixed.
    #[serde(default, skip_serializing)]
    engine: Option<u32>,
    name: String,
    /// `None` for a library user's own problem.
    data: Option<Data>,
    /// What was said when the instance was read.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    notes: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<String>,
    /// Without edits: each branch has its own.
    inputs: Inputs,
    branches: Vec<StoredBranch>,
    current: usize,
    /// May be discarded.
    #[serde(default)]
    inner: Option<Inner>,
    /// For each branch, some of its moments, if a user's algorithm made it. It cannot be made again.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    moments: Option<Inner>,
    /// As the user named it.
    #[serde(skip)]
    file: String,
}

/// The search's inner state: each branch's tip, as text that is read only if no search has changed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Inner {
    /// Of `tips` and of what they were made from. They are too intricate to be checked one by one.
    checksum: u32,
    tips: String,
}

impl Record {
    pub fn of(instance: &Instance, inputs: &Inputs, timeline: &Timeline) -> Self {
        let inputs = Inputs { edits: Vec::new(), ..inputs.clone() };
        let courses: Vec<_> = timeline.branches.iter().map(Branch::inputs).collect();
        let mut record = Self {
            format: FORMAT,
            versions: Versions::of(instance, &courses),
            is_mixed: timeline.is_foreign,
            engine: None,
            name: instance.name.clone(),
            data: instance.data(),
            notes: instance
                .notes
                .iter()
                .filter(|it| !it.ends_with(CANNOT_REWIND))
                .cloned()
                .collect(),
            warnings: instance.warnings.clone(),
            branches: timeline.branches.iter().map(|it| StoredBranch::of(it, &inputs)).collect(),
            inputs,
            current: timeline.current,
            inner: None,
            moments: None,
            file: String::new(),
        };
        let tips: Vec<_> = timeline.branches.iter().map(|branch| &branch.tip).collect();
        record.inner = format::to_ron(&tips, None)
            .map(|tips| Inner { checksum: record.checksum(&tips), tips });
        let moments: Vec<_> = timeline.branches.iter().map(Branch::moments_to_store).collect();
        if moments.iter().any(|moments| !moments.is_empty()) {
            record.moments = format::to_ron(&moments, None)
                .map(|tips| Inner { checksum: record.checksum(&tips), tips });
        }
        record
    }

    fn checksum(&self, tips: &str) -> u32 {
        let edits: Vec<_> = self.branches.iter().map(|branch| &branch.edits).collect();
        format::checksum(
            &(&self.data, self.inputs.seed, &self.inputs.starts, edits),
            tips.as_bytes(),
        )
    }

    /// Leaves the inner state out, or else fails, rather than write what is too large to be opened.
    pub fn save(mut self, path: &Path) -> Result<(), EngineError> {
        let style = ron::ser::PrettyConfig::new()
            .depth_limit(3)
            .indentor("  ")
            .compact_arrays(true)
            .escape_strings(false);
        let text = format::to_ron(&self, Some(style.clone()))
            .or_else(|| {
                self.moments.take().and_then(|_| format::to_ron(&self, Some(style.clone())))
            })
            .or_else(|| self.inner.take().and_then(|_| format::to_ron(&self, Some(style))));
        let Some(mut text) = text else {
            let cause = format!(
                "the record would hold more than {MAX_MEGABYTES} MB of text, and could not be opened"
            );
            return Err(EngineError::Write {
                path: path.into(),
                source: std::io::Error::other(cause),
            });
        };
        text.insert_str(0, FIRST_LINE);
        super::save(path, &(text + "\n"))
    }

    /// Whether a file is meant as a record, and not as an instance.
    pub fn is_at(path: &Path) -> bool {
        // Without the end of the line, which another system may have changed.
        let mut start = [0; FIRST_LINE.len() - 1];
        let mut begins_as_one = || {
            std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
                && FIRST_LINE.as_bytes().starts_with(&start)
        };
        path.is_file()
            && (path.extension().is_some_and(|ending| ending == "ron") || begins_as_one())
    }

    pub fn load(path: &Path) -> Result<Self, EngineError> {
        let text = format::read_text(path)?;
        Self::parse(&path.display().to_string(), &text)
    }

    pub fn parse(file: &str, text: &str) -> Result<Self, EngineError> {
        let mut record =
            Self { file: file.into(), ..super::versioned("record", FORMAT, file, text)? };
        if record.current >= record.branches.len() {
            return Err(record.damaged("its current branch is missing"));
        }
        if record.branches.len() > MOST_BRANCHES {
            return Err(record.damaged(format!("it has more than {MOST_BRANCHES} branches")));
        }
        let params = &record.inputs.params;
        if record.format < 3
            && params.method() == Method::Ensemble
            && (params.ensemble.effort > 0.0 || params.learning.learning > 0.0)
        {
            record.branches.iter_mut().for_each(|it| it.history.set_level(Level::Full.number()));
        }
        Ok(record)
    }

    pub fn generations(&self) -> u64 {
        self.branches[self.current].generations
    }

    /// The same with its best branch as the current one, if another is better than that.
    pub fn at_better_branch(&self) -> Option<Self> {
        let cost = |&index: &usize| self.branches[index].answer().cost;
        let best = (0..self.branches.len()).min_by_key(cost)?;
        (cost(&best) < cost(&self.current)).then(|| Self { current: best, ..self.clone() })
    }

    /// The run, ready to go on from where it stopped. It has no limits.
    pub fn resume(&self) -> Result<Setup, EngineError> {
        self.resume_from(self.setup()?, true)
    }

    /// The same on an `instance` that the caller hands back, which may be its own problem. To be
    /// able to rewind takes the evaluations of the first population.
    pub fn resume_on(&self, instance: Instance, can_rewind: bool) -> Result<Setup, EngineError> {
        let problem = &*instance.problem;
        let answer = self.branches[self.current].answer();
        let is_same = self.data == instance.data()
            && answer.order.len() == problem.size()
            && crate::perm::is_permutation(&answer.order)
            && (answer.cost == INFEASIBLE || problem.cost(&answer.order) == answer.cost);
        if !is_same {
            let cause = format!(
                "a record of {:?}, whose best order does not fit this problem or has another cost here",
                self.name
            );
            return Err(EngineError::bad_file(&self.file, cause));
        }
        self.resume_from(self.setup_on(instance)?, can_rewind)
    }

    fn resume_from(&self, mut setup: Setup, can_rewind: bool) -> Result<Setup, EngineError> {
        let obstacle = self.why_unreadable(&setup.instance);
        let tips: Option<Vec<Arc<Moment>>> =
            self.read(self.inner.as_ref().filter(|_| obstacle.is_none()))?;
        let moments = self.read(self.moments.as_ref().filter(|_| tips.is_some()))?;
        let is_foreign = tips.is_none();
        let stepper = Stepper::new(&*setup.instance.problem, false);
        let origin_of = |inputs: &Inputs| Arc::new(stepper.origin(inputs, Watch::NONE));
        let origin = (!is_foreign && can_rewind).then(|| origin_of(&self.inputs));
        let tips = tips.unwrap_or_else(|| {
            self.branches.iter().map(|branch| branch.bare_tip(&self.inputs)).collect()
        });
        let restore = |(branch, tip): (&StoredBranch, Arc<Moment>)| {
            let origin = match (&origin, &branch.start) {
                _ if tip.params.external.is_some() => tip.clone(),
                (None, _) => tip.clone(),
                (Some(_), Some(start)) => origin_of(start),
                (Some(common), None) => common.clone(),
            };
            branch.restore(&self.inputs, origin, tip)
        };
        let mut branches: Vec<_> = self.branches.iter().zip(tips).map(restore).collect();
        for (branch, moments) in branches.iter_mut().zip(moments.unwrap_or_default()) {
            branch.restore_moments(moments);
        }
        drop(stepper);
        setup.past = Some(Timeline::new(branches, self.current, is_foreign));
        if is_foreign {
            let cause = obstacle.unwrap_or("the record lacks the search's inner state".into());
            setup.instance.notes.insert(0, format!("{cause}; {CANNOT_REWIND}"));
        }
        Ok(setup)
    }

    /// Why this release cannot repeat the run step for step, if it cannot.
    pub fn why_unrepeatable(&self, instance: &Instance) -> Option<String> {
        let inputs = self.branches[self.current].inputs(&self.inputs);
        super::why_no_fork(&inputs.params).or_else(|| self.why_unreadable(instance))
    }

    /// Why this release cannot use the search's inner state, if it cannot.
    pub fn why_unreadable(&self, instance: &Instance) -> Option<String> {
        if self.is_mixed || self.engine.is_some_and(|engine| engine != 1) {
            return Some("releases that search differently each made a part of the record, so none can repeat it step for step".into());
        }
        let courses: Vec<_> = self.branches.iter().map(|it| it.inputs(&self.inputs)).collect();
        let change = self.versions.change(&Versions::of(instance, &courses))?;
        Some(format!("{change}, which made the record and can repeat it step for step"))
    }

    /// What `inner` holds for each branch.
    fn read<T: DeserializeOwned>(
        &self,
        inner: Option<&Inner>,
    ) -> Result<Option<Vec<T>>, EngineError> {
        let Some(inner) = inner else {
            return Ok(None);
        };
        let tips = (inner.checksum == self.checksum(&inner.tips))
            .then(|| ron::from_str::<Vec<T>>(&inner.tips).ok())
            .flatten();
        let tips = tips.filter(|tips| tips.len() == self.branches.len());
        tips.map(Some)
            .ok_or_else(|| self.damaged("the search's inner state does not match its checksum"))
    }

    /// Makes the current branch again, step for step, and fails if it ends elsewhere.
    pub fn replay(
        &self,
        threads: Option<usize>,
        interrupt: &AtomicBool,
        observe: impl FnMut(&Sample) + Send,
    ) -> Result<Outcome, EngineError> {
        self.replay_until(threads, &|| interrupt.load(Ordering::Relaxed), observe)
    }

    pub(super) fn replay_until(
        &self,
        threads: Option<usize>,
        stop: &(dyn Fn() -> bool + Sync),
        observe: impl FnMut(&Sample) + Send,
    ) -> Result<Outcome, EngineError> {
        let setup = Setup { threads, ..self.setup()? };
        if let Some(cause) = self.why_unrepeatable(&setup.instance) {
            return Err(EngineError::bad_file(&self.file, cause));
        }
        super::pool(threads)?
            .install(|| replay::replay(&setup, &self.branches[self.current], stop, observe))
    }

    /// The current branch, from generation 0.
    fn setup(&self) -> Result<Setup, EngineError> {
        let data = self.data.clone().ok_or_else(|| {
            EngineError::bad_file(
                &self.file,
                format!("a record of {:?}, a problem that another program defines; that program can resume it", self.name),
            )
        })?;
        let mut instance = Instance::new(&self.name, data).map_err(|cause| self.damaged(cause))?;
        instance.notes = self.notes.iter().map(|note| format::plain(note)).collect();
        instance.warnings = self.warnings.iter().map(|warning| format::plain(warning)).collect();
        self.setup_on(instance)
    }

    fn setup_on(&self, instance: Instance) -> Result<Setup, EngineError> {
        self.branches
            .iter()
            .try_for_each(|branch| branch.inputs(&self.inputs).check(&*instance.problem))
            .map_err(|cause| self.damaged(cause))?;
        self.inputs.check(&*instance.problem).map_err(|cause| self.damaged(cause))?;
        self.branches
            .iter()
            .try_for_each(|branch| branch.check(&*instance.problem))
            .map_err(|cause| self.damaged(cause))?;
        Ok(Setup::with_inputs(instance, self.branches[self.current].inputs(&self.inputs)))
    }

    fn damaged(&self, cause: impl std::fmt::Display) -> EngineError {
        EngineError::bad_file(&self.file, format!("a damaged record: {cause}"))
    }
}
