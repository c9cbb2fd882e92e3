//! What the caller of a study brings, and no study file can name: algorithms, crossovers and problems.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use crate::engine::{EngineError, Halt, Launcher, Setup};
use crate::format::Instance;
use crate::method::{Parameter, Setting};

type SetUp = dyn Fn(Instance, &[Setting]) -> Result<Setup, EngineError> + Send + Sync;

#[derive(Clone, Default)]
pub struct Brought {
    /// By what stands for them among the design's presets.
    pub(super) arms: BTreeMap<String, OwnArm>,
    /// By what stands for them among its instances, each with its version.
    pub(super) instances: BTreeMap<String, (Instance, String)>,
    /// Set when the caller's code has failed. The run under way is then worth nothing.
    pub halt: Halt,
}

#[derive(Clone)]
pub struct OwnArm {
    /// What a report says was run, such as "the program ./mine".
    pub about: String,
    /// Changes when the arm does, so that a study never pools two under one name.
    pub version: String,
    /// Then no parameter of the table changes its course.
    pub is_algorithm: bool,
    pub set_up: Arc<SetUp>,
}

impl OwnArm {
    pub fn of_program(launcher: Launcher) -> Self {
        Self {
            about: format!("the program `{}` (its evaluations are its own word)", launcher.version),
            version: launcher.version.clone(),
            is_algorithm: true,
            set_up: Arc::new(move |instance, settings| {
                Setup::of_algorithm(instance, &launcher, settings)
            }),
        }
    }
}

impl Brought {
    /// Whether a study's setting of `parameter` is meant for the arms of this `preset`.
    pub(super) fn applies(&self, parameter: &Parameter, preset: &str) -> bool {
        let arm = self.arms.get(preset);
        match parameter.is_users() {
            true => arm.is_some() || self.arms.is_empty(),
            false => arm.is_none_or(|arm| !arm.is_algorithm),
        }
    }
}

impl fmt::Debug for Brought {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_list().entries(self.arms.keys().chain(self.instances.keys())).finish()
    }
}
