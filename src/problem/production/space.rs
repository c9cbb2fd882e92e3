//! A plan's space is that of its priorities. Fixing leaves the overtaking to the free items.

use super::Production;
use super::search::Overtaking;
use crate::problem::space::Space;
use crate::problem::{Search, SearchRequest};

impl Space for Production {
    fn search(&self, request: SearchRequest) -> Option<Box<dyn Search + '_>> {
        let SearchRequest { depth, start, horizon, .. } = request;
        Some(Box::new(Overtaking::new(self, depth, start, horizon).within(request.focus())))
    }
}
