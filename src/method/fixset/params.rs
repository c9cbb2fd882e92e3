//! The FixSet's parameters.

use crate::method::params::IN_OWN_SPACE;
use crate::method::params::Need::{All, Any, Is, Positive};
use crate::method::params::{Domain, Method, Need, choice, parameters, used_by};

choice! {
    /// Whose local search leaves alone what is fixed.
    Shrink {
        None = "none",
        FixSet = "fixset",
        All = "all",
        Focus = "focus",
    }
}

choice! {
    /// When a fixed pair is released.
    Release {
        Ratio = "ratio",
        Age = "age",
    }
}

choice! {
    /// What decides which attributes are fixed.
    Vote {
        Members = "members",
        Random = "random",
    }
}

const FIXING: Need = Need::on("fixing");
const REFILLS_AROUND_IT: Need =
    All(&[Need::REFILLS, Any(&[Need::off("rebuild"), Is("start", &["random"])])]);
const SHRINKS_ALL: Need = All(&[IN_OWN_SPACE, Is("shrink", &["all", "focus"])]);

parameters! {
    FixSetParams in "FixSet", by &[Method::Ensemble, Method::FixSet],
        if [Any(&[Need::Breeds("fixset"), REFILLS_AROUND_IT, SHRINKS_ALL, Need::on("heed")])];
    /// Fix a position or an edge once this share of members agree. Lower fixes more.
    phi: f64 = 0.6, "Φ", Domain::real(0.05, 1.0, 0.05), if [FIXING];
    /// Free what is fixed when its share ÷ its age falls to Γ. Higher frees sooner.
    gamma: f64 = 0.15, "Γ", Domain::SHARE, if [FIXING, Is("release", &["ratio"])];
    /// The generations that a released pair sits out before it can be fixed again.
    rest: usize = 1, "Rest", Domain::whole(0, 100, 1), if [FIXING];
    /// Release by share ÷ age and Γ, or simply at an age.
    release: Release = Release::Ratio, "Release", Release::DOMAIN, if [FIXING];
    /// With release=age, the generations that a pair stays fixed.
    lifetime: usize = 2, "Lifetime", Domain::whole(1, 100, 1), if [FIXING, Is("release", &["age"])];
    /// Lower Φ when no free pair reaches it, and raise it when too many do.
    self_tune: bool = false, "Tune Φ", Domain::Flag, if [FIXING];
    /// While Φ tunes itself, the share of positions that is too many to fix at once.
    crowd: f64 = 0.25, "Crowd", Domain::real(0.05, 1.0, 0.05), if [FIXING, Need::on("self_tune")];
    /// Only so many of the best solutions vote. With auto, all members do.
    voters: usize = 0, "Voters", Domain::Auto { max: 5000.0 }, if [FIXING];
    /// Fix what members agree on; or, as a control, as much of a good one at random.
    vote: Vote = Vote::Members, "Vote", Vote::DOMAIN, if [FIXING];
    /// Also vote on which of two jobs comes first on a machine.
    orders: bool = false, "Orders", Domain::Flag, if [FIXING];
    /// The children of every operator keep what is fixed, not only the FixSet's.
    heed: bool = false, "Heed", Domain::Flag, by used_by::ENSEMBLE, if [FIXING];
    /// Whose local search skips what is fixed. Focus: all, with undiminished effort.
    shrink: Shrink = Shrink::None, "Shrink", Shrink::DOMAIN, by used_by::ENSEMBLE, if [FIXING, IN_OWN_SPACE, Positive("effort")];
    /// Whether anything is fixed. Without it, method=fixset is plain restarts.
    fixing: bool = true, "Fixing", Domain::Flag;
}
