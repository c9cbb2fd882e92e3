//! Knobs that are in no table, since a user's algorithm or operator declares them.

use std::sync::{Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use super::all::Params;
use super::domain::Domain;
use super::method::Method;
use super::parameter::Parameter;
use super::setting::ParamError;
use crate::method::operator::Added;

/// Keeps their names apart from the table's: `knob.f` is not DE's F.
pub const PREFIX: &str = "knob.";
const MOST_KNOBS: usize = 32;
const LONGEST_NAME: usize = 40;
/// Beyond it a float skips whole numbers.
const GREATEST: f64 = 1e15;
/// What a knob may be set to until its range is declared.
const UNDECLARED: Domain = Domain::real(-GREATEST, GREATEST, 0.0);

/// A number that an [`Algorithm`](crate::Algorithm) of your own reads, and the lab shows as a slider.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Knob {
    name: String,
    least: f64,
    greatest: f64,
    first: f64,
    is_whole: bool,
}

impl Knob {
    /// Any number from `least` to `greatest`, which is `first` until it is turned.
    pub fn real(name: &str, least: f64, greatest: f64, first: f64) -> Self {
        Self { name: name.into(), least, greatest, first, is_whole: false }
    }

    /// The same in whole numbers.
    pub fn whole(name: &str, least: i64, greatest: i64, first: i64) -> Self {
        Self { is_whole: true, ..Self::real(name, least as f64, greatest as f64, first as f64) }
    }

    fn check(&self) -> Result<(), ParamError> {
        let Self { name, least, greatest, first, .. } = self;
        check_name(name)?;
        let is_sound = -GREATEST <= *least && least < greatest && *greatest <= GREATEST;
        if is_sound && (least..=greatest).contains(&first) {
            return Ok(());
        }
        Err(ParamError(format!(
            "the knob {name} is declared as {least}, {greatest}, {first}: expected its least \
             value, a greater one, and its first value between them"
        )))
    }

    /// About twenty round notches; or each whole number, if there are few.
    fn domain(&self) -> Domain {
        let range = self.greatest - self.least;
        let power = libm::pow(10.0, libm::floor(libm::log10(range / 20.0)));
        let rung = [5.0, 2.0].into_iter().find(|rung| rung * power <= range / 19.0);
        let step = (rung.unwrap_or(1.0) * power * 1e9).round() / 1e9;
        match self.is_whole {
            true if range <= 100.0 => {
                Domain::Whole { min: self.least, max: self.greatest, step: 1.0 }
            }
            true => Domain::Whole { min: self.least, max: self.greatest, step },
            false => Domain::real(self.least, self.greatest, step),
        }
    }
}

/// What a run's parameters know of a user's algorithm. It is a description: nothing can be started from it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Declaration {
    pub name: String,
    /// Whether it is another process, which counts its own evaluations.
    pub is_program: bool,
    /// `None` until a program has said what they are.
    pub knobs: Option<Vec<Knob>>,
}

fn check_name(name: &str) -> Result<(), ParamError> {
    let is_plain = name.chars().all(|letter| letter.is_alphanumeric() || "_-".contains(letter));
    if is_plain && (1..=LONGEST_NAME).contains(&name.chars().count()) {
        return Ok(());
    }
    let shown: String = name.chars().take(LONGEST_NAME).collect();
    Err(ParamError(format!(
        "a knob cannot be called {shown:?}: a name has 1 to {LONGEST_NAME} letters, digits, _ or -"
    )))
}

/// A parameter lives for ever, so each name and domain gets only one.
fn parameter(name: &str, domain: Domain, help: &'static str) -> &'static Parameter {
    static KNOWN: Mutex<Vec<&Parameter>> = Mutex::new(Vec::new());
    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    let is_same = |it: &Parameter| it.symbol == name && it.domain == domain && it.help == help;
    if let Some(same) = known.iter().find(|it| is_same(it)) {
        return same;
    }
    let name = &*format!("{PREFIX}{name}").leak();
    let made = &*Box::leak(Box::new(Parameter {
        name,
        symbol: &name[PREFIX.len()..],
        group: "Your own",
        help,
        domain,
        methods: &[Method::Ensemble, Method::Ga],
        needs: [&[], &[]],
    }));
    known.push(made);
    made
}

/// The knob `name`, before it is known whose it is. [`Params::check`] refuses it if it is nobody's.
pub(super) fn undeclared(name: &str) -> Result<&'static Parameter, ParamError> {
    check_name(name).map(|()| parameter(name, UNDECLARED, ""))
}

impl Parameter {
    pub fn is_users(&self) -> bool {
        self.name.starts_with(PREFIX)
    }
}

impl Params {
    /// Makes these the parameters of a run of a user's algorithm. Knobs that were set keep their values.
    pub fn declare(&mut self, declaration: Declaration) -> Result<(), ParamError> {
        let knobs = declaration.knobs.as_deref().unwrap_or_default();
        if knobs.len() > MOST_KNOBS {
            return Err(ParamError(format!("an algorithm has at most {MOST_KNOBS} knobs")));
        }
        for (index, knob) in knobs.iter().enumerate() {
            knob.check()?;
            if knobs[..index].iter().any(|earlier| earlier.name == knob.name) {
                return Err(ParamError(format!("the knob {} is declared twice", knob.name)));
            }
            let help = "A knob of the algorithm's own. It reads the value in each generation.";
            self.add_knob(parameter(&knob.name, knob.domain(), help), knob.first);
        }
        self.external = Some(declaration);
        Ok(())
    }

    /// Gives a user's operator the knob `share_NAME`, if its name can be a knob's.
    pub fn declare_share(&mut self, operator: &str, first: f64) {
        let name = format!("share_{operator}");
        let help = "Its weight among the slots; under method=ga, its share of the crossovers.";
        if check_name(&name).is_ok() {
            self.add_knob(parameter(&name, Domain::SHARE, help), first);
        }
    }

    fn add_knob(&mut self, knob: &'static Parameter, first: f64) {
        let earlier = self.knobs.iter().position(|&(known, _)| known == knob);
        let value = earlier.map_or(first, |index| self.knobs.remove(index).1);
        self.knobs.push((knob, value));
        for (ramped, _) in self.ramps.iter_mut().filter(|(ramped, _)| *ramped == knob) {
            *ramped = knob;
        }
    }

    pub(super) fn put_knob(&mut self, name: &str, value: f64) {
        match self.knobs.iter_mut().find(|(knob, _)| knob.name == name) {
            Some((_, held)) => *held = value,
            None => self.knobs.extend(Parameter::named(name).ok().map(|knob| (knob, value))),
        }
        self.pass_shares_on();
    }

    /// No file holds a user's operators, so each step is handed them anew.
    pub fn add_operators(&mut self, operators: &[Added]) {
        self.operators.added = operators.into();
        self.pass_shares_on();
    }

    fn pass_shares_on(&mut self) {
        for added in &mut self.operators.added {
            let is_its =
                |knob: &Parameter| knob.symbol.strip_prefix("share_") == Some(added.name());
            added.share = self.knobs.iter().find(|it| is_its(it.0)).map_or(added.share, |it| it.1);
        }
    }

    /// The user's knobs with their values, in the order of their declaration.
    pub fn knobs(&self) -> impl Iterator<Item = (&'static Parameter, f64)> {
        self.knobs.iter().copied().filter(|(knob, _)| knob.domain != UNDECLARED)
    }

    /// The user's knob of this `name`, with or without its prefix.
    pub fn knob(&self, name: &str) -> Option<&'static Parameter> {
        let bare = name.trim().strip_prefix(PREFIX).unwrap_or(name.trim());
        self.knobs().map(|(knob, _)| knob).find(|knob| knob.symbol == bare)
    }

    /// `parameter`; if it is a user's knob, then with the range that it has here.
    pub fn as_declared(&self, parameter: &'static Parameter) -> &'static Parameter {
        self.knobs().map(|(knob, _)| knob).find(|&knob| knob == parameter).unwrap_or(parameter)
    }

    /// `NAME=VALUE` as it reads anywhere: a user's knob goes before a parameter of the same name.
    pub fn in_full(&self, setting: &str) -> String {
        let own = setting.split_once('=').and_then(|(name, value)| Some((self.knob(name)?, value)));
        own.map_or(setting.into(), |(knob, value)| format!("{}={value}", knob.name))
    }

    /// Whether each knob that was set has been declared, or may yet be, and lies in its range.
    pub fn check_knobs(&self) -> Result<(), ParamError> {
        let may_come = self.external.as_ref().is_some_and(|it| it.knobs.is_none());
        for &(knob, _) in self.knobs.iter().filter(|_| !may_come) {
            if knob.domain == UNDECLARED {
                let names: Vec<_> = self.knobs().map(|(knob, _)| knob.name).collect();
                let choices = match names.is_empty() {
                    true => "no algorithm or operator of yours declares one in this run".into(),
                    false => format!("choose from {}", names.join(", ")),
                };
                return Err(ParamError(format!("there is no {}; {choices}", knob.name)));
            }
            knob.parse(&self.setting(knob).text())?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn declared(knobs: Vec<Knob>, settings: &[&str]) -> Result<Params, ParamError> {
        let mut params = Params::default().with(settings.iter().map(|it| it.parse().unwrap()));
        params.declare(Declaration {
            name: "mine".into(),
            is_program: true,
            knobs: Some(knobs),
        })?;
        params.check_knobs().map(|()| params)
    }

    #[test]
    fn a_knob_is_apart_from_the_parameter_of_its_name_and_survives_text() {
        let knobs = vec![Knob::real("f", 0.0, 5.0, 1.0), Knob::whole("d", 1, 10, 4)];
        let params = declared(knobs, &["knob.f=3.5", "f=0.2"]).unwrap();
        let values: Vec<_> = params.knobs().map(|(knob, value)| (knob.symbol, value)).collect();
        assert_eq!(values, [("f", 3.5), ("d", 4.0)]);
        assert_eq!(params.operators.de.f, 0.2);
        assert_eq!(params.knob("f").unwrap().domain.nudge(3.5, true), 3.7);
        assert_eq!(ron::from_str::<Params>(&ron::to_string(&params).unwrap()).unwrap(), params);
    }

    #[test]
    fn a_refusal_names_the_knob_and_its_choices() {
        let refusal = |knob, settings| declared(vec![knob], settings).unwrap_err().0;
        let sound = || Knob::whole("d", 1, 10, 4);
        assert!(refusal(sound(), &["knob.d=2.5"]).contains("a whole number from 1 to 10"));
        assert_eq!(refusal(sound(), &["knob.e=1"]), "there is no knob.e; choose from knob.d");
        assert!(refusal(Knob::whole("d", 1, 10, 11), &[]).contains("1, 10, 11"));
        assert!(refusal(Knob::real("d", f64::NAN, 1.0, 1.0), &[]).contains("NaN"));
        assert!(refusal(Knob::whole("a b", 1, 10, 4), &[]).contains("letters"));
    }
}
