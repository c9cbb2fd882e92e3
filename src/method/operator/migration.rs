//! Whom a member travels towards, under SOMA and P-SOMA alike (Thesis §3.2).

use crate::method::params::Need::{Any, Breeds};
use crate::method::params::{Method, choice, parameters};

choice! {
    Migration {
        AllToOne = "all-to-one",
        AllToAll = "all-to-all",
        Random = "random",
    }
}

parameters! {
    MigrationParams in "SOMA", by &[Method::Ensemble, Method::Soma, Method::PSoma],
        if [Any(&[Breeds("soma"), Breeds("psoma")])];
    /// The leader that a member travels towards: the best, all others, or any one.
    migration: Migration = Migration::AllToOne, "Migration", Migration::DOMAIN;
}
