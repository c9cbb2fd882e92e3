//! Every parameter, declared once. Knobs, `--set`, presets and the reference page all read this table.

use super::choices::*;
use super::domain::{AsNumber, Domain};
use super::{Parameter, Ramp};

macro_rules! parameters {
    ($($group:literal {
        $(#[doc = $help:literal] $name:ident: $type:ty = $default:expr, $symbol:literal, $domain:expr, $methods:expr;)+
    })+) => {
        /// A value for every parameter.
        #[derive(Clone, Debug, PartialEq)]
        pub struct Params {
            $($(#[doc = $help] pub $name: $type,)+)+
            pub(super) ramps: Vec<(&'static str, Ramp)>,
        }

        impl Default for Params {
            fn default() -> Self {
                Self { $($($name: $default,)+)+ ramps: Vec::new() }
            }
        }

        /// The parameters, group by group.
        pub static PARAMETERS: &[Parameter] = &[$($(Parameter {
            name: stringify!($name),
            symbol: $symbol,
            group: $group,
            help: $help.trim_ascii(),
            domain: $domain,
            methods: $methods,
            read: |params| params.$name.to_number(),
            write: |params, value| params.$name = AsNumber::from_number(value),
        },)+)+];
    };
}

const fn real(min: f64, max: f64, step: f64) -> Domain {
    Domain::Real { min, max, step }
}

const fn whole(min: u32, max: u32, step: u32) -> Domain {
    Domain::Whole { min: min as f64, max: max as f64, step: step as f64 }
}

const SHARE: Domain = real(0.0, 1.0, 0.05);
const ALL: &[Method] = Method::ALL;
const ENSEMBLE: &[Method] = &[Method::Ensemble];

parameters! {
    "FixSet" {
        /// The share of members that must agree on a pair to fix it. Lower fixes more.
        phi: f64 = 0.6, "Φ", real(0.05, 1.0, 0.05), ENSEMBLE;
        /// A pair is released once its share ÷ its age is down to Γ. Higher frees sooner.
        gamma: f64 = 0.15, "Γ", real(0.0, 1.0, 0.05), ENSEMBLE;
        /// The generations that a released pair sits out before it can be fixed again.
        rest: usize = 1, "Rest", whole(0, 100, 1), ENSEMBLE;
    }
    "DE" {
        /// The weight of the differences between members. Higher takes longer strides.
        f: f64 = 0.3, "F", real(0.0, 2.0, 0.05), ENSEMBLE;
        /// The share of a child's positions taken from the mutant. Higher changes more.
        cr: f64 = 0.1, "CR", SHARE, ENSEMBLE;
        /// The mutant's base, its number of differences, and the kind of crossover.
        strategy: Strategy = Strategy::Best2Bin, "Strategy", Domain::Choice(Strategy::WORDS), ENSEMBLE;
        /// Which of a repeated value stays (any, first, last), or whether the child goes.
        repair: Repair = Repair::Random, "Repair", Domain::Choice(Repair::WORDS), ENSEMBLE;
    }
    "SOMA" {
        /// How far a member travels: 1 ends at the leader, more overshoots it.
        path_length: f64 = 3.0, "PathLength", real(0.1, 5.0, 0.1), ENSEMBLE;
        /// The distance between the points that are tried along the path.
        step: f64 = 0.23, "Step", real(0.01, 3.0, 0.02), ENSEMBLE;
        /// The share of positions that move towards the leader.
        prt: f64 = 0.2, "PRT", SHARE, ENSEMBLE;
    }
    "P-SOMA" {
        /// A jump uses every MinJ-th value on the way to the leader. Higher is coarser.
        min_j: usize = 0, "MinJ", Domain::Auto { max: 1000.0 }, ENSEMBLE;
        /// The jumps made towards the leader, of which the best is kept.
        max_j: usize = 0, "MaxJ", Domain::Auto { max: 1000.0 }, ENSEMBLE;
    }
    "Population" {
        /// What drives a generation.
        method: Method = Method::Ensemble, "Method", Domain::Choice(Method::WORDS), ALL;
        /// The number of members.
        population: usize = 60, "Members", whole(1, 5000, 0), ALL;
        /// Keep the members in four clusters of deviation space, with gaps between them.
        clustered: bool = false, "Clustered", Domain::Flag, ENSEMBLE;
        /// The Chaos Attractor: the least gap in deviation between two clusters.
        ca: f64 = 0.1, "CA", real(0.0, 1000.0, 0.1), ENSEMBLE;
        /// Widens CA to this share of the population's range of deviation.
        ca_share: f64 = 0.0, "CA share", real(0.0, 0.2, 0.01), ENSEMBLE;
        /// Without clusters, whom a child must beat: its parent, the worst, or its like.
        replacement: Replacement = Replacement::Parent, "Replace", Domain::Choice(Replacement::WORDS), ENSEMBLE;
        /// The construction that seeds the first population; own is the problem's best.
        start: Start = Start::Random, "Start", Domain::Choice(Start::WORDS), ALL;
        /// How many of the first members that construction builds.
        constructed: usize = 1, "Built", whole(1, 5000, 0), ALL;
    }
    "Ensemble" {
        /// Refill when CE falls to this share of its level after a refill. 0 never does.
        ce_floor: f64 = 0.15, "CE floor", real(0.0, 0.9, 0.05), ENSEMBLE;
        /// The moves of local search that a child gets, per element.
        effort: f64 = 0.5, "Effort", real(0.0, 1e6, 0.0), ENSEMBLE;
        /// The local search: a descent, or the problem's strongest, which also climbs.
        search: LocalSearch = LocalSearch::Descent, "Search", Domain::Choice(LocalSearch::WORDS), ENSEMBLE;
        /// Give the first members local search too, before any child is bred.
        improve_start: bool = false, "Polish", Domain::Flag, ENSEMBLE;
        /// How many children are under way at once.
        slots: usize = 30, "Slots", whole(1, 256, 0), ENSEMBLE;
        /// A slot's work per generation, in thousands of operations. The rest carries over.
        slice: usize = 500, "Slice", whole(1, 100_000, 0), ENSEMBLE;
    }
    "Shares" {
        /// The weight of FixSet children among the slots.
        share_fixset: f64 = 0.2, "FixSet", SHARE, ENSEMBLE;
        /// The weight of DE children among the slots.
        share_de: f64 = 0.2, "DE", SHARE, ENSEMBLE;
        /// The weight of SOMA children among the slots.
        share_soma: f64 = 0.2, "SOMA", SHARE, ENSEMBLE;
        /// The weight of P-SOMA children among the slots.
        share_psoma: f64 = 0.2, "P-SOMA", SHARE, ENSEMBLE;
        /// The weight of GA children among the slots.
        share_ga: f64 = 0.2, "GA", SHARE, ENSEMBLE;
        /// The weight of children by the problem's own crossover, or copies if it has none.
        share_own: f64 = 0.0, "Own", SHARE, ENSEMBLE;
    }
}
