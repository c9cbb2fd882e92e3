//! Several populations side by side, each with an ensemble of its own. Now and then each sends a
//! member to the next, round a ring.
//!
//! The first island is the run's own population: the one that the lab draws and a record lists.

use serde::{Deserialize, Serialize};

use super::budget::Parallel;
use super::context::{Context, Stopped, Stream};
use super::search_cache::SearchCaches;
use crate::method::algorithm::ensemble::Ensemble;
use crate::method::algorithm::{Algorithm, Step, StepReport};
use crate::method::common::Common;
use crate::method::params::Params;
use crate::method::population::Population;
use crate::method::solution::Origin;
use crate::perm::Random;
use crate::problem::Tally;

/// More than any budget that will be spent. So under a budget the islands take turns, and it ends
/// at the same evaluation whatever the threads.
const ENDLESS_EVALUATIONS: u64 = 1 << 55;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Island {
    common: Common,
    ensemble: Ensemble,
}

/// All islands but the first.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Islands {
    others: Vec<Island>,
    /// The children that those islands have had since the last exchange.
    children: u64,
}

impl Islands {
    pub fn is_empty(&self) -> bool {
        self.others.is_empty()
    }

    /// A generation on every island. The report is the first's.
    pub fn generation<'p>(
        &mut self,
        first: &mut Ensemble,
        params: &Params,
        common: &mut Common,
        context: &Context<'_, 'p>,
        caches: &mut SearchCaches<'p>,
        tally: &mut Tally,
    ) -> Result<StepReport, Stopped> {
        self.follow_count(params, context, tally)?;
        if self.is_empty() {
            let searches = &mut caches.of_islands(1)[0];
            return first.step(&mut Step { params, common, context, searches, tally });
        }
        for island in &mut self.others {
            island.common.begin_account(&common.best);
        }
        let others = self.others.iter_mut().enumerate().map(|(index, island)| {
            (&mut island.ensemble, &mut island.common, context_of(index, context))
        });
        let all = std::iter::once((first, &mut *common, *context)).chain(others);
        let mut all: Vec<_> = all.zip(caches.of_islands(params.ensemble.islands)).collect();
        let parallel = Parallel { most_each: ENDLESS_EVALUATIONS, together: 1 };
        let reports =
            parallel.run(&mut all, tally, |((ensemble, common, context), searches), tally| {
                ensemble.step(&mut Step { params, common, context, searches, tally })
            })?;

        for island in &mut self.others {
            island.common.note_best_member();
            self.children += island.common.credit.children();
            common.take_over_account(&island.common);
        }
        if self.children as f64 >= params.ensemble.sojourn * self.members() as f64 {
            self.exchange(&mut common.population, context);
        }
        Ok(reports[0])
    }

    /// Follows the `islands` parameter: the last ones sink, or new ones begin at random.
    fn follow_count(
        &mut self,
        params: &Params,
        context: &Context,
        tally: &mut Tally,
    ) -> Result<(), Stopped> {
        let count = params.ensemble.islands - 1;
        self.others.truncate(count);
        for index in self.others.len()..count {
            let population =
                Population::random(&params.population, &context_of(index, context), tally)?;
            let ensemble = Ensemble::begin(&population, params);
            let best = population.best().solution.clone();
            self.others.push(Island { common: Common::new(population, best), ensemble });
        }
        Ok(())
    }

    /// Each island sends a copy of the better of two random members. To send its best would soon
    /// make all islands alike.
    fn exchange(&mut self, first: &mut Population, context: &Context) {
        let others = self.others.iter_mut().map(|island| &mut island.common.population);
        let mut ring: Vec<_> = std::iter::once(first).chain(others).collect();
        let random = &mut context.random(Stream::Islands, 0);
        let mut draw = |population: &Population| population.any(random).solution.clone();
        let mut migrants: Vec<_> = ring.iter().map(|it| draw(it).min(draw(it))).collect();
        migrants.rotate_right(1);
        for (population, migrant) in ring.iter_mut().zip(migrants) {
            population.displace_worst(migrant, Origin::Migrant);
        }
        self.children = 0;
    }

    pub fn ensembles(&self) -> impl Iterator<Item = &Ensemble> {
        self.others.iter().map(|island| &island.ensemble)
    }

    pub fn members(&self) -> usize {
        self.others.iter().map(|island| island.common.population.members().len()).sum()
    }
}

/// Each of the other islands has its own seed. Its children tell no stories.
fn context_of<'a, 'p>(index: usize, context: &Context<'a, 'p>) -> Context<'a, 'p> {
    let seed = Random::derived(context.seed, &[Stream::Islands as u64, index as u64]).bits();
    Context { seed, journal: None, ..*context }
}
