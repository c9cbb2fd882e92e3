//! The ensemble's own parameters.

use super::Need::{AtStart, IsNot, Positive};
use super::{Domain, Need, choice, parameters, used_by};
use crate::problem::Depth;

choice! {
    /// The local search that improves the children.
    SearchDepth {
        Descent = "descent",
        Deep = "deep",
    }
}

impl SearchDepth {
    pub fn depth(self) -> Depth {
        match self {
            Self::Descent => Depth::Descent,
            Self::Deep => Depth::Deep,
        }
    }
}

choice! {
    /// How much local search the children get.
    Level {
        None = "none",
        Light = "light",
        Medium = "medium",
        Full = "full",
        Auto = "auto",
    }
}

pub const MOST_ISLANDS: usize = 64;

const SEARCHES: Need = Positive("effort");
const UNFOLDS: Need = Need::Is("local_search", &["auto"]);
const HAS_DEEP_SEARCH: Need =
    Need::Problem(|problem| !problem.is_black_box(), "a built-in problem");
const DOES_NOT_LEARN: Need = Need::Any(&[HAS_DEEP_SEARCH, Need::Is("learning", &["0"])]);
const SHRINKS: Need = Need::All(&[
    SEARCHES,
    Need::Is("space", &["own"]),
    Need::on("fixing"),
    IsNot("shrink", "none"),
]);
const CAN_BE_DIVIDED: Need =
    Need::Problem(|problem| problem.space().can_be_divided(), "vehicle routing");
const BUILDS_LARGER: Need =
    Need::Problem(|problem| problem.larger_variant(0).is_some(), "a flow shop");

parameters! {
    EnsembleParams in "Ensemble", by used_by::ENSEMBLE, if [];
    /// How much local search children get. Auto raises it whenever the best stalls.
    local_search: Level = Level::Full, "Local", Level::DOMAIN, if [Need::Any(&[SEARCHES, Positive("learning")])];
    /// The level at which auto begins: 0 none, 1 light, 2 medium, 3 full.
    first_level: usize = 0, "First level", Domain::whole(0, 3, 1), if [UNFOLDS, AtStart];
    /// Auto goes up a level after so many generations with next to no gain.
    plateau: usize = 50, "Plateau", Domain::whole(1, 1_000_000, 0), if [UNFOLDS];
    /// It also goes up after so many generations at one level, whatever their gain.
    longest_chapter: usize = 250, "Chapter", Domain::whole(1, 1_000_000, 0), if [UNFOLDS];
    /// The moves of descent that a child gets at the light level, per element.
    light_effort: f64 = 0.01, "Light", Domain::real(0.0, 1e6, 0.0), if [SEARCHES, Need::Is("local_search", &["auto", "light"])];
    /// The moves of local search that a child gets at the medium level, per element.
    medium_effort: f64 = 0.1, "Medium", Domain::real(0.0, 1e6, 0.0), if [SEARCHES, Need::Is("local_search", &["auto", "medium"])];
    /// Refill when CE falls to this share of its value after a refill. 0: not for CE.
    ce_floor: f64 = 0.15, "CE floor", Domain::real(0.0, 0.9, 0.05);
    /// Also refill after so many children a member without a lower mean. 0: never.
    patience: usize = 0, "Patience", Domain::whole(0, 1_000_000, 0);
    /// No refill comes until so many generations after the last, or after a new best.
    respite: usize = 0, "Respite", Domain::whole(0, 1_000_000, 0), if [Need::REFILLS];
    /// Each refill makes the population so many times larger.
    growth: f64 = 1.0, "Growth", Domain::real(1.0, 10.0, 0.25), if [Need::REFILLS];
    /// A refill builds members as the start did, instead of around the fixed pairs.
    rebuild: bool = false, "Rebuild", Domain::Flag, if [Need::REFILLS, IsNot("start", "random")];
    /// Members keep this share of a fresh population's mean distance apart, at first.
    min_distance: f64 = 0.0, "Distance", Domain::SHARE;
    /// The distance falls to 0 over so many children a member; a refill doubles that.
    fade: usize = 50, "Fade", Domain::whole(1, 1_000_000, 0), if [Positive("min_distance")];
    /// The moves of local search that a child gets at the full level, per element.
    effort: f64 = 0.5, "Effort", Domain::real(0.0, 1e6, 0.0);
    /// A search also gets this share of the moves that all before it were given.
    deepening: f64 = 0.0, "Deepening", Domain::real(0.0, 1.0, 0.0), if [SEARCHES];
    /// The local search: a descent, or the problem's strongest, which also climbs.
    search: SearchDepth = SearchDepth::Descent, "Search", SearchDepth::DOMAIN, if [HAS_DEEP_SEARCH, SEARCHES];
    /// Give the first members local search too, before any child is bred.
    improve_start: bool = false, "Polish", Domain::Flag, if [AtStart];
    /// Each member has one child at a time, and none while a refill is under way.
    in_turn: bool = false, "In turn", Domain::Flag;
    /// Children search different parts of the problem, and their gains add up.
    divide: bool = false, "Divide", Domain::Flag, if [SHRINKS, CAN_BE_DIVIDED];
    /// How soon a wider beam search follows one that did not lead. 0: none follows.
    building: f64 = 0.0, "Building", Domain::SHARE, if [Need::Is("start", &["own"]), BUILDS_LARGER];
    /// How many populations search side by side. Each can use a core for every slot.
    islands: usize = 1, "Islands", Domain::whole(1, MOST_ISLANDS as _, 0), if [DOES_NOT_LEARN];
    /// Islands exchange a member after so many children a member.
    sojourn: f64 = 2.0, "Sojourn", Domain::real(0.01, 1e6, 0.0), if [IsNot("islands", "1"), DOES_NOT_LEARN];
    /// How many children are under way at once, each in a slot of its own.
    slots: usize = 30, "Slots", Domain::whole(1, 256, 0);
    /// A slot's work per generation, in thousands of operations. More carries over.
    slice: usize = 500, "Slice", Domain::whole(1, 100_000, 0), if [Need::Any(&[SEARCHES, IsNot("start", "random")])];
}
