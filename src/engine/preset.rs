//! Named sets of parameter values, compiled in or read from a RON file.

use std::path::Path;

use serde::Deserialize;

use super::{EngineError, Limits, Release, Settings};
use crate::format::{self, Instance};
use crate::method::{PARAMETERS, Params, Setting};
use crate::problem::Kind;

const BUILT_IN: &[(&str, &str)] = super::built_in!("presets": "lab", "best", "tflm", "pbm", "pbh", "ede", "ede-clustered", "soma", "soma-clustered", "psoma-static", "psoma-dynamic", "psoma-clustered", "ga", "ga-clustered", "sa-johnson", "sa-osman-potts", "sa-kim", "neh", "meta", "atcs");

/// Values for the parameters, which may differ by problem and by size.
#[derive(Clone, Debug)]
pub struct Preset {
    /// A built-in name or a file, with any settings, as the user wrote them.
    pub name: String,
    pub about: String,
    /// Later cases override earlier ones.
    cases: Vec<Case>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "Preset")]
struct PresetFile {
    about: String,
    /// A built-in preset to begin from.
    base: Option<String>,
    set: Settings,
    limit: Option<Limits>,
    cases: Vec<Case>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Case {
    /// Empty for every problem.
    problems: Vec<Kind>,
    /// Whether it is only for a library user's own cost function.
    black_box: bool,
    from_size: usize,
    set: Settings,
    limit: Option<Limits>,
}

impl Case {
    fn text(&self) -> String {
        let line = |setting: Setting| {
            let text = setting.text();
            let value = if text.parse::<f64>().is_ok() || text.parse::<bool>().is_ok() {
                text
            } else {
                format!("{text:?}")
            };
            format!(
                "            {:?}: {value}, // {}\n",
                setting.parameter.name, setting.parameter.help
            )
        };
        let fields = [
            (!self.problems.is_empty()).then(|| {
                format!("problems: {}, ", ron::to_string(&self.problems).unwrap_or_default())
            }),
            self.black_box.then(|| "black_box: true, ".into()),
            (self.from_size > 0).then(|| format!("from_size: {}, ", self.from_size)),
            self.limit
                .map(|limit| format!("limit: {}, ", ron::to_string(&limit).unwrap_or_default())),
        ];
        let (fields, lines): (String, String) =
            (fields.into_iter().flatten().collect(), self.set.iter().map(line).collect());
        format!("        ({fields}set: {{\n{lines}        }}),\n")
    }
}

impl Preset {
    pub fn built_in() -> impl Iterator<Item = Self> {
        BUILT_IN.iter().filter_map(|(name, _)| Self::named(name, Release::CURRENT).ok())
    }

    /// A built-in preset, or else a file. Settings may follow, as in `ede:f=0.1:cr=0.9`.
    pub fn load(name: &str) -> Result<Self, EngineError> {
        Self::load_from(Release::CURRENT, name)
    }

    /// The same, where a name without a release stands for a preset of this `release`.
    pub fn load_from(release: Release, name: &str) -> Result<Self, EngineError> {
        Self::with_settings(name, |name| {
            Self::named(name, release)
                .or_else(|_| Self::parse(name, &super::built_in_or_file("preset", BUILT_IN, name)?))
        })
    }

    /// The preset or file that `name` begins with, and the rest, such as `:f=0.1`.
    pub fn split(name: &str) -> (&str, &str) {
        let begins_setting = |&at: &usize| {
            let parameter = name[at + 1..].split_once('=').map(|(parameter, _)| parameter);
            parameter.is_some_and(|parameter| !parameter.contains([':', '/', '\\']))
        };
        let first = name.match_indices(':').map(|(at, _)| at).find(begins_setting);
        // A file may have any name.
        name.split_at(first.filter(|_| !Path::new(name).is_file()).unwrap_or(name.len()))
    }

    /// `name` as it is meant in `file`, beside which a preset's file is looked for first.
    pub fn beside(file: &Path, name: &str) -> String {
        let whole = format::beside(file, name);
        let (bare, settings) = Self::split(&whole);
        if whole == name { format::beside(file, bare) + settings } else { whole }
    }

    /// The preset that `find` gives for the beginning of `name`, with the settings that follow it.
    fn with_settings(
        name: &str,
        find: impl Fn(&str) -> Result<Self, EngineError>,
    ) -> Result<Self, EngineError> {
        let (bare, rest) = Self::split(name);
        let mut preset = find(bare)?;
        let mut texts = Vec::<String>::new();
        for piece in rest.split(':').skip(1) {
            match texts.last_mut() {
                // A ramp may end in `:geo`.
                Some(ramp) if ramp.contains("..") && !piece.contains('=') => {
                    *ramp = format!("{ramp}:{piece}");
                }
                _ => texts.push(piece.into()),
            }
        }
        if !texts.is_empty() {
            let settings = texts.iter().map(|text| text.parse()).collect::<Result<_, _>>()?;
            preset.cases.push(Case { set: Settings(settings), ..Case::default() });
            preset.name = format::plain(name);
        }
        Ok(preset)
    }

    fn named(name: &str, release: Release) -> Result<Self, EngineError> {
        let (bare, release) = release.split(name);
        let today = super::files::built_in_text("preset", BUILT_IN, bare)?;
        Self::parse_on(release, name, release.former_text(bare).unwrap_or(today))
    }

    /// A preset file that holds every value of `params`.
    pub fn text_of(params: &Params) -> String {
        let every: Vec<_> = PARAMETERS.iter().map(|row| params.setting(row)).collect();
        Self { name: String::new(), about: String::new(), cases: Vec::new() }
            .text_with("saved from the lab", &every)
    }

    /// A preset file that needs no other: this preset, and then `settings` for every problem.
    pub fn text_with(&self, about: &str, settings: &[Setting]) -> String {
        let last = Case { set: Settings(settings.to_vec()), ..Case::default() };
        let cases: String = self.cases.iter().chain([&last]).map(Case::text).collect();
        format!(
            "(\n    about: {},\n    cases: [\n{cases}    ],\n)\n",
            ron::to_string(about).unwrap_or_default()
        )
    }

    /// The values for a problem that has no case of its own.
    pub fn common_params(&self) -> Params {
        let common = self
            .cases
            .iter()
            .filter(|case| case.problems.is_empty() && !case.black_box && case.from_size == 0);
        Params::default().with(common.flat_map(|case| case.set.iter()))
    }

    /// A user's file. A `base` without a release is the first release's, so a stored file keeps its meaning.
    pub fn parse(name: &str, text: &str) -> Result<Self, EngineError> {
        Self::parse_on(Release::FIRST, name, text)
    }

    fn parse_on(release: Release, name: &str, text: &str) -> Result<Self, EngineError> {
        let file: PresetFile =
            format::from_short_ron(text).map_err(|cause| EngineError::bad_file(name, cause))?;
        let base = file
            .base
            .as_deref()
            .map(|base| Self::with_settings(base, |base| Self::named(base, release)))
            .transpose()
            .map_err(|cause| EngineError::bad_file(name, cause))?;
        let mut cases = base.map_or_else(Vec::new, |base| base.cases);
        cases.push(Case { set: file.set, limit: file.limit, ..Case::default() });
        cases.extend(file.cases);
        Ok(Self { name: format::plain(name), about: format::plain(&file.about), cases })
    }

    pub fn params(&self, instance: &Instance) -> Params {
        Params::default().with(self.cases_for(instance).flat_map(|case| case.set.iter()))
    }

    pub fn limits(&self, instance: &Instance) -> Limits {
        self.cases_for(instance).filter_map(|case| case.limit).last().unwrap_or_default()
    }

    fn cases_for(&self, instance: &Instance) -> impl Iterator<Item = &Case> {
        let (kind, size) = (instance.kind(), instance.problem.size());
        let is_for_problem = move |case: &Case| {
            (case.problems.is_empty() || kind.is_some_and(|kind| case.problems.contains(&kind)))
                && (!case.black_box || kind.is_none())
        };
        self.cases.iter().filter(move |case| is_for_problem(case) && size >= case.from_size)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_built_in_preset_parses() {
        for (name, _) in BUILT_IN {
            assert!(!Preset::load(name).unwrap().about.is_empty());
        }
    }

    #[test]
    fn a_file_overrides_its_base_and_cases_follow_problem_and_size() {
        let text = r#"(base: "lab", set: {"phi": 0.3}, limit: (generations: 7), cases: [
            (problems: [flowshop], from_size: 50, set: {"phi": 0.9}), (problems: [qap], set: {"phi": 1})])"#;
        let preset = Preset::parse("mine.ron", text).unwrap();
        let open = |name| format::open(name, &Default::default()).unwrap();
        let (small, large) = (preset.params(&open("ta001")), preset.params(&open("ta051")));
        assert_eq!(
            (small.fixset.phi, large.fixset.phi, small.population.clustered),
            (0.3, 0.9, true)
        );
        assert_eq!(preset.limits(&open("ta001")).generations, Some(7));
    }

    #[test]
    fn a_base_is_the_first_releases_unless_it_names_another() {
        let instance = format::open("ta001", &Default::default()).unwrap();
        let built_in = |name| Preset::load(name).unwrap().params(&instance);
        let based_on = |base| {
            Preset::parse("mine.ron", &format!("(base: {base:?})")).unwrap().params(&instance)
        };
        assert_eq!(
            (based_on("best"), based_on("best@0.2")),
            (built_in("best@0.1"), built_in("best@0.2"))
        );
        assert_eq!(built_in("best@0.1").ensemble.effort, 300.0);
        assert_eq!(based_on("lab@0.3"), built_in("lab"));
        assert_eq!(built_in("tflm@0.2"), built_in("tflm"));
    }

    #[test]
    fn a_name_may_carry_settings_which_override_every_case() {
        let instance = format::open("tai10a", &Default::default()).unwrap();
        let params = |name| Preset::load(name).unwrap().params(&instance);
        let settings = ["cr=0.2", "f=1..0.1@1..9:geo", "strategy=rand/1/bin"];
        let name = format!("ede@0.1:{}", settings.join(":"));
        assert_eq!(params(&name), params("ede").with(settings.map(|it| it.parse().unwrap())));
        let based = Preset::parse("mine.ron", r#"(base: "ede:cr=0.2")"#).unwrap();
        assert_eq!(based.params(&instance), params("ede:cr=0.2"));
        assert_eq!(Preset::split(r"C:\a=b\mine.ron:f=1"), (r"C:\a=b\mine.ron", ":f=1"));
        let refusal = |name| Preset::load(name).unwrap_err().to_string();
        assert!(refusal("ede:f=9").starts_with("f cannot be"));
        assert!(refusal("ede:f=1:cr").starts_with("expected NAME=VALUE"));
        assert!(refusal("edf:f=0.1").starts_with("there is no preset \"edf\""));
    }

    #[test]
    fn saved_knobs_come_back_as_they_were() {
        let params = Params::default().with(
            ["phi=0.9..0.3@1..9", "beta=0.000001", "method=de", "clustered=true"]
                .map(|text| text.parse().unwrap()),
        );
        let preset = Preset::parse("saved.ron", &Preset::text_of(&params)).unwrap();
        assert_eq!(preset.params(&format::open("ta001", &Default::default()).unwrap()), params);
    }

    #[test]
    fn a_faulty_file_is_refused_with_its_line_and_cause() {
        let refusal = |text| Preset::parse("mine.ron", text).unwrap_err().to_string();
        assert_eq!(
            refusal("(\nset: {\"phi\": 7})"),
            "mine.ron: line 2: phi cannot be \"7\": expected a number from 0.05 to 1"
        );
        assert!(refusal("(sett: {})").contains("sett"));
        assert!(refusal("(base: \"nope\")").contains("choose from lab"));
    }
}
