//! What must hold for a parameter to affect a run.

use crate::problem::Problem;

/// A condition on the other parameters, which it names as `--set` does, or on the problem.
#[derive(Clone, Copy, Debug)]
pub enum Need {
    /// The parameter has one of these values.
    Is(&'static str, &'static [&'static str]),
    /// The parameter has any other value.
    IsNot(&'static str, &'static str),
    /// The parameter is above 0.
    Positive(&'static str),
    /// The operator has children: it is the method, or has a share in the ensemble.
    Breeds(&'static str),
    /// The first population is yet to be made.
    AtStart,
    /// The problem passes the test, which the words describe.
    Problem(fn(&dyn Problem) -> bool, &'static str),
    Any(&'static [Need]),
    All(&'static [Need]),
}

impl Need {
    pub const REFILLS: Self = Self::Any(&[Self::Positive("ce_floor"), Self::Positive("patience")]);

    pub const fn on(flag: &'static str) -> Self {
        Self::Is(flag, &["true"])
    }

    pub const fn off(flag: &'static str) -> Self {
        Self::Is(flag, &["false"])
    }
}
