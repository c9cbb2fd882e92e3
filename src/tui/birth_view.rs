//! Which child the Birth panel shows, how much of it, and with which knobs turned.

use crate::engine::Birth;
use crate::method::{BirthStep, Circumstances, PARAMETERS, Parameter, Params, Setting};
use crate::problem::Problem;

/// The children of one generation.
pub struct BirthView {
    pub generation: u64,
    pub births: Vec<Birth>,
    /// Those that the generation ran with.
    pub params: Params,
    /// An index into `births`.
    pub child: usize,
    /// The last row in view. Any number beyond the rows shows them all.
    pub row: usize,
    /// Turns that are only tried, and not yet made in the run.
    pub turns: Vec<Setting>,
    /// The chosen child with those turns, once it has been bred again.
    pub preview: Option<Birth>,
}

impl BirthView {
    pub fn new(generation: u64, births: Vec<Birth>, params: Params) -> Self {
        Self {
            generation,
            births,
            params,
            child: 0,
            row: usize::MAX,
            turns: Vec::new(),
            preview: None,
        }
    }

    /// As the run made it.
    pub fn real(&self) -> Option<&Birth> {
        self.births.get(self.child)
    }

    pub fn shown(&self) -> Option<&Birth> {
        self.preview.as_ref().or(self.real())
    }

    /// The rows of the child that is shown, and the index of the last in view.
    pub fn rows(&self, problem: &dyn Problem) -> Option<(Vec<BirthStep>, usize)> {
        let rows = self.shown()?.rows(problem);
        let last = self.row.min(rows.len() - 1);
        Some((rows, last))
    }

    /// A row on or back, round the ends.
    /// Ends the view at the row of this `name`, or shows all if there is none.
    pub fn show_up_to(&mut self, name: &str, problem: &dyn Problem) {
        let rows = self.rows(problem).map(|(rows, _)| rows).unwrap_or_default();
        self.row = rows.iter().position(|row| row.name == name).unwrap_or(usize::MAX);
    }

    pub fn step(&mut self, is_forwards: bool, problem: &dyn Problem) {
        if let Some((rows, last)) = self.rows(problem) {
            let row = (last + if is_forwards { 1 } else { rows.len() - 1 }) % rows.len();
            self.row = if row + 1 == rows.len() { usize::MAX } else { row };
        }
    }

    pub fn choose(&mut self, steps: isize) {
        let count = self.births.len().max(1) as isize;
        self.child = (self.child as isize + steps).rem_euclid(count) as usize;
        self.row = usize::MAX;
        self.preview = None;
    }

    /// Chooses the first child that `knob` bears on, if there is one.
    pub fn choose_for(&mut self, knob: &Parameter) {
        let is_its = |birth: &Birth| self.title_of(birth) == knob.group;
        self.child = self.births.iter().position(is_its).unwrap_or(self.child);
    }

    /// Chooses the child with the most to tell: one that differs from its parent, that `knob` bears
    /// on, and that was accepted, as far as those go together.
    pub fn choose_telling(&mut self, knob: &Parameter, problem: &dyn Problem) {
        let flaws = |(_, birth): &(usize, &Birth)| {
            let is_copy = birth.reach(problem).is_none_or(|reach| reach == 0);
            (is_copy, self.title_of(birth) != knob.group, !birth.fate.accepted)
        };
        self.child = self.births.iter().enumerate().min_by_key(flaws).map_or(0, |(child, _)| child);
    }

    /// Its operator's, which is also the group of that operator's parameters.
    pub fn title_of(&self, birth: &Birth) -> &'static str {
        let operator = self.params.operators.named(birth.story.operator.as_str());
        operator.map_or("Annealing", |operator| operator.profile().title)
    }

    pub fn turned_params(&self) -> Params {
        self.params.with(self.turns.iter().copied())
    }

    /// The live knobs of the chosen child's operator.
    pub fn knobs(&self, problem: &dyn Problem) -> Vec<&'static Parameter> {
        let title = self.real().map(|birth| self.title_of(birth));
        let params = self.turned_params();
        let is_live = |knob: &&Parameter| params.is_live(knob, Circumstances::under_way(problem));
        PARAMETERS.iter().filter(|knob| Some(knob.group) == title).filter(is_live).collect()
    }

    /// `wanted`, if it is one of those; or else the first of them.
    pub fn knob(
        &self,
        wanted: &'static Parameter,
        problem: &dyn Problem,
    ) -> Option<&'static Parameter> {
        let knobs = self.knobs(problem);
        knobs.iter().find(|&&knob| knob == wanted).or(knobs.first()).copied()
    }

    /// A turn back to the generation's own value is no turn.
    pub fn turn(&mut self, setting: Setting) {
        self.turns.retain(|turn| turn.parameter != setting.parameter);
        if self.params.setting(setting.parameter) != setting {
            self.turns.push(setting);
        }
    }
}
