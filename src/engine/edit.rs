//! Changes made to a run between two generations.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::method::{ParamError, Setting};

/// What an edit does.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Change {
    Set(Setting),
}

impl Change {
    /// A mark for a curve, such as "Φ 0.40".
    pub fn label(&self) -> String {
        match self {
            Self::Set(setting) => setting.label(),
        }
    }

    pub fn setting(&self) -> Option<Setting> {
        match self {
            Self::Set(setting) => Some(*setting),
        }
    }
}

/// A change that takes effect after `generation`, written `GEN:NAME=VALUE`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Edit {
    pub generation: u64,
    pub change: Change,
}

impl FromStr for Edit {
    type Err = ParamError;

    fn from_str(text: &str) -> Result<Self, ParamError> {
        let parts = text
            .split_once(':')
            .and_then(|(generation, change)| Some((generation.trim().parse().ok()?, change)));
        let (generation, change) = parts.ok_or_else(|| {
            ParamError(format!("expected GEN:NAME=VALUE, such as 100:phi=0.4, found {text:?}"))
        })?;
        Ok(Self { generation, change: Change::Set(change.parse()?) })
    }
}

impl fmt::Display for Edit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.change {
            Change::Set(setting) => write!(out, "{}:{setting}", self.generation),
        }
    }
}
