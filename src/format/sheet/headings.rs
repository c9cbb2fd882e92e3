//! The roles that a row of headings offers.

use crate::format::options::ReadOptions;
use crate::format::role::Role;
use crate::format::text::{
    Column, Row, Sheet, Unit, bare_name, heading_key, one_form, unit_called,
};

/// Words that add nothing to a heading: "X coordinate", "machine no", "number of vans".
#[rustfmt::skip]
const FILLERS: Column = &[
    "coordinate", "coordinates", "coord", "coords", "pos", "position", "value", "in", "of", "the",
    "id", "no", "nr", "num", "number", "index", "idx", "name", "code", "ref",
];

struct Heading {
    key: String,
    /// The key without its fillers and units.
    core: String,
    words: Vec<String>,
    /// By `--column`.
    given: Option<Role>,
    is_ignored: bool,
}

pub struct Headings(Vec<Heading>);

impl Headings {
    pub fn new(row: &Row, options: &ReadOptions) -> Self {
        let heading = |cell: &str| {
            let (key, words) = match cell.contains(char::is_alphabetic) {
                true => (heading_key(cell), words(cell)),
                false => Default::default(),
            };
            // "Machine S" is one machine, and must not run together as the plural.
            let (key, core) = match is_lettered(&words) && words[1] == "s" {
                true => (words.join(" "), String::new()),
                false => (key, core_of(words.clone())),
            };
            Heading { key, core, words, given: None, is_ignored: false }
        };
        let mut all: Vec<_> = row.cells().map(heading).collect();
        for given in &options.columns {
            called(row, &given.heading).into_iter().for_each(|at| all[at].given = Some(given.role));
        }
        for heading in &options.ignored {
            called(row, heading).into_iter().for_each(|at| all[at].is_ignored = true);
        }
        Self(all)
    }

    pub fn key(&self, column: usize) -> &str {
        self.0.get(column).map_or("", |heading| &heading.key)
    }

    pub fn given(&self, column: usize) -> Option<Role> {
        self.0[column].given
    }

    /// As if `--column` had said so.
    pub fn suppose(&mut self, column: usize, role: Role) {
        self.0[column].given = Some(role);
    }

    pub fn ignore(&mut self, column: usize) {
        self.0[column].is_ignored = true;
    }

    pub fn is_ignored(&self, column: usize) -> bool {
        self.0[column].is_ignored
    }

    fn matching(&self, is_it: impl Fn(&Heading) -> bool) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(move |&at| !self.0[at].is_ignored && is_it(&self.0[at]))
    }

    /// The columns with one of these very `names`, unless they were given a role.
    pub fn named(&self, names: Column) -> Vec<usize> {
        self.matching(|it| it.given.is_none() && !it.key.is_empty() && names.contains(&&*it.key))
            .collect()
    }

    /// The columns that were given the `role`. If there are none: those with one of its headings,
    /// and then those with a synonym.
    pub fn all(&self, role: Role) -> Vec<usize> {
        let given: Vec<_> = self.matching(|it| it.given == Some(role)).collect();
        if !given.is_empty() {
            return given;
        }
        let is_synonym = |it: &Heading| {
            let is_known =
                |word: &str| role.synonyms().contains(&word) || role.headings().contains(&word);
            it.given.is_none()
                && !it.key.is_empty()
                && !role.headings().contains(&&*it.key)
                && (is_known(&it.key) || is_known(&it.core) || role.is_told_by(&it.words))
        };
        self.named(role.headings()).into_iter().chain(self.matching(is_synonym)).collect()
    }

    pub fn has(&self, role: Role) -> bool {
        !self.all(role).is_empty()
    }

    /// Whether a column has the `role` by more than a synonym.
    pub fn surely_has(&self, role: Role) -> bool {
        self.matching(|it| it.given == Some(role)).next().is_some()
            || !self.named(role.headings()).is_empty()
    }
}

/// The columns that a user means by `wanted`: a heading, or a number from 1.
pub fn called(row: &Row, wanted: &str) -> Vec<usize> {
    let matching = |form: fn(&str) -> String| {
        let wanted = form(wanted);
        let all = (0..row.width()).filter(|&at| !wanted.is_empty() && form(row.cell(at)) == wanted);
        Some(all.collect::<Vec<_>>()).filter(|all| !all.is_empty())
    };
    let numbered = || {
        let column = wanted.parse::<usize>().ok()?.checked_sub(1)?;
        (column < row.width() && Sheet::as_number(row.cell(column)).is_none()).then(|| vec![column])
    };
    let forms: [fn(&str) -> String; 3] = [|it| one_form(it).into(), bare_name, heading_key];
    forms.into_iter().find_map(matching).or_else(numbered).unwrap_or_default()
}

/// The words of a heading before any bracket, in lower case. Digits are words, and so is each part of `camelCase`.
pub fn words(heading: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut last = ' ';
    for letter in one_form(heading).chars().take_while(|it| !"([".contains(*it)) {
        if last.is_lowercase() && letter.is_uppercase() || last.is_numeric() != letter.is_numeric()
        {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphanumeric() { letter } else { ' ' });
        last = letter;
    }
    spaced.split_whitespace().map(bare_name).collect()
}

fn core_of(mut words: Vec<String>) -> String {
    if words.len() > 1 && !is_lettered(&words) {
        words.pop_if(|last| unit_called(last).is_some());
    }
    words.retain(|word| !FILLERS.contains(&word.as_str()));
    // "P code" is no processing time.
    Some(words.concat())
        .filter(|core| core.len() > 1 || "xyz".contains(core.as_str()))
        .unwrap_or_default()
}

/// The letter in "Job D" or "Machine H" is a name, and no unit.
fn is_lettered(words: &[String]) -> bool {
    matches!(words, [stem, tag] if tag.len() == 1 && is_stem(stem))
}

/// Whether a number or a letter after this `word` tells one job, machine or place from another.
fn is_stem(word: &str) -> bool {
    [Role::Job, Role::Machine, Role::Step, Role::Name]
        .iter()
        .any(|role| role.headings().contains(&word) || role.synonyms().contains(&word))
}

/// In brackets, or as the last word.
pub fn unit_of(heading: &str) -> Option<Unit> {
    match heading.split_once(['(', '[']) {
        Some((_, bracketed)) => unit_called(bracketed),
        // A single letter is more often a name: "Machine D".
        None => {
            words(heading).last().filter(|word| word.len() > 1).and_then(|word| unit_called(word))
        }
    }
}

/// The role of a heading that stands alone.
pub fn role_of(heading: &str) -> Option<Role> {
    if !heading.contains(char::is_alphabetic) {
        return None;
    }
    let headings = Headings::new(&Row::new(0, [heading]), &ReadOptions::default());
    let is_plural = |role: &Role| {
        headings
            .key(0)
            .strip_suffix('s')
            .is_some_and(|it| it.len() > 2 && role.headings().contains(&it))
    };
    Role::all()
        .find(|&role| headings.surely_has(role))
        .or_else(|| Role::all().find(|&role| headings.has(role)))
        .or_else(|| Role::all().find(is_plural))
}
