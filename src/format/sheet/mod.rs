//! The one reader of sheets. Each column gets a role by its heading, and the roles tell the problem.
//!
//! `cells` splits a text, `view` finds the tables among its cells, and `read` offers a reading of each, with its
//! evidence. A `Table` then keeps account of the columns while the
//! subject's own file takes those that it needs, so that each is used, warned of or refused.

mod amounts;
mod cells;
mod deliveries;
mod grid;
mod header;
mod headerless;
mod headings;
mod jobs;
mod labels;
mod links;
mod matrix;
mod network;
mod operations;
mod orientation;
mod points;
mod read;
mod routes;
mod series;
mod shape;
mod subject;
mod table;
#[cfg(test)]
mod tests;
mod times;
mod tour;
mod two_tables;
mod values;
mod view;
mod ways;
mod wide;

pub use deliveries::has_demands;
pub use headings::role_of;
pub use read::{Topic, constraint_in, has_points_alone, reading_of_two, readings, topic};
pub use ways::ways;
