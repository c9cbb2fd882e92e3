//! What the figures on screen say against a run, and the turn that would help it.

use super::figures::{Figures, WINDOW};
use super::knobs::{Fold, Knobs};
use crate::engine::{Sample, Setup, Snapshot, View};
use crate::method::{Level, Method, Parameter, Params, Profile, Setting};

/// A state must have lasted so many samples, since the last edit, to be worth a word.
const LASTING: usize = 2 * WINDOW as usize;
/// Diversities: of members that are alike, that have something in common, and that are as good as random.
const ALIKE: f64 = 0.15;
const AKIN: f64 = 0.7;
const UNRELATED: f64 = 0.9;
/// With the usual Γ and rest, even members that are all the same fix less.
const NEARLY_ALL: f64 = 0.85;
/// The share of its moves that a frozen walk takes.
const FROZEN: f64 = 0.01;
/// An operator strays if another, with half its reach, has this share of improving children and
/// so many times its own.
const THRIVING: f64 = 0.08;
const OUTDONE: f64 = 4.0;

#[derive(Debug)]
pub struct Advice {
    finding: String,
    pub turn: Vec<Setting>,
}

impl Advice {
    /// A knob that is in view is named as such, and any other turn as the command to type.
    pub fn words(&self, knobs: Knobs) -> String {
        let Self { finding, turn } = self;
        let in_view = Knobs { fold: &Fold::CLOSED, ..knobs }.in_view();
        if let [setting @ Setting { parameter: knob, .. }] = turn[..]
            && in_view.contains(&knob)
            && knob.domain.words().is_none()
        {
            let value = knobs.params.with([setting]).value(knob);
            let verb = if value > knobs.params.value(knob) { "Raise" } else { "Lower" };
            return format!("{finding}. {verb} {} to {}.", knob.symbol, knob.domain.show(value));
        }
        let settings: Vec<_> = turn.iter().map(Setting::to_string).collect();
        format!("{finding}. Try :set {}", settings.join(" "))
    }
}

/// For a run that is not known to be solved.
pub fn of(setup: &Setup, snapshot: &Snapshot) -> Option<Advice> {
    let case = Case::of(setup, snapshot)?;
    let checks = [
        Case::fixes_too_much,
        Case::has_straying_operator,
        Case::fixes_nothing,
        Case::is_held_back,
        Case::has_converged,
        Case::never_converges,
        Case::is_frozen,
    ];
    checks.into_iter().find_map(|check| check(&case))
}

/// A run that has been left alone for a while.
struct Case<'a> {
    view: &'a View,
    params: &'a Params,
    knobs: Knobs<'a>,
    figures: Figures<'a>,
    recent: &'a [Sample],
    has_stalled: bool,
    /// Whether a better solution is known to exist.
    falls_short: bool,
}

impl<'a> Case<'a> {
    fn of(setup: &'a Setup, snapshot: &'a Snapshot) -> Option<Self> {
        static CLOSED: Fold = Fold::CLOSED;
        let view = &snapshot.view;
        let figures = Figures::of(snapshot);
        let recent = figures.samples().last_chunk::<LASTING>()?;
        let last_edit = view.edits.iter().rfind(|edit| edit.generation <= view.generation);
        last_edit.is_none_or(|edit| edit.generation < recent[0].generation).then(|| Self {
            view,
            params: &view.params,
            knobs: Knobs { params: &view.params, problem: &*setup.instance.problem, fold: &CLOSED },
            figures,
            recent,
            has_stalled: recent[0].best == view.best.cost,
            falls_short: setup.instance.best_known.is_some(),
        })
    }

    /// Unless the turn is none, or is of a dead knob.
    fn advise(&self, finding: String, turn: &[&str]) -> Option<Advice> {
        let turn: Vec<Setting> = turn.iter().filter_map(|text| text.parse().ok()).collect();
        let is_live = |setting: &Setting| self.knobs.is_live(setting.parameter);
        (!turn.is_empty() && turn.iter().all(is_live)).then_some(Advice { finding, turn })
    }

    /// Without a better solution to point at, the run may as well have found the optimum.
    fn premature(&self, figure: &str) -> String {
        match self.falls_short {
            true => format!("Premature convergence: {figure}"),
            false => format!("Premature convergence? {figure}"),
        }
    }

    /// The present diversity, if it has been within `range` all along.
    fn diversity_in(&self, range: std::ops::RangeInclusive<f64>) -> Option<f64> {
        let of = |sample: &Sample| sample.diversity.map(f64::from).filter(|it| range.contains(it));
        let holds = self.view.members.len() > 1 && self.recent.iter().all(|it| of(it).is_some());
        of(self.view.history.samples().last()?).filter(|_| holds)
    }

    fn fixes_too_much(&self) -> Option<Advice> {
        let share = |figures: Figures| figures.fixed().now.filter(|&it| it >= NEARLY_ALL);
        let fixed = 100.0 * share(self.figures.earlier()).and(share(self.figures))?;
        let finding = match self.has_stalled {
            true => self.premature(&format!("{fixed:.0}% is fixed")),
            false => format!("{fixed:.0}% is fixed, which leaves little room for exploration"),
        };
        // Without a rest, what is released is fixed again at once.
        let fixset = &self.params.fixset;
        match (fixset.gamma < 0.3, fixset.rest == 0) {
            (true, false) => self.advise(finding, &["gamma=0.3"]),
            (true, true) if self.has_stalled => self.advise(finding, &["gamma=0.3", "rest=2"]),
            (false, true) if self.has_stalled => self.advise(finding, &["rest=2"]),
            _ => None,
        }
    }

    fn fixes_nothing(&self) -> Option<Advice> {
        let is_empty = self.recent.iter().all(|sample| sample.fixed == 0);
        let diversity = self.diversity_in(0.0..=AKIN).filter(|_| is_empty)?;
        // Two members share about 1 − diversity of what they have, so that many agree on something.
        let phi = ((1.0 - diversity) * 10.0).floor().clamp(3.0, 6.0) / 10.0;
        let finding = "Nothing is fixed, so no agreement is exploited".into();
        self.advise(finding, &[&format!("phi={phi}")]).filter(|_| self.params.fixset.phi > 0.9)
    }

    fn has_straying_operator(&self) -> Option<Advice> {
        let operators = &self.params.operators;
        let profiles = || operators.iter().map(|operator| operator.profile());
        let strays = |profile: &Profile, figures: Figures| {
            let pair = |it: &Profile| figures.reach(it).now.zip(figures.improving(it).now);
            let Some((reach, improving)) = pair(profile) else { return false };
            let least = THRIVING.max(OUTDONE * improving);
            profiles().filter_map(pair).any(|other| 2.0 * other.0 <= reach && other.1 >= least)
        };
        let advice = |profile: &Profile| {
            let own_space = self.params.space.is_own();
            let turns = [
                ("de", operators.de.f > 0.5, "f=0.3"),
                ("de", operators.de.cr > 0.5, "cr=0.3"),
                ("soma", own_space && operators.soma.path_length > 1.2, "path_length=0.5"),
            ];
            let apt =
                turns.into_iter().filter(|&(name, is_high, _)| name == profile.name && is_high);
            let turn: Vec<_> = apt.map(|(.., turn)| turn).collect();
            let shows_turn = self.figures.reach(profile).before.is_some();
            if turn.is_empty() || shows_turn || !strays(profile, self.figures) {
                return None;
            }
            let finding = format!("{} is all exploration: far reach, few improving", profile.title);
            self.advise(finding, &turn).filter(|_| strays(profile, self.figures.earlier()))
        };
        profiles().find_map(advice)
    }

    fn is_held_back(&self) -> Option<Advice> {
        let is_low = !matches!(self.params.ensemble.local_search, Level::Auto | Level::Full);
        let finding = "No gain lately, and local search is held low".into();
        self.advise(finding, &["local_search=auto"]).filter(|_| is_low && self.has_stalled)
    }

    /// An ensemble that refills, or is yet to raise its level, helps itself.
    fn has_converged(&self) -> Option<Advice> {
        let diversity = self.diversity_in(0.0..=ALIKE).filter(|_| self.has_stalled)?;
        let Params { ensemble, operators, population, .. } = self.params;
        let is_last_level = self.recent[0].local_search == Level::Full.number()
            || ensemble.local_search != Level::Auto;
        let never_refills = ensemble.ce_floor == 0.0 && ensemble.patience == 0;
        let turn = match self.params.method() {
            Method::Ensemble if is_last_level && never_refills => "ce_floor=0.3",
            Method::Ga if operators.ga.mutation < 0.25 => "mutation=0.5",
            Method::Ga | Method::De | Method::Soma | Method::PSoma if !population.clustered => {
                "clustered=true"
            }
            _ => return None,
        };
        self.advise(self.premature(&format!("diversity {diversity:.2}")), &[turn])
    }

    fn never_converges(&self) -> Option<Advice> {
        let diversity = self.diversity_in(UNRELATED..=f64::MAX).filter(|_| self.has_stalled)?;
        let helps = self.params.method() == Method::Soma && !self.params.population.clustered;
        let finding = format!("All exploration, no exploitation: diversity {diversity:.2}");
        self.advise(finding, &["clustered=true"]).filter(|_| helps)
    }

    /// Any turn of the first temperature reheats the walk.
    fn is_frozen(&self) -> Option<Advice> {
        let is_cold = |sample: &Sample| sample.heat.is_some_and(|heat| heat.accepted < FROZEN);
        if !(self.has_stalled && self.recent.iter().all(is_cold)) {
            return None;
        }
        let hotter = |(name, up)| {
            let knob = Parameter::named(name).ok().filter(|knob| self.knobs.is_live(knob))?;
            let value = self.params.value(knob);
            Some(knob.domain.nudge(value, up)).filter(|&next| next != value).map(|it| knob.at(it))
        };
        let turn = [("p1", true), ("t1", true), ("q", false)].into_iter().find_map(hotter)?;
        let finding = "Frozen: hardly a move is taken, until it is reheated".into();
        Some(Advice { finding, turn: vec![turn] })
    }
}
