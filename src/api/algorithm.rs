//! A search of your own, in the lab's panels, races and records.

use std::sync::Arc;

use crate::engine::{Inputs, Launcher};
use crate::format;
use crate::method::{Declaration, Knob, Refusal, Report, Request, Source};
use crate::perm::{Element, Random};
use crate::problem::Cost;

/// A search of your own, for [`Run::algorithm`](crate::Run::algorithm). It reports populations,
/// and the lab derives their Chaos Edge, clusters and FixSet.
///
/// ```
/// use permlab::{Algorithm, Cost, Element, Ended, Instance, Knob, Run, Search};
///
/// /// Makes some random swaps, and keeps them unless they do harm.
/// #[derive(Clone, Default)]
/// struct Climber(Option<(Cost, Vec<Element>)>);
///
/// impl Algorithm for Climber {
///     fn knobs(&self) -> Vec<Knob> {
///         vec![Knob::whole("swaps", 1, 5, 1)]
///     }
///
///     fn generation(&mut self, search: &mut Search) -> Result<Vec<Vec<Element>>, Ended> {
///         let size = search.size();
///         let (best, kept) = self.0.get_or_insert((Cost::MAX, search.random().permutation(size)));
///         let mut order = kept.clone();
///         for _ in 0..search.knob("swaps") as usize {
///             let (first, second) = search.random().pair(size);
///             order.swap(first, second);
///         }
///         let cost = search.cost(&order)?;
///         if cost <= *best {
///             (*best, *kept) = (cost, order);
///         }
///         Ok(vec![kept.clone()])
///     }
/// }
///
/// let run = Run::on(&Instance::open("ta001")?).algorithm("climber", Climber::default());
/// assert_eq!(run.set("swaps", 2).evaluations(500).solve()?.evaluations, 500);
/// # Ok::<(), permlab::Error>(())
/// ```
pub trait Algorithm: Send {
    /// Makes one generation, and returns its population. An error ends the run.
    fn generation(&mut self, search: &mut Search) -> Result<Vec<Vec<Element>>, Ended>;

    /// The numbers that can be turned while it runs.
    fn knobs(&self) -> Vec<Knob> {
        Vec::new()
    }
}

/// The run is over: it has reached a limit, or was stopped. An [`Algorithm`] passes this on, or
/// returns it when it has finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the run has ended")]
pub struct Ended;

/// What an [`Algorithm`] makes a generation with.
pub struct Search<'a, 'r> {
    request: &'a mut Request<'r>,
    lasting: &'a mut Lasting,
    /// Why an order was refused.
    flaw: Option<String>,
}

/// What a [`Search`] has that outlasts a generation.
struct Lasting {
    size: usize,
    random: Random,
    starts: Vec<Vec<Element>>,
}

impl Search<'_, '_> {
    /// The number of elements in an order.
    pub fn size(&self) -> usize {
        self.lasting.size
    }

    /// The cost of `order`, as one evaluation. Fails at a limit, and for what is no permutation.
    pub fn cost(&mut self, order: &[Element]) -> Result<Cost, Ended> {
        if (self.request.stop)() {
            return Err(Ended);
        }
        self.request.meter.as_mut().ok_or(Ended)?.cost(order).map_err(|refusal| {
            if let Refusal::Flaw(flaw) = refusal {
                self.flaw = Some(flaw);
            }
            Ended
        })
    }

    /// A knob's value in this generation.
    ///
    /// # Panics
    ///
    /// If [`Algorithm::knobs`] has none of this name.
    pub fn knob(&self, name: &str) -> f64 {
        let found = self.request.params.knobs().find(|(knob, _)| knob.symbol == name);
        found.unwrap_or_else(|| panic!("the algorithm has declared no knob {name:?}")).1
    }

    /// What the populations so far agree on, as (element, position).
    pub fn fixset(&self) -> impl Iterator<Item = (Element, Element)> {
        self.request.fixed.iter().map(|fixed| (fixed.0, fixed.1))
    }

    /// For runs to repeat, take all chance from here.
    pub fn random(&mut self) -> &mut Random {
        &mut self.lasting.random
    }

    /// The orders given to [`Run::start`](crate::Run::start).
    pub fn starts(&self) -> &[Vec<Element>] {
        &self.lasting.starts
    }
}

struct Running<A> {
    algorithm: A,
    lasting: Lasting,
}

impl<A: Algorithm> Source for Running<A> {
    fn generation(&mut self, request: &mut Request) -> Result<Report, String> {
        let mut search = Search { request, lasting: &mut self.lasting, flaw: None };
        let population = self.algorithm.generation(&mut search);
        match search.flaw {
            Some(flaw) => Err(format!("asked for the cost of no permutation: {flaw}")),
            None => Ok(population.map_or(Report::End, Report::Population)),
        }
    }
}

/// Each run begins with a copy of `algorithm`.
pub(super) fn launcher(name: &str, algorithm: impl Algorithm + Clone + Sync + 'static) -> Launcher {
    let knobs = Some(algorithm.knobs());
    let start = move |instance: &format::Instance, inputs: &Inputs| {
        let lasting = Lasting {
            size: instance.problem.size(),
            random: Random::new(inputs.seed),
            starts: inputs.starts.clone(),
        };
        Ok(Box::new(Running { algorithm: algorithm.clone(), lasting }) as Box<dyn Source>)
    };
    let declaration = Declaration { name: format::plain(name), is_program: false, knobs };
    Launcher { declaration, version: String::new(), start: Arc::new(start) }
}
