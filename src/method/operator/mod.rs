//! The ways to make a child. Each operator is one file, and one line of the list below.
//! `local_opt.rs` has the papers' own local searches.

mod added;
mod breeding;
mod de;
mod definition;
mod fixset;
mod ga;
mod list;
pub(super) mod local_opt;
mod migration;
mod own;
mod psoma;
mod soma;

pub use added::{Added, GaWith};
pub(super) use breeding::{Offspring, Pool};
pub use definition::{Operator, Profile};
pub(super) use migration::MigrationParams;

list::operators! {
    fixset::FixSetChild,
    de::De,
    soma::Soma,
    psoma::PSoma,
    ga::Ga,
    own::Own,
}
