//! A sheet, with an account of what becomes of each column.

use std::collections::HashMap;
use std::fmt::Display;

use super::headings::{Headings, called, role_of, unit_of};
use super::series::is_count;
use crate::format::data::Data;
use crate::format::options::ReadOptions;
use crate::format::reader::{ColumnUse, Found};
use crate::format::role::Role;
use crate::format::text::{
    Column, Fault, Header, Measure, Names, Row, Sheet, bare_name, is_unknown, quoted, unit_called,
};

/// A message lists no more headings or names than this.
const MOST_LISTED: usize = 12;
/// Numbers that label the rows or sum them up, so that nothing is lost with them.
#[rustfmt::skip]
const BOOKKEEPING: Column = &[
    "id", "no", "nr", "number", "index", "unnamed0", "node", "point", "stop", "total", "totaltime", "sum",
    "phone", "tel", "zip", "zipcode", "postcode",
];
/// What may stand once above the header, as in `Capacity: 20`.
const SETTINGS: [Role; 4] = [Role::Capacity, Role::Limit, Role::Service, Role::Vehicles];
const GIVEN_CAPACITY: &str = "--capacity";

pub struct Table {
    pub sheet: Sheet,
    pub headings: Headings,
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    /// What is left open about the reading as a whole.
    pub doubt: Option<String>,
    /// Whether the headings are ours.
    pub is_headerless: bool,
    /// Whether a flow shop's longer side is taken for its jobs, for want of any label.
    pub may_have_jobs_across: bool,
    /// For each column that has been taken.
    uses: Vec<Option<Role>>,
    /// Why a column is not used, where the problem's reader knows better than `close`.
    reasons: HashMap<usize, &'static str>,
    /// Whether a column was taken that only a synonym or an option gave its role.
    pub has_synonyms: bool,
}

impl Table {
    pub fn below(text: &str, header: Header, options: &ReadOptions) -> Result<Self, Fault> {
        let titles = header.titles.clone();
        Ok(Self::new(Sheet::below(text, header)?, &titles, options))
    }

    /// A setting among the `titles` becomes one more column, and so does `--capacity`.
    pub fn new(mut sheet: Sheet, titles: &[Row], options: &ReadOptions) -> Self {
        let mut headings = Headings::new(&sheet.header, options);
        let given = options.capacity.as_ref().map(|capacity| (GIVEN_CAPACITY, &*capacity.0));
        for (heading, value) in given.into_iter().chain(titles.iter().filter_map(setting)) {
            let unignored = ReadOptions { ignored: Vec::new(), ..options.clone() };
            let offered = Headings::new(&Row::new(0, [heading]), &unignored);
            if heading == GIVEN_CAPACITY
                || SETTINGS.iter().any(|&role| offered.has(role) && !headings.has(role))
            {
                let first = &sheet.rows[0];
                let cells = (0..sheet.header.width()).map(|column| first.cell(column));
                sheet.rows[0] = Row::new(first.line, cells.chain([value]));
                sheet.header = Row::new(sheet.header.line, sheet.header.cells().chain([heading]));
                headings = Headings::new(&sheet.header, options);
            }
        }
        for column in headings.all(Role::Capacity) {
            if given.is_some() && sheet.header.cell(column) != GIVEN_CAPACITY {
                headings.ignore(column);
            }
        }
        let mut above =
            titles.iter().filter(|row| row.cells().filter(|cell| is_amount(cell)).count() > 1);
        let lost = above.next().filter(|_| above.next().is_some());
        let warning = lost.map(|row| format!("the numbers from line {} on lie above the table that was read, and are not used; --range chooses other cells", row.line));
        Self {
            uses: vec![None; sheet.header.width()],
            notes: std::mem::take(&mut sheet.notes),
            warnings: warning.into_iter().collect(),
            doubt: None,
            reasons: HashMap::new(),
            has_synonyms: false,
            is_headerless: false,
            may_have_jobs_across: false,
            sheet,
            headings,
        }
    }

    /// Fails if `--column` names a heading that is not there.
    pub fn check_given(&self, options: &ReadOptions) -> Result<(), Fault> {
        let header = &self.sheet.header;
        let Some(lost) = options.columns.iter().find(|it| called(header, &it.heading).is_empty())
        else {
            return Ok(());
        };
        let expected = format!("a column {}, as --column says", quoted(&lost.heading));
        Err(Fault::expected(header.line, expected, listed(header.cells())))
    }

    pub fn heading(&self, column: usize) -> &str {
        self.sheet.header.cell(column)
    }

    /// A column's heading in quotation marks, or its number if it has none.
    pub fn title(&self, column: usize) -> String {
        match self.heading(column) {
            "" => (column + 1).to_string(),
            heading => quoted(heading),
        }
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.sheet.rows.iter().map(move |row| row.cell(column))
    }

    /// A cell whose value is not known may be a number too.
    pub fn has_numbers(&self, column: usize) -> bool {
        self.cells(column).any(|cell| is_amount(cell) || is_unknown(cell))
    }

    /// Whether the column counts the rows, from 0 or from 1.
    pub fn is_count(&self, column: usize) -> bool {
        is_count(self.cells(column))
    }

    /// Whether every cell is filled, and none with a number.
    pub fn is_text(&self, column: usize) -> bool {
        self.cells(column).all(|cell| !cell.is_empty() && Sheet::as_number(cell).is_none())
    }

    pub fn is_free(&self, column: usize) -> bool {
        self.uses.get(column) == Some(&None) && !self.headings.is_ignored(column)
    }

    /// The columns that are neither taken, ignored nor empty.
    pub fn free(&self) -> Vec<usize> {
        let is_there = |at| !self.heading(at).is_empty() || self.cells(at).any(|it| !it.is_empty());
        (0..self.uses.len()).filter(|&at| self.is_free(at) && is_there(at)).collect()
    }

    /// The free columns that could have the `role`, the likeliest first.
    pub fn offers(&self, role: Role) -> Vec<usize> {
        self.headings.all(role).into_iter().filter(|&column| self.is_free(column)).collect()
    }

    /// The first free column that was given the `role`, or else that has one of these `names`.
    pub fn offer_among(&self, role: Role, names: Column) -> Option<usize> {
        let given = self.offers(role).into_iter().filter(|&it| self.headings.given(it).is_some());
        given.chain(self.headings.named(names)).find(|&column| self.is_free(column))
    }

    pub fn assign(&mut self, column: usize, role: Role) -> usize {
        self.uses[column] = Some(role);
        column
    }

    pub fn take(&mut self, role: Role) -> Option<usize> {
        self.take_preferring(role, role.headings())
    }

    pub fn take_preferring(&mut self, role: Role, names: Column) -> Option<usize> {
        let column =
            self.offer_among(role, names).or_else(|| self.offers(role).first().copied())?;
        self.has_synonyms |= !names.contains(&self.headings.key(column));
        Some(self.assign(column, role))
    }

    pub fn require(&mut self, role: Role) -> Result<usize, Fault> {
        self.take(role).ok_or_else(|| self.lacks(&role.to_string(), role))
    }

    /// Says that the sheet lacks `what`, and how a column gets the `role`.
    pub fn lacks(&self, what: &str, role: Role) -> Fault {
        let found = format!(
            "{}; add it, or choose one with --column {role}=HEADING",
            listed(self.sheet.header.cells())
        );
        Fault::expected(self.sheet.header.line, format_args!("a column called {what}"), found)
    }

    /// Takes the column that names the rows: the first with a heading in the first of the `lists`
    /// that has any.
    ///
    /// Names are part of what a study signs, so a sheet whose columns all have their usual headings
    /// gets names from no other column. Other sheets take the likeliest.
    pub fn take_names(&mut self, role: Role, lists: &[Column]) -> Option<usize> {
        let usual = lists.iter().find_map(|names| self.offer_among(role, names));
        let likeliest = || {
            let offered = [self.offers(role), self.offers(Role::Name), vec![0]].concat();
            offered
                .into_iter()
                .find(|&it| self.has_synonyms && self.is_free(it) && self.is_text(it))
        };
        usual.or_else(likeliest).map(|column| self.assign(column, role))
    }

    /// The cells of a `column` of names, which must be there and differ.
    pub fn distinct_names(&mut self, column: usize) -> Result<Vec<String>, Fault> {
        let mut names = Names::default();
        for (at, row) in self.sheet.rows.iter().enumerate() {
            if row.cell(column).is_empty() || names.number(row.cell(column)) != at {
                return Err(self.sheet.fault(row, column, "a name of its own"));
            }
        }
        self.warnings.extend(names.lookalikes());
        Ok(names.spellings)
    }

    /// Refuses the free columns that have one of these roles, and anything but zeros in them.
    pub fn refuse(&self, variants: &[(Role, &str)]) -> Result<(), Fault> {
        let Some(&(_, variant)) = variants.iter().find(|it| !self.binding(it.0).is_empty()) else {
            return Ok(());
        };
        let columns: Vec<_> = variants.iter().flat_map(|it| self.binding(it.0)).collect();
        let mut cells =
            columns.iter().flat_map(|&column| self.sheet.rows.iter().map(move |row| (row, column)));
        cells.find_map(|(row, column)| self.sheet.unknown(row, column)).map_or(Ok(()), Err)?;
        let alike = variants.iter().filter(|it| it.1 == variant).flat_map(|it| self.binding(it.0));
        Err(self.refusal_of_all(alike.min().unwrap_or(0), variant, columns))
    }

    /// The free columns of a `role` that would constrain a solution.
    pub fn binding(&self, role: Role) -> Vec<usize> {
        let is_timed =
            matches!(role, Role::Release | Role::Window | Role::Due | Role::From | Role::To);
        let binds = |cell: &str| {
            is_unknown(cell) || !is_no(cell) && (!is_timed || cell.starts_with(char::is_numeric))
        };
        // A single letter, such as "r" or "d", means too many things.
        let is_clear =
            |at: usize| self.headings.given(at).is_some() || self.headings.key(at).len() > 1;
        self.offers(role)
            .into_iter()
            .filter(|&at| is_clear(at) && self.cells(at).any(binds))
            .collect()
    }

    pub fn refusal(&self, column: usize, variant: impl Display) -> Fault {
        self.refusal_of_all(column, variant, vec![column])
    }

    /// Names `all` the columns that stand in the way, so that one try mends the call.
    pub fn refusal_of_all(
        &self,
        column: usize,
        variant: impl Display,
        mut all: Vec<usize>,
    ) -> Fault {
        all.sort_unstable();
        all.dedup();
        let options: Vec<_> =
            all.iter().map(|&it| format!("--ignore {}", self.title(it))).collect();
        let (title, options) = (self.title(column), options.join(" "));
        Fault::unsupported(
            self.sheet.header.line,
            format_args!("{variant} (column {title}); {options} solves the rest"),
        )
    }

    /// Warns if `columns` whose numbers are added or compared name different units.
    pub fn compare_units(&mut self, columns: impl IntoIterator<Item = usize>) {
        let below = |column| unit_called(self.sheet.units.as_ref()?.cell(column));
        let mut units = columns
            .into_iter()
            .filter_map(|at| Some((at, below(at).or(unit_of(self.heading(at)))?)));
        let Some((first, unit)) = units.next() else { return };
        if let Some((second, other)) = units.find(|it| it.1 != unit) {
            let [first, second] = [first, second].map(|column| self.title(column));
            self.warnings.push(format!("column {first} is in {unit} and column {second} in {other}, but their numbers are taken as they stand"));
        }
    }

    /// Gives the warning for a `column` that stays unused its `reason`.
    pub fn pass_over(&mut self, column: usize, reason: &'static str) {
        self.reasons.insert(column, reason);
    }

    /// Says what became of each column, and tells of those that were not taken.
    pub fn close(mut self, data: Data) -> Result<Found, Fault> {
        for row in self.sheet.rows.iter().filter(|row| row.contains('#') || row.contains(':')) {
            let mut used = (0..row.width())
                .filter(|&column| self.uses.get(column).is_some_and(Option::is_some));
            used.find_map(|column| self.sheet.unknown(row, column)).map_or(Ok(()), Err)?;
        }
        let (unused, dues) = (self.free(), self.binding(Role::Due));
        for &column in &unused {
            let (title, key) = (self.title(column), self.headings.key(column));
            let is_bookkeeping = BOOKKEEPING.contains(&key)
                || self.is_count(column) && (key.is_empty() || column == 0);
            if let Some(reason) = self.reasons.get(&column) {
                self.warnings.push(format!(
                    "column {title} is not used: {reason}; --ignore {title} drops it"
                ));
            } else if let Some(role) = self.headings.given(column) {
                self.warnings.push(format!(
                    "column {title} is not used: this problem has no place for its role, {role}"
                ));
            } else if self.has_numbers(column) && !is_bookkeeping || dues.contains(&column) {
                self.warnings.push(format!("column {title} has numbers, and is not used; --column ROLE=HEADING gives it a role, and --ignore {title} drops it"));
            } else {
                self.notes.push(format!("skipped column {title}"));
            }
        }
        let column_use = |column: usize| {
            let role = match self.uses[column] {
                Some(role) => role.to_string(),
                None if self.headings.is_ignored(column) => "ignored".into(),
                None => unused.binary_search(&column).ok().map(|_| "unused".into())?,
            };
            let heading = Some(self.heading(column)).filter(|it| !it.is_empty());
            Some(ColumnUse {
                heading: heading.map_or_else(|| format!("column {}", column + 1), String::from),
                role,
            })
        };
        let columns = (0..self.uses.len()).filter_map(column_use).collect();
        Ok(Found {
            notes: self.notes,
            warnings: self.warnings,
            doubt: self.doubt,
            columns,
            ..data.into()
        })
    }
}

/// A number, with a unit or without, or a time on a clock.
pub fn is_amount(cell: &str) -> bool {
    Sheet::as_number(cell).is_some() || Measure::parse(cell).is_some()
}

/// Empty, zero, or a word for no.
pub fn is_no(cell: &str) -> bool {
    let bare = bare_name(cell);
    let words = ["no", "n", "false", "none", "na", "nein"];
    !is_unknown(cell) && (bare.bytes().all(|digit| digit == b'0') || words.contains(&&*bare))
}

pub fn listed<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let names: Vec<_> = names.filter(|name| !name.is_empty()).take(MOST_LISTED + 1).collect();
    let more = if names.len() > MOST_LISTED { ", …" } else { "" };
    names[..names.len().min(MOST_LISTED)].join(", ") + more
}

/// Whether a row outside a table is one of the settings that a table takes in.
pub fn is_setting(row: &Row) -> bool {
    row.filled().count() <= 2
        && setting(row).and_then(|it| role_of(it.0)).is_some_and(|role| SETTINGS.contains(&role))
}

/// A title such as `Capacity: 20`, in one cell or two.
fn setting(title: &Row) -> Option<(&str, &str)> {
    let mut cells = title.filled();
    let first = cells.next()?;
    let (heading, value) =
        cells.next().map(|value| (first, value)).or(first.split_once([':', '=']))?;
    is_amount(value.trim()).then(|| (heading.trim_end_matches([':', '=', ' ']), value.trim()))
}
