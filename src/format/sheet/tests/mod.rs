//! Sheets as people keep them. Each sample is also read as other programs would have saved it.

mod distances;
mod shops;
mod stops;

use crate::format::text::{decode, rows};
use crate::format::{self, Instance, NamedText, ReadOptions};
use crate::perm;
use crate::problem::Kind;

/// `options` are words such as `tsp`, `x=East`, `-Phone` to ignore a column, `open`, `first:Mill` and `last:Inn`.
/// A form feed in `text` begins a sheet of demands.
fn parse(text: &str, options: &str) -> Result<Instance, String> {
    let words = || options.split_whitespace();
    let value = |name| words().find_map(|word| word.strip_prefix(name)).map(String::from);
    let options = ReadOptions {
        problem: words().find_map(|word| word.parse().ok()),
        columns: words().filter_map(|word| word.parse().ok()).collect(),
        ignored: words().filter_map(|word| word.strip_prefix('-')).map(String::from).collect(),
        open: words().any(|word| word == "open"),
        first: value("first:"),
        last: value("last:"),
        ..ReadOptions::default()
    };
    let mut sheets = text.split('\x0c').map(|text| NamedText { name: "sheet", text });
    let first = sheets.next().unwrap();
    format::parse_with_demands(first, "sheet", sheets.next(), None, &options)
        .map_err(|it| it.to_string())
}

/// The same sheets under other separators, letter cases, line ends and encodings.
fn saved_again(text: &str) -> Vec<String> {
    let separated = |separator: &str, change: fn(&str) -> String| {
        let sheet = |sheet| {
            let line = |row: crate::format::text::Row| {
                row.cells().map(change).collect::<Vec<_>>().join(separator) + "\n"
            };
            rows(sheet, b',', usize::MAX).into_iter().map(line).collect::<String>()
        };
        text.split('\x0c').map(sheet).collect::<Vec<_>>().join("\x0c")
    };
    let with_comma =
        |cell: &str| if cell.parse::<f64>().is_ok() { cell.replace('.', ",") } else { cell.into() };
    let utf_16: Vec<_> =
        text.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
    vec![
        separated(";", with_comma),
        separated("\t", str::to_uppercase),
        separated(",", |cell| format!("\"{}\"", cell.to_lowercase())),
        format!("Week 3\n\n{text}"),
        decode(&utf_16[..]).unwrap(),
    ]
}

fn read(text: &str, options: &str) -> Instance {
    let instance = parse(text, options).unwrap_or_else(|fault| panic!("{fault}\n{text}"));
    for again in saved_again(text) {
        let other = parse(&again, options).unwrap_or_else(|fault| panic!("{fault}\n{again}"));
        assert_eq!(
            (other.kind(), other.fingerprint()),
            (instance.kind(), instance.fingerprint()),
            "{again}"
        );
    }
    instance
}

/// Holds a sheet to its problem and its optimum, which is found by brute force.
fn assert_solves(text: &str, options: &str, kind: Kind, optimum: &str) -> Instance {
    let instance = read(text, options);
    let problem = &instance.problem;
    let least = perm::all(problem.size()).iter().map(|order| problem.cost(order)).min().unwrap();
    assert_eq!(
        (instance.kind(), problem.units().show(least).as_str()),
        (Some(kind), optimum),
        "{text}"
    );
    instance
}

fn assert_refused(text: &str, options: &str, cause: &str) {
    for text in saved_again(text).into_iter().chain([text.into()]) {
        let fault = parse(&text, options).err().unwrap_or_else(|| panic!("accepted:\n{text}"));
        assert!(fault.to_lowercase().contains(&cause.to_lowercase()), "{fault}\n{text}");
    }
}

fn assert_warns(instance: &Instance, words: &str) {
    assert!(instance.warnings.iter().any(|it| it.contains(words)), "{:?}", instance.warnings);
}
