//! Which parameters are knobs, which of them are folded away, and in what order they stand.

use crate::engine::View;
use crate::method::{
    Circumstances, Level, Method, PARAMETERS, Parameter, Params, Profile, Setting,
};
use crate::problem::Problem;

/// The papers' main parameters, which are always in view.
const MAIN: [&str; 7] = ["phi", "gamma", "f", "cr", "path_length", "min_j", "max_j"];
/// The eighth, which stands below them wherever it is live.
pub const LOCAL_SEARCH: &str = "local_search";
pub const LEVELS: [Level; 4] = [Level::None, Level::Light, Level::Medium, Level::Full];
/// With so few of those live, the live ones of `NEXT` come into view too.
const FEW_LIVE: usize = 2;
#[rustfmt::skip]
const NEXT: [&str; 16] = [
    "t1", "p1", "q", "cooling", "alpha", "beta", "delta", "size_factor",
    "effort", "search", "ce_floor", "population", "clustered", "crossover", "mutation", "tournament",
];

/// The level of local search that is held, or else the one that `auto` has come to.
pub fn level_in_force(view: &View) -> Level {
    let reached = view.history.samples().last().map_or(0, |sample| sample.local_search);
    match view.params.ensemble.local_search {
        Level::Auto => LEVELS.get(usize::from(reached)).copied().unwrap_or(Level::Full),
        held => held,
    }
}

/// `knob` one notch up or down. Local search moves from the level in force, and below none lies `auto`.
pub fn turned(knob: &'static Parameter, up: bool, view: &View) -> Setting {
    if knob.name != LOCAL_SEARCH {
        return knob.at(knob.domain.nudge(view.params.value(knob), up));
    }
    let level = level_in_force(view);
    let next = match up {
        true => level.stronger(),
        false if view.params.ensemble.local_search == Level::None => Level::Auto,
        false => LEVELS[usize::from(level.number()).saturating_sub(1)],
    };
    knob.at(next.number().into())
}

/// What the user has brought out of the fold.
#[derive(Clone, Default)]
pub struct Fold {
    pub is_open: bool,
    /// Those that were asked for by name.
    named: Vec<&'static Parameter>,
}

impl Fold {
    pub const CLOSED: Self = Self { is_open: false, named: Vec::new() };

    pub fn bring_out(&mut self, knob: &'static Parameter) {
        if !self.named.contains(&knob) {
            self.named.push(knob);
        }
    }
}

/// A line of the knob panel.
#[derive(Clone)]
pub enum Row {
    /// The names of the operators' figures.
    Columns,
    Operator(&'static Profile),
    /// How much is fixed.
    Fixed,
    /// Annealing's acceptance rate.
    Annealing,
    Heading(String),
    Knob(&'static Parameter),
    /// The levels of local search, under their knob.
    Ladder(&'static Parameter),
}

impl Row {
    /// Whether it begins another group than the row `above`.
    pub fn stands_apart_from(&self, above: &Self) -> bool {
        match (above, self) {
            (Self::Columns | Self::Heading(_), _) | (_, Self::Fixed | Self::Ladder(_)) => false,
            (_, Self::Knob(knob)) => knob.name == LOCAL_SEARCH,
            _ => true,
        }
    }
}

/// The knob panel of one run.
#[derive(Clone, Copy)]
pub struct Knobs<'a> {
    pub params: &'a Params,
    pub problem: &'a dyn Problem,
    pub fold: &'a Fold,
}

impl Knobs<'_> {
    pub fn is_live(self, knob: &Parameter) -> bool {
        self.params.is_live(knob, Circumstances::under_way(self.problem))
    }

    /// The topmost live knob: Φ for the ensemble.
    pub fn first(self) -> &'static Parameter {
        self.in_view().into_iter().find(|knob| self.is_live(knob)).unwrap_or(&PARAMETERS[0])
    }

    pub fn in_view(self) -> Vec<&'static Parameter> {
        let knob = |row| if let Row::Knob(knob) = row { Some(knob) } else { None };
        self.rows().into_iter().filter_map(knob).collect()
    }

    /// How many the method reads that are not in view.
    pub fn folded(self) -> usize {
        let in_view = self.in_view();
        let read = PARAMETERS.iter().filter(|knob| knob.is_read_by(self.params.method()));
        read.filter(|knob| !in_view.contains(knob)).count()
    }

    /// The main knobs under their operators, the few that matter next, and then the fold.
    pub fn rows(self) -> Vec<Row> {
        let own = self.params.knobs().map(|(knob, _)| Row::Knob(knob));
        let Some(external) = &self.params.external else {
            let heading =
                self.params.knobs().next().map(|(knob, _)| Row::Heading(knob.group.into()));
            return self.rows_of_table().into_iter().chain(heading).chain(own).collect();
        };
        let is_shown = |knob: &&Parameter| {
            let is_out = MAIN.contains(&knob.name) || self.fold.named.contains(knob);
            knob.is_read_by(Method::External) && (is_out || self.fold.is_open)
        };
        let vote = PARAMETERS.iter().filter(is_shown).map(Row::Knob);
        let heading = self.params.knobs().next().map(|_| Row::Heading(external.name.clone()));
        heading.into_iter().chain(own).chain([Row::Heading("FixSet".into())]).chain(vote).collect()
    }

    fn rows_of_table(self) -> Vec<Row> {
        let (main, mut others): (Vec<&Parameter>, Vec<&Parameter>) =
            PARAMETERS.iter().partition(|knob| MAIN.contains(&knob.name));
        others.retain(|knob| knob.is_read_by(self.params.method()));
        let is_eighth = |knob: &Parameter| knob.name == LOCAL_SEARCH && self.is_live(knob);
        let eighth = others.extract_if(.., |knob| is_eighth(knob)).next();
        let live = main.iter().filter(|knob| self.is_live(knob)).count();
        let is_next = |knob: &Parameter| {
            (live <= FEW_LIVE && NEXT.contains(&knob.name) && self.is_live(knob))
                || self.fold.named.contains(&knob)
        };
        let mut next: Vec<_> = others.extract_if(.., |knob| is_next(knob)).collect();
        next.sort_by_key(|knob| {
            NEXT.iter().position(|name| *name == knob.name).unwrap_or(NEXT.len())
        });
        let heading = match self.params.method() {
            Method::Anneal => Some(Row::Annealing),
            _ => (!next.is_empty()).then(|| Row::Heading("Search".into())),
        };
        let profiles = || self.params.operators.iter().map(|operator| operator.profile());
        let mut rows = Vec::new();
        if profiles().any(|profile| self.params.breeds(profile.name)) {
            rows.push(Row::Columns);
        }
        for profile in profiles() {
            let own: Vec<_> = main.iter().filter(|knob| knob.group == profile.title).collect();
            if !own.is_empty() || self.params.breeds(profile.name) {
                rows.push(Row::Operator(profile));
                if own.iter().any(|knob| knob.name == "phi" && self.is_live(knob)) {
                    rows.push(Row::Fixed);
                }
                rows.extend(own.into_iter().map(|knob| Row::Knob(knob)));
            }
        }
        rows.extend(eighth.into_iter().flat_map(|knob| [Row::Knob(knob), Row::Ladder(knob)]));
        // Live knobs never stand below a list of dead ones.
        let place = if live == 0 { 0 } else { rows.len() };
        rows.splice(place..place, heading.into_iter().chain(next.into_iter().map(Row::Knob)));
        for group in others.chunk_by(|a, b| a.group == b.group).filter(|_| self.fold.is_open) {
            let name = group[0].group;
            let again = profiles().any(|profile| profile.title == name);
            rows.push(Row::Heading(if again { format!("more {name}") } else { name.into() }));
            rows.extend(group.iter().map(|knob| Row::Knob(knob)));
        }
        rows
    }

    /// The knob `steps` below `knob`, round the ends; the first if `knob` is not in view.
    pub fn moved(self, knob: &Parameter, steps: isize) -> &'static Parameter {
        let knobs = self.in_view();
        match knobs.iter().position(|other| *other == knob) {
            Some(index) => {
                knobs[(index as isize + steps).rem_euclid(knobs.len() as isize) as usize]
            }
            None => self.first(),
        }
    }

    /// Whether going `steps` down from `knob` leads into the fold.
    pub fn reaches_fold(self, knob: &Parameter, steps: isize) -> bool {
        let knobs = self.in_view();
        let index = knobs.iter().position(|other| *other == knob).unwrap_or(0);
        index as isize + steps >= knobs.len() as isize
    }
}
