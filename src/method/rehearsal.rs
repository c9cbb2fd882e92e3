//! What a search would do next, tried on a copy of it.

use super::algorithm::Step;
use super::ledger::Credit;
use super::params::{Method, Params};
use super::runtime::{Context, SearchCache, SearchCaches, Stopped};
use super::state::{MethodState, State};
use crate::problem::Tally;

impl State {
    /// The account of the children that would be bred next, each after all its local search.
    pub fn rehearse(
        &self,
        params: &Params,
        context: &Context,
        tally: &mut Tally,
    ) -> Result<Credit, Stopped> {
        let mut copy = self.clone();
        copy.clear_credit();
        let at_level = copy.follow_level(params, context.generation);
        if let (MethodState::Ensemble(ensemble), Method::Ensemble) =
            (&mut copy.inner, params.method())
        {
            let params = at_level.as_ref().unwrap_or(params);
            let common = &mut copy.common;
            let searches = &mut SearchCache::default();
            ensemble.rehearse(&mut Step { params, common, context, searches, tally })?;
            return Ok(copy.common.credit);
        }
        let caches = &mut SearchCaches::default();
        loop {
            context.check_stop()?;
            // A step's length is measured on its tally, so each needs a new one.
            let mut spent = Tally::default();
            let report = copy.step(params, context, caches, &mut spent)?;
            *tally += &spent;
            if report.ends_generation {
                return Ok(copy.common.credit);
            }
        }
    }

    /// One more vote of the members as they stand. It evaluates nothing.
    pub fn vote_again(&mut self, params: &Params, context: &Context) {
        let common = &mut self.common;
        let searches = &mut SearchCache::default();
        let tally = &mut Tally::default();
        Step { params, common, context, searches, tally }.vote();
    }
}
