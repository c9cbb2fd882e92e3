//! A flow shop's space is that of orders. Fixing keeps iterated greedy from taking a fixed job out.

use super::FlowShop;
use super::greedy::IteratedGreedy;
use crate::problem::space::Space;
use crate::problem::{Depth, Search, SearchRequest};

impl Space for FlowShop {
    fn search(&self, request: SearchRequest) -> Option<Box<dyn Search + '_>> {
        let search = || IteratedGreedy::new(self, request.start).within(request.focus());
        (request.depth == Depth::Deep).then(|| Box::new(search()) as _)
    }
}
