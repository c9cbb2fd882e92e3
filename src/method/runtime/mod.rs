//! What makes the algorithms run: budgets, threads, and searches that outlast a step.

mod batch;
mod best_seen;
mod budget;
mod candidate;
mod context;
mod islands;
mod prepaid;
mod search_cache;
mod seen;
mod slots;
mod stored;
mod task;

pub use batch::Batch;
pub use best_seen::BestSeen;
pub use budget::Parallel;
pub use candidate::{BirthRecord, Candidate, Source};
pub use context::{Context, Stopped, Stream};
pub use islands::Islands;
pub use prepaid::Prepaid;
pub use search_cache::{SearchCache, SearchCaches};
pub use seen::{Fingerprint, Recall, Seen, fingerprint};
pub use slots::{Finished, Slots};
pub(super) use stored::stored_as_tuple;
pub use task::{Beginning, Task, Technique};
