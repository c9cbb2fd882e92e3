//! The real binary, without a terminal.

mod budgets;
mod desk;
#[cfg(unix)]
mod docs;
mod explaining;
mod film;
mod formats;
mod landscape;
mod limits;
mod manual;
mod marking;
mod outputs;
mod problems;
#[cfg(unix)]
mod programs;
mod records;
mod refusals;
mod reports;
mod resuming;
mod sheets;
mod solve;
mod studies;

use desk::Desk;
