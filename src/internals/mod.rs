//! For this crate's own benchmarks, fuzz targets, tests and pictures. It promises nothing.

mod damage;
pub mod fuzz;

pub use crate::tui::gallery::write_gallery;
pub use damage::damage;

pub mod landscape {
    pub use crate::engine::evidence::Reference;
    pub use crate::study::landscape::*;
}
pub mod format {
    pub use crate::format::*;
}
pub mod problem {
    pub use crate::problem::*;
}
pub mod perm {
    pub use crate::perm::*;
}
