//! Which sheets of a workbook, or which tables of a JSON file, make the instance.

use super::data::Data;
use super::reader::{Found, NamedText, Resemblance, Source};
use super::recognise;
use super::sheet::{self, Topic};
use super::text::{FormatError, one_form, quoted};
use super::workbook::Worksheet;
use crate::problem::Kind;

/// What a file's pages are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pages {
    Sheets,
    /// Made of lists and records. People keep no scratch work there, so each is likely to matter.
    Tables,
}

impl Pages {
    fn title(self, page: &Worksheet) -> String {
        format!("{} {}", if self == Self::Sheets { "sheet" } else { "table" }, quoted(&page.name))
    }
}

/// By its name in any letter case, or by its number.
pub fn find_sheet<'a>(sheets: &'a [Worksheet], wanted: &str) -> Option<&'a Worksheet> {
    let fold = |name: &str| one_form(name.trim()).to_lowercase();
    let named = sheets.iter().find(|sheet| fold(&sheet.name) == fold(wanted));
    named.or_else(|| sheets.iter().find(|sheet| wanted.parse() == Ok(sheet.number)))
}

/// Reads the sheet that is asked for, or else those that look most like an instance. The text of `source` is not used.
pub fn read(
    file: &str,
    sheets: &[Worksheet],
    selector: Option<&str>,
    pages: Pages,
    source: &Source,
) -> Result<Vec<Found>, FormatError> {
    let options = source.options;
    let asked = options.sheet.as_deref().or(selector);
    let all_hidden = sheets.iter().all(|it| it.is_hidden);
    let visible: Vec<_> = sheets.iter().filter(|it| !it.is_hidden || all_hidden).collect();
    let topic_of = |it: &Worksheet| {
        (sheets.len() > 1).then(|| sheet::topic(&Source { text: &it.text, ..*source }))
    };
    let chosen = match asked {
        Some(name) => find_sheet(sheets, name).map(|it| (it, topic_of(it))),
        // Beside a title page or a legend, the longest sheet is the likeliest.
        None => visible.iter().rev().map(|&it| (it, topic_of(it))).max_by_key(|&(it, topic)| {
            (
                topic,
                topic
                    .filter(|&it| it < Topic::Instance)
                    .map(|_| it.text.matches(char::is_numeric).count()),
            )
        }),
    };
    let (chosen, topic) = chosen.ok_or_else(|| {
        let name = quoted(asked.unwrap_or_default());
        FormatError::WrongCall(format!(
            "{file} has no sheet {name} with anything in it; choose from {}",
            names(sheets)
        ))
    })?;
    let mut warnings = Vec::new();
    let may_be_two = asked.is_none()
        && sheets.len() > 1
        && (topic != Some(Topic::Instance) || options.problem == Some(Kind::Qap));
    match may_be_two.then(|| sheet::reading_of_two(source, &visible)).flatten() {
        Some(reading) if reading.evidence >= Resemblance::Named => {
            return (reading.read)().map_err(|fault| fault.in_file(file));
        }
        Some(reading) => {
            let warning =
                "two tables are squares of one size; for flows and distances, use --problem qap";
            let is_qap = |all: &Vec<Found>| all.iter().all(|it| matches!(it.data, Data::Qap(_)));
            match (reading.read)() {
                Ok(all) if is_qap(&all) => warnings.push(String::from(warning)),
                Ok(all) => return Ok(all),
                Err(_) => {}
            }
        }
        None => {}
    }
    let may_be_routing =
        options.problem == Some(Kind::Cvrp) || options.problem.is_none() && asked.is_none();
    let has_places = || {
        topic == Some(Topic::Distances)
            || sheet::has_points_alone(&Source { text: &chosen.text, ..*source })
    };
    let holds_demands = |it: &&Worksheet| {
        it.number != chosen.number
            && sheet::has_demands(&it.text, options)
            && (topic == Some(Topic::Distances) || topic_of(it) < Some(Topic::Instance))
    };
    let demands = match options.demands.as_deref() {
        Some(name) => find_sheet(sheets, name),
        None if may_be_routing => {
            visible.iter().copied().find(holds_demands).filter(|_| has_places())
        }
        None => None,
    };
    let demands_name = demands.map(|it| pages.title(it));
    let own_demands =
        demands_name.as_deref().zip(demands).map(|(name, it)| NamedText { name, text: &it.text });
    let name = match pages {
        Pages::Sheets if sheets.len() == 1 => file.into(),
        Pages::Tables if chosen.name.is_empty() => format!("{file} as a table"),
        _ => format!("{file}, {}", pages.title(chosen)),
    };
    let source = Source { text: &chosen.text, demands: source.demands.or(own_demands), ..*source };
    let mut all = recognise::read(&source).map_err(|fault| fault.in_file(&name))?;
    let is_unread = |it: &&Worksheet| {
        asked.is_none()
            && it.number != chosen.number
            && demands.is_none_or(|other| other.number != it.number)
    };
    let unread: Vec<_> = sheets.iter().filter(is_unread).collect();
    for found in all.iter_mut().filter(|_| !unread.is_empty()) {
        let remark = format!(
            "read the {} and not {}; --sheet chooses another",
            pages.title(chosen),
            names(unread.iter().copied())
        );
        let lost = unread
            .iter()
            .filter(|it| !it.is_hidden)
            .find_map(|it| Some((it, sheet::constraint_in(it, &found.columns)?)));
        found.warnings.extend(warnings.clone());
        found.warnings.extend(lost.map(|(it, word)| {
            format!("{} speaks of {}, and is not used", pages.title(it), quoted(&word))
        }));
        let remarks = if pages == Pages::Sheets { &mut found.notes } else { &mut found.warnings };
        remarks.insert(0, remark);
    }
    Ok(all)
}

fn names<'a>(sheets: impl IntoIterator<Item = &'a Worksheet>) -> String {
    sheets.into_iter().map(|sheet| quoted(&sheet.name)).collect::<Vec<_>>().join(", ")
}
