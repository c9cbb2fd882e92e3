//! A problem's own space: what its solutions are made of, and the steps between them.

pub mod alignment;
mod attribute;
mod definition;
mod focus;
pub mod order;
pub mod picture;

pub use attribute::{Attribute, AttributeKind};
pub use definition::{Jumps, Orders, Settled, Space, Way};
pub use focus::Focus;
