//! The schemes of Park and Kim §2, and their values.

use super::Need::{All, Any, Is};
use super::{Domain, Method, Need, choice, parameters};
use crate::perm;
use crate::problem::{Place, Problem};

choice! {
    /// §2.1.
    FirstTemperature {
        Acceptance = "acceptance",
        Given = "given",
        Shop = "shop",
    }
}

choice! {
    /// §2.2.
    Cooling {
        Proportional = "proportional",
        Derived = "derived",
        LundyMees = "lundy-mees",
        Connolly = "connolly",
        Laarhoven = "laarhoven",
    }
}

choice! {
    /// §2.3: what the size factor multiplies.
    EpochLength {
        Size = "size",
        Fixed = "fixed",
        Neighbourhood = "neighbourhood",
        Trials = "trials",
    }
}

choice! {
    /// §2.4.
    StopRule {
        Johnson = "johnson",
        Epochs = "epochs",
        Trials = "trials",
        Temperature = "temperature",
        Time = "time",
    }
}

const COUNT: Domain = Domain::Auto { max: 1e9 };
const COOLS_TO_AN_END: Need = Is("cooling", &["derived", "connolly"]);
const COUNTS_EPOCHS: Need = Any(&[Is("stop", &["epochs"]), COOLS_TO_AN_END]);
const COUNTS_TRIALS: Need = Any(&[
    Is("stop", &["trials"]),
    Is("epoch", &["trials"]),
    All(&[COUNTS_EPOCHS, Is("epochs", &["auto"])]),
]);
const JOHNSON: Need = Is("stop", &["johnson"]);
const HAS_PENALTY: Need = Need::Problem(has_own_walk, "a graph bisection");

fn has_own_walk(problem: &dyn Problem) -> bool {
    problem.walk(Place::Order(&perm::identity(problem.size())), 0.0).is_some()
}

parameters! {
    AnnealParams in "Annealing", by &[Method::Anneal], if [];
    /// How T₁ is found: from P₁, as given, or from a flow shop's times and q.
    heat: FirstTemperature = FirstTemperature::Acceptance, "Heat", FirstTemperature::DOMAIN;
    /// With heat=given, the first temperature. Turning it reheats the run.
    t1: f64 = 10.0, "T₁", Domain::real(1e-6, 1e12, 0.0), if [Is("heat", &["given"])];
    /// With heat=acceptance, the first share of uphill moves taken. A turn reheats.
    p1: f64 = 0.4, "P₁", Domain::real(0.01, 0.99, 0.05), if [Is("heat", &["acceptance"])];
    /// With heat=shop, T₁ is the mean processing time ÷ q. A turn reheats the run.
    q: f64 = 5.0, "q", Domain::real(0.1, 100.0, 0.5), if [Is("heat", &["shop"])];
    /// How the temperature falls. Derived and connolly reach T final in M epochs.
    cooling: Cooling = Cooling::Proportional, "Cooling", Cooling::DOMAIN;
    /// With cooling=proportional, each epoch's temperature ÷ the last one's.
    alpha: f64 = 0.95, "α", Domain::real(0.01, 1.0, 0.01), if [Is("cooling", &["proportional"])];
    /// With cooling=lundy-mees, what each epoch adds to 1/T.
    beta: f64 = 0.001, "β", Domain::real(0.0, 1000.0, 0.0), if [Is("cooling", &["lundy-mees"])];
    /// With cooling=laarhoven, the distance parameter. Higher cools faster.
    delta: f64 = 0.1, "δ", Domain::real(1e-6, 1000.0, 0.0), if [Is("cooling", &["laarhoven"])];
    /// The final temperature, for derived and connolly cooling and stop=temperature.
    t_final: f64 = 1.0, "T final", Domain::real(1e-6, 1e12, 0.0), if [Any(&[COOLS_TO_AN_END, Is("stop", &["temperature"])])];
    /// What the size factor multiplies: n, 1, the number of moves, or all trials.
    epoch: EpochLength = EpochLength::Size, "Epoch", EpochLength::DOMAIN;
    /// The length of an epoch, in the unit that `epoch` chooses.
    size_factor: f64 = 16.0, "Size factor", Domain::real(1e-6, 1e9, 0.0);
    /// What ends a schedule. With time, only the run's own limits do.
    stop: StopRule = StopRule::Johnson, "Stop", StopRule::DOMAIN;
    /// M, the epochs of a schedule. Auto is all trials ÷ the length of an epoch.
    epochs: usize = 0, "Epochs", COUNT, if [COUNTS_EPOCHS];
    /// K, the trials of a schedule. Auto is Osman and Potts's formula.
    trials: usize = 0, "Trials", COUNT, if [COUNTS_TRIALS];
    /// Johnson's counter counts the epochs that accept less than this share of moves.
    f_min: f64 = 0.02, "F min", Domain::real(0.0, 1.0, 0.005), if [JOHNSON];
    /// Johnson's counter stops the schedule at this count. A new best resets it.
    i_m: usize = 5, "Counter", Domain::whole(1, 1000, 1), if [JOHNSON];
    /// For a bisection with moves=own, the penalty on the square of the imbalance.
    tau: f64 = 0.05, "τ", Domain::real(0.0, 10.0, 0.01), if [HAS_PENALTY, Is("moves", &["own"])];
    /// The trials that count as a generation. Auto is 2n, and at least 100.
    generation_trials: usize = 0, "Per gen", COUNT;
}
