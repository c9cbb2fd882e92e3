//! The size of a population, and its rules.

use crate::method::params::Need::{Any, AtStart, Is};
use crate::method::params::used_by::{BREEDING, SEARCHING};
use crate::method::params::{Domain, Method, Need, choice, parameters};

choice! {
    /// Whom a child must beat in a population that is not clustered.
    Replacement {
        Parent = "parent",
        Worst = "worst",
        Nearest = "nearest",
    }
}

choice! {
    /// The rules of a clustered population.
    Selection {
        Strict = "strict",
        Thesis = "thesis",
        Figures = "figures",
    }
}

choice! {
    /// Where `selection=figures` looks for a victim.
    Victim {
        Dormant = "dormant",
        Boundary = "boundary",
    }
}

pub const MOST_MEMBERS: usize = 5000;

const CLUSTERED: Need = Need::on("clustered");
const BY_FIGURES: Need = Is("selection", &["figures"]);
const ONE_OPERATOR: &[Method] = &[Method::De, Method::Soma, Method::PSoma, Method::Ga];
/// The other methods only begin with a clustered population's structured members.
const KEEPS_CLUSTERS: Need =
    Any(&[Is("method", &["ensemble", "de", "soma", "psoma", "ga"]), AtStart]);

parameters! {
    PopulationParams in "Population", by BREEDING, if [];
    /// The number of members.
    population: usize = 60, "Members", Domain::whole(1, MOST_MEMBERS as _, 0), by SEARCHING;
    /// Keep the members in four clusters of deviation space, with gaps between them.
    clustered: bool = false, "Clustered", Domain::Flag, by SEARCHING, if [KEEPS_CLUSTERS];
    /// The Chaos Attractor: the least gap in deviation between two clusters.
    ca: f64 = 0.1, "CA", Domain::real(0.0, 1000.0, 0.1), if [CLUSTERED];
    /// Widens CA to this share of the population's range of deviation.
    ca_share: f64 = 0.0, "CA share", Domain::real(0.0, 0.2, 0.01), if [CLUSTERED];
    /// Take a member that lies in a gap clear of it by a swap, whatever that costs.
    clear_gaps: bool = true, "Clear gaps", Domain::Flag, if [CLUSTERED];
    /// With clusters, who enters: by our rule, the Thesis's prose, or its figures.
    selection: Selection = Selection::Strict, "Selection", Selection::DOMAIN, if [CLUSTERED];
    /// The victim: any dormant member of the cluster, or one at its boundary.
    victim: Victim = Victim::Dormant, "Victim", Victim::DOMAIN, if [CLUSTERED, BY_FIGURES];
    /// Refuse a child that takes the Chaos Edge under this share of the mean cost.
    least_ce: f64 = 0.0, "Least CE", Domain::real(0.0, 0.2, 0.001), if [CLUSTERED, BY_FIGURES];
    /// The random and the structured half evolve apart, a generation each in turn.
    subpopulations: bool = false, "Two halves", Domain::Flag, by ONE_OPERATOR, if [CLUSTERED];
    /// Without clusters, whom a child must beat: its parent, the worst, the nearest.
    replacement: Replacement = Replacement::Parent, "Replace", Replacement::DOMAIN, if [Need::off("clustered")];
}

impl PopulationParams {
    /// Whether children wait for the generation's end, and then compete only with their parents.
    pub fn is_generational(&self) -> bool {
        !self.clustered && self.replacement == Replacement::Parent
    }
}
