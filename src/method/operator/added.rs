//! A crossover that a library user has added to a run.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use super::breeding::{Breeding, Offspring, Pool};
use super::definition::{Operator, Profile};
use crate::method::params::Component;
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
}

impl Added {
    pub fn new(name: &str, crossover: Arc<Crossover>) -> Self {
        Self { profile: profile_named(name), crossover }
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
