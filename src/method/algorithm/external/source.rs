//! What the adapter of each language implements.

use super::meter::Meter;
use crate::method::params::{Declaration, Knob, Params};
use crate::perm::Element;
use crate::problem::space::Attribute;

/// Where a user's populations come from. Dropping it ends the user's code.
pub trait Source: Send {
    /// Makes one generation. An error continues a sentence that begins with the algorithm's name.
    fn generation(&mut self, request: &mut Request) -> Result<Report, String>;
}

/// What a generation is made with.
pub struct Request<'a> {
    pub params: &'a Params,
    /// What the last population's vote has fixed.
    pub fixed: Vec<Attribute>,
    pub stop: &'a (dyn Fn() -> bool + Sync),
    /// A source may take it to another thread, and puts it back before it returns.
    pub meter: &'a mut Option<Meter>,
    pub(super) declared: &'a mut Option<Vec<Knob>>,
}

pub enum Report {
    Population(Vec<Vec<Element>>),
    /// It was stopped while it waited, and can be asked again.
    NotYet,
    End,
}

impl Request<'_> {
    /// A program's knobs. Returns the parameters with them.
    pub fn declare(&mut self, knobs: Vec<Knob>) -> Result<Params, String> {
        let mut params = self.params.clone();
        let known = params.external.take().ok_or("is not this run's algorithm")?;
        params
            .declare(Declaration { knobs: Some(knobs.clone()), ..known })
            .and_then(|()| params.check_knobs())
            .map_err(|cause| format!("cannot run: {cause}"))?;
        *self.declared = Some(knobs);
        Ok(params)
    }
}
