//! Plots for a paper, as SVG.

mod curves;
pub mod style;

pub use curves::Curves;
