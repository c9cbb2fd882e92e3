//! A crossover that a library user has added to a run.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use super::breeding::{Breeding, Offspring, Pool};
use super::definition::{Operator, Profile};
use super::ga::Ga;
use crate::method::params::{Component, Method};
use crate::method::runtime::Stopped;
use crate::perm::{Element, Random};

/// About a third of the children, beside built-in shares that add up to 1.
const SHARE: f64 = 0.5;

/// A permutation from two parents, or `None` to discard the child.
type Crossover = dyn Fn(&[Element], &[Element], &mut Random) -> Option<Vec<Element>> + Send + Sync;

#[derive(Clone)]
pub struct Added {
    profile: &'static Profile,
    crossover: Arc<Crossover>,
    /// As its knob stands.
    pub(in crate::method) share: f64,
}

impl Added {
    pub fn new(name: &str, crossover: Arc<Crossover>) -> Self {
        Self { profile: profile_named(name), crossover, share: SHARE }
    }

    pub fn name(&self) -> &'static str {
        self.profile.name
    }

    /// The first share of each of so many, under `method`. They make all of the GA's children.
    pub fn first_share(method: Method, count: usize) -> f64 {
        if method == Method::Ga { 1.0 / count as f64 } else { SHARE }
    }

    pub fn is_named(&self, name: &str) -> bool {
        self.profile.name == name
    }
}

/// A profile lives for ever, so each name gets only one.
fn profile_named(name: &str) -> &'static Profile {
    static PROFILES: Mutex<Vec<&Profile>> = Mutex::new(Vec::new());
    let mut profiles = PROFILES.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = profiles.iter().find(|profile| profile.name == name) {
        return known;
    }
    let name = &*String::from(name).leak();
    let about = "A crossover that the program has added.";
    let profile = Profile { name, title: name, about, share: SHARE, share_help: "" };
    let profile = &*Box::leak(Box::new(profile));
    profiles.push(profile);
    profile
}

impl PartialEq for Added {
    fn eq(&self, other: &Self) -> bool {
        self.is_named(other.profile.name)
    }
}

impl fmt::Debug for Added {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.profile.name)
    }
}

impl Component for Added {}

impl Operator for Added {
    fn profile(&self) -> &'static Profile {
        self.profile
    }

    fn most_evaluations(&self, _: &Pool) -> u64 {
        1
    }

    fn breed(&self, breeding: &mut Breeding) -> Result<Option<Offspring>, Stopped> {
        let parent = breeding.parent;
        let mate = breeding.stranger(&[parent]);
        breeding.take_as_parent("mate", mate);
        if let Some(child) = (self.crossover)(parent.order(), mate.order(), breeding.random) {
            breeding.consider("crossed", child, || format!("by {}", self.profile.name))?;
        }
        Ok(breeding.cheapest())
    }
}

/// The GA with a user's crossovers. Its own makes the children that their shares leave.
pub struct GaWith<'a> {
    pub ga: &'a Ga,
    pub added: &'a [Added],
}

impl Component for GaWith<'_> {}

impl Operator for GaWith<'_> {
    fn profile(&self) -> &'static Profile {
        self.ga.profile()
    }

    fn most_evaluations(&self, pool: &Pool) -> u64 {
        self.ga.most_evaluations(pool)
    }

    fn breed(&self, breeding: &mut Breeding) -> Result<Option<Offspring>, Stopped> {
        let total: f64 = self.added.iter().map(|added| added.share).sum();
        let mut left = breeding.random.unit() * total.max(1.0);
        let drawn = self.added.iter().find(|added| {
            left -= added.share;
            left < 0.0
        });
        let Some(added) = drawn else { return self.ga.breed(breeding) };
        let mate = self.ga.select_mate(breeding);
        breeding.take_as_parent("mate", mate);
        if let Some(child) =
            (added.crossover)(breeding.parent.order(), mate.order(), breeding.random)
        {
            self.ga.mutate_and_consider(
                "crossed",
                child,
                |_| format!("by {}", added.name()),
                breeding,
            )?;
        }
        Ok(breeding.cheapest())
    }
}
