//! Every parameter, declared once. Knobs, `--set`, presets and the reference page all read this table.

use super::choices::Method::{Anneal, De, Ensemble, FixSet, Ga, PSoma, Soma};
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
const AUTO_COUNT: Domain = Domain::Auto { max: 1e9 };

const ALL: &[Method] = Method::ALL;
const ENSEMBLE: &[Method] = &[Ensemble];
const FIXING: &[Method] = &[Ensemble, FixSet];
const DE: &[Method] = &[Ensemble, De];
const SOMA: &[Method] = &[Ensemble, Soma];
const PSOMA: &[Method] = &[Ensemble, PSoma];
const BREEDING: &[Method] = &[Ensemble, De, Soma, PSoma, Ga];
const SEARCHING: &[Method] = &[Ensemble, FixSet, De, Soma, PSoma, Ga, Anneal];
const ANNEAL: &[Method] = &[Anneal];

parameters! {
    "FixSet" {
        /// Fix an element's position once this share of members agree. Lower fixes more.
        phi: f64 = 0.6, "Φ", real(0.05, 1.0, 0.05), FIXING;
        /// Free a fixed element when its share ÷ its age falls to Γ. Higher frees sooner.
        gamma: f64 = 0.15, "Γ", real(0.0, 1.0, 0.05), FIXING;
        /// The generations that a released pair sits out before it can be fixed again.
        rest: usize = 1, "Rest", whole(0, 100, 1), FIXING;
        /// Release by share ÷ age and Γ, or simply at an age.
        release: Release = Release::Ratio, "Release", Domain::Choice(Release::WORDS), FIXING;
        /// With release=age, the generations that a pair stays fixed.
        lifetime: usize = 2, "Lifetime", whole(1, 100, 1), FIXING;
        /// Lower Φ when no free pair reaches it, and raise it when too many do.
        self_tune: bool = false, "Tune Φ", Domain::Flag, FIXING;
        /// While Φ tunes itself, the share of positions that is too many to fix at once.
        crowd: f64 = 0.25, "Crowd", real(0.05, 1.0, 0.05), FIXING;
        /// Whether anything is fixed. Without it, method=fixset is plain restarts.
        fixing: bool = true, "Fixing", Domain::Flag, FIXING;
    }
    "DE" {
        /// How much of the differences between members DE adds. Higher strays further.
        f: f64 = 0.3, "F", real(0.0, 2.0, 0.05), DE;
        /// The share of a parent's positions that DE changes in its child.
        cr: f64 = 0.1, "CR", SHARE, DE;
        /// DE's base member / its number of differences / scattered (bin) or a run (exp).
        strategy: Strategy = Strategy::Best2Bin, "Strategy", Domain::Choice(Strategy::WORDS), DE;
        /// Which of a repeated value stays (any, first, last), or whether the child goes.
        repair: Repair = Repair::Random, "Repair", Domain::Choice(Repair::WORDS), DE;
        /// Give each child one trial swap and one trial insertion, each kept if better.
        improve: bool = true, "Improve", Domain::Flag, &[De];
        /// Generations without a new best before an exchange search on it. 0 for none.
        stagnation: usize = 5, "Stagnation", whole(0, 100, 1), &[De];
    }
    "SOMA" {
        /// How far a member travels towards the best: 1 ends there, more overshoots.
        path_length: f64 = 3.0, "PathLength", real(0.1, 5.0, 0.1), SOMA;
        /// The distance between the points that are tried along the path.
        step: f64 = 0.23, "Step", real(0.01, 3.0, 0.02), SOMA;
        /// The share of positions that move towards the leader.
        prt: f64 = 0.2, "PRT", SHARE, SOMA;
        /// The leader that a member travels towards: the best, all others, or any one.
        migration: Migration = Migration::AllToOne, "Migration", Domain::Choice(Migration::WORDS), &[Ensemble, Soma, PSoma];
        /// Repair each point, or keep its indices and repair only the priced copy.
        set_handling: SetHandling = SetHandling::Permutative, "Sets", Domain::Choice(SetHandling::WORDS), &[Soma];
    }
    "P-SOMA" {
        /// A jump uses every MinJ-th value on the way to the best. Higher is coarser.
        min_j: usize = 0, "MinJ", Domain::Auto { max: 1000.0 }, PSOMA;
        /// How many jumps a member tries towards the best. The cheapest is its child.
        max_j: usize = 0, "MaxJ", Domain::Auto { max: 1000.0 }, PSOMA;
        /// How an auto MinJ or MaxJ is found: from the two members, or from the size.
        jumps: Jumps = Jumps::Static, "Jumps", Domain::Choice(Jumps::WORDS), PSOMA;
        /// Keep a position where member and leader agree, or else leave it to chance.
        keep_agreed: bool = true, "Keep", Domain::Flag, PSOMA;
    }
    "GA" {
        /// The chance that a child also gets one random swap.
        mutation: f64 = 0.0, "Mutation", SHARE, &[Ensemble, Ga];
    }
    "Annealing" {
        /// How T₁ is found: from P₁, as given, or from a flow shop's times and q.
        heat: FirstTemperature = FirstTemperature::Acceptance, "Heat", Domain::Choice(FirstTemperature::WORDS), ANNEAL;
        /// With heat=given, the first temperature. Turning it reheats the run.
        t1: f64 = 10.0, "T₁", real(1e-6, 1e12, 0.0), ANNEAL;
        /// With heat=acceptance, the first share of uphill moves taken. A turn reheats.
        p1: f64 = 0.4, "P₁", real(0.01, 0.99, 0.05), ANNEAL;
        /// With heat=shop, T₁ is the mean processing time ÷ q. A turn reheats the run.
        q: f64 = 5.0, "q", real(0.1, 100.0, 0.5), ANNEAL;
        /// How the temperature falls. Derived and connolly reach T final in M epochs.
        cooling: Cooling = Cooling::Proportional, "Cooling", Domain::Choice(Cooling::WORDS), ANNEAL;
        /// With cooling=proportional, each epoch's temperature ÷ the last one's.
        alpha: f64 = 0.95, "α", real(0.01, 1.0, 0.01), ANNEAL;
        /// With cooling=lundy-mees, what each epoch adds to 1/T.
        beta: f64 = 0.001, "β", real(0.0, 1000.0, 0.0), ANNEAL;
        /// With cooling=laarhoven, the distance parameter. Higher cools faster.
        delta: f64 = 0.1, "δ", real(1e-6, 1000.0, 0.0), ANNEAL;
        /// The final temperature, for derived and connolly cooling and stop=temperature.
        t_final: f64 = 1.0, "T final", real(1e-6, 1e12, 0.0), ANNEAL;
        /// What the size factor multiplies: n, 1, the number of moves, or all trials.
        epoch: EpochLength = EpochLength::Size, "Epoch", Domain::Choice(EpochLength::WORDS), ANNEAL;
        /// The length of an epoch, in the unit that `epoch` chooses.
        size_factor: f64 = 16.0, "Size factor", real(1e-6, 1e9, 0.0), ANNEAL;
        /// What ends a schedule. With time, only the run's own limits do.
        stop: StopRule = StopRule::Johnson, "Stop", Domain::Choice(StopRule::WORDS), ANNEAL;
        /// M, the epochs of a schedule. Auto is all trials ÷ the length of an epoch.
        epochs: usize = 0, "Epochs", AUTO_COUNT, ANNEAL;
        /// K, the trials of a schedule. Auto is Osman and Potts's formula.
        trials: usize = 0, "Trials", AUTO_COUNT, ANNEAL;
        /// Johnson's counter counts the epochs that accept less than this share of moves.
        f_min: f64 = 0.02, "F min", real(0.0, 1.0, 0.005), ANNEAL;
        /// Johnson's counter stops the schedule at this count. A new best resets it.
        i_m: usize = 5, "Counter", whole(1, 1000, 1), ANNEAL;
        /// For a bisection with moves=own, the penalty on the square of the imbalance.
        tau: f64 = 0.05, "τ", real(0.0, 10.0, 0.01), ANNEAL;
        /// The trials that count as a generation. Auto is 2n, and at least 100.
        generation_trials: usize = 0, "Per gen", AUTO_COUNT, ANNEAL;
    }
    "Moves" {
        /// The moves of the descent or of annealing. Priority redraws one item's rank.
        moves: Moves = Moves::Own, "Moves", Domain::Choice(Moves::WORDS), &[FixSet, Anneal];
    }
    "Population" {
        /// The search: the ensemble of all breeders, one alone, annealing, or a rule.
        method: Method = Method::Ensemble, "Method", Domain::Choice(Method::WORDS), ALL;
        /// The number of members.
        population: usize = 60, "Members", whole(1, 5000, 0), SEARCHING;
        /// Keep the members in four clusters of deviation space, with gaps between them.
        clustered: bool = false, "Clustered", Domain::Flag, BREEDING;
        /// The Chaos Attractor: the least gap in deviation between two clusters.
        ca: f64 = 0.1, "CA", real(0.0, 1000.0, 0.1), BREEDING;
        /// Widens CA to this share of the population's range of deviation.
        ca_share: f64 = 0.0, "CA share", real(0.0, 0.2, 0.01), BREEDING;
        /// With clusters: a child enters only on cost (strict), or also for its place.
        selection: Selection = Selection::Strict, "Selection", Domain::Choice(Selection::WORDS), BREEDING;
        /// Without clusters, whom a child must beat: its parent, the worst, the nearest.
        replacement: Replacement = Replacement::Parent, "Replace", Domain::Choice(Replacement::WORDS), BREEDING;
        /// The construction that seeds the first population; own is the problem's best.
        start: Start = Start::Random, "Start", Domain::Choice(Start::WORDS), SEARCHING;
        /// How many of the first members that construction builds.
        constructed: usize = 1, "Built", whole(1, 5000, 0), SEARCHING;
    }
    "Ensemble" {
        /// Refill when CE falls to this share of its level after a refill. 0 never does.
        ce_floor: f64 = 0.15, "CE floor", real(0.0, 0.9, 0.05), ENSEMBLE;
        /// A refill builds members as the start did, instead of around the fixed pairs.
        rebuild: bool = false, "Rebuild", Domain::Flag, ENSEMBLE;
        /// The moves of local search that a child gets, per element.
        effort: f64 = 0.5, "Effort", real(0.0, 1e6, 0.0), ENSEMBLE;
        /// The local search: a descent, or the problem's strongest, which also climbs.
        search: LocalSearch = LocalSearch::Descent, "Search", Domain::Choice(LocalSearch::WORDS), ENSEMBLE;
        /// Give the first members local search too, before any child is bred.
        improve_start: bool = false, "Polish", Domain::Flag, ENSEMBLE;
        /// How many children are under way at once, each in a slot of its own.
        slots: usize = 30, "Slots", whole(1, 256, 0), ENSEMBLE;
        /// A slot's work per generation, in thousands of operations. More carries over.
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
        /// The weight of children by the problem's own crossover; without one, copies.
        share_own: f64 = 0.0, "Own", SHARE, ENSEMBLE;
    }
}
