//! The readings that a sheet offers, each with its evidence.

use std::rc::Rc;

use super::header::{Header, corner_role, subjects};
use super::headerless::Body;
use super::headings::{called, role_of};
use super::series::{Labelled, follows};
use super::subject::{Subject, needed_columns};
use super::table::{Table, is_amount, listed};
use super::view::View;
use super::{deliveries, grid, jobs, links, operations, points, times, two_tables, values, wide};
use crate::format::reader::{ColumnUse, Found, NamedText, Reading, Resemblance, Source};
use crate::format::role::Role;
use crate::format::text::{Fault, Row, beginning, quoted, rows};
use crate::format::workbook::Worksheet;
use crate::problem::Kind;

/// A table with more rows is not turned unless that is asked for.
const MOST_LABELS: usize = 30;
/// Larger workbooks are not searched for a problem in two sheets.
const MOST_BYTES_PAIRED: usize = 64 << 20;

/// What a workbook's sheet seems to hold, the least promising first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    Unknown,
    Numbers,
    Instance,
    Distances,
}

pub fn topic(source: &Source) -> Topic {
    let offers = View::of(source)
        .unwrap_or_default()
        .into_iter()
        .flat_map(View::and_parts)
        .flat_map(|view| offers(source, view));
    offers.map(|it| it.0).max().unwrap_or(Topic::Unknown)
}

/// Whether the sheet has coordinates, and no demands of its own.
pub fn has_points_alone(source: &Source) -> bool {
    let is_of_points = |view: &View| {
        Header::described(view, source.options)
            .is_some_and(|it| subjects(&it.row, source.options) == [Subject::Points])
    };
    View::of(source).is_ok_and(|all| all.iter().any(is_of_points))
        && !deliveries::has_demands(source.text, source.options)
}

/// Of the whole sheet first, and then of its parts.
pub fn readings<'a>(source: &Source<'a>) -> Vec<Reading<'a>> {
    let wholes = match View::of(source) {
        Ok(wholes) => wholes,
        Err(fault) => return vec![Reading::of_table(Resemblance::Shaped, || Err(fault))],
    };
    let mut all = Vec::new();
    for whole in wholes {
        let whole = [("", whole)];
        all.extend(
            source
                .options
                .columns
                .is_empty()
                .then(|| two_tables::reading(source, &whole))
                .flatten(),
        );
        let [(_, whole)] = whole;
        all.extend(
            whole.and_parts().into_iter().flat_map(|view| offers(source, view)).map(|it| it.1),
        );
    }
    all
}

/// The reading of a problem whose two tables are on any of these `sheets`.
pub fn reading_of_two<'a>(source: &Source<'a>, sheets: &[&Worksheet]) -> Option<Reading<'a>> {
    let is_small = sheets.iter().map(|it| it.text.len()).sum::<usize>() <= MOST_BYTES_PAIRED;
    let whole = |text| View::of(&Source { text, ..*source }).ok()?.into_iter().next();
    let views: Vec<_> = sheets
        .iter()
        .filter(|_| is_small)
        .filter_map(|it| Some((&*it.name, whole(&it.text)?)))
        .collect();
    two_tables::reading(source, &views)
}

/// A word in the name or at the top of a `sheet` that tells of a constraint which none of the `columns` has.
pub fn constraint_in(sheet: &Worksheet, columns: &[ColumnUse]) -> Option<String> {
    use Role::{Capacity, Demand, Due, Predecessor, Release, Setup, Vehicles, Window};
    let top = rows(beginning(&sheet.text), b',', 3);
    let is_lost = |word: &&str| {
        role_of(word)
            .filter(|_| {
                word.len() > 3
                    && !["start", "end"].iter().any(|it| word.to_lowercase().starts_with(it))
            })
            .is_some_and(|role| {
                matches!(
                    role,
                    Capacity | Demand | Due | Predecessor | Release | Setup | Vehicles | Window
                ) && columns.iter().all(|it| it.role != role.to_string())
            })
    };
    [&*sheet.name]
        .into_iter()
        .chain(top.iter().flat_map(|row| row.cells().take(MOST_LABELS)))
        .find(is_lost)
        .map(String::from)
}

/// The readings of one rectangle of cells.
fn offers<'a>(source: &Source<'a>, view: View) -> Vec<(Topic, Reading<'a>)> {
    let source = *source;
    let options = source.options;
    let Some(view) = (if options.transpose { view.turned() } else { Some(view) }).map(Rc::new)
    else {
        return Vec::new();
    };
    let offer = |evidence, view: &Rc<View>, table: Result<Table, Fault>| {
        let view = Rc::clone(view);
        let topic = match &table {
            Ok(table) if Subject::all(&table.sheet.header, &table.headings) == [Subject::Links] => {
                Topic::Distances
            }
            _ if evidence == Resemblance::Named => Topic::Instance,
            _ if evidence == Resemblance::Shaped => Topic::Numbers,
            _ => Topic::Unknown,
        };
        (
            topic,
            Reading::of_table(evidence, move || {
                view.account(table.and_then(|table| read_table(&source, &view, table)))
            }),
        )
    };
    let described = Header::described(&view, options);
    let about = described.as_ref().map(|it| subjects(&it.row, options)).unwrap_or_default();
    if !about.contains(&Subject::Jobs)
        && let Some(grid) = grid::find(&source, &view, described.is_some())
    {
        return vec![(
            Topic::Distances,
            Reading::of_table(grid.evidence(), move || read_grid(&source, &view, grid)),
        )];
    }
    if let Some(header) = described {
        // Between blanks, the words of a comment may pass for headings.
        let is_sure = view.delimiter != b' '
            || about.contains(&Subject::Points)
            || !options.columns.is_empty();
        return vec![offer(
            if is_sure { Resemblance::Named } else { Resemblance::Shaped },
            &view,
            header.table(&view, options),
        )];
    }
    let mut all = Vec::new();
    if let Some((turned, table)) = with_headings_down(&source, &view) {
        all.push(offer(Resemblance::Named, &Rc::new(turned), table));
    }
    let plain = Header::plain(&view, options);
    let has_header = plain.is_some();
    if let Some(header) = plain {
        let mut table = header.table(&view, options);
        let evidence =
            table.as_mut().map_or(Resemblance::Loose, |table| evidence_of(&source, table));
        all.push(offer(evidence, &view, table));
    }
    // Between blanks, a title may have as many words as there are columns.
    if (!has_header || view.delimiter == b' ')
        && let Some((mut evidence, mut table)) = Body::of(&view).and_then(|it| it.guess(options))
    {
        if let Ok(table) = &mut table
            && table.heading(0) == "column 1"
            && evidence < Resemblance::Named
            && values::suppose(table)
        {
            evidence = Resemblance::Loose;
        }
        // A few rows of any faulty file would pass for such a table.
        if evidence == Resemblance::Loose && view.leaves_numbers_out() {
            evidence = Resemblance::Faint;
        }
        all.extend((evidence > Resemblance::None).then(|| offer(evidence, &view, table)));
    }
    all
}

/// The rest of the sheet may hold the demands.
fn read_grid(source: &Source, view: &View, grid: grid::Grid) -> Result<Found, Fault> {
    let may_be_routing =
        source.demands.is_none() && matches!(source.options.problem, None | Some(Kind::Cvrp));
    match view.rest().filter(|text| may_be_routing && deliveries::has_demands(text, source.options))
    {
        Some(text) => {
            let demands = Some(NamedText { name: "the second table", text: &text });
            grid::read(&Source { demands, ..*source }, view, grid)
        }
        None => view.account(grid::read(source, view, grid)),
    }
}

/// Of a table whose headings do not describe a problem by themselves.
fn evidence_of(source: &Source, table: &mut Table) -> Resemblance {
    let evidence =
        if wide::fits(table) || jobs::lone_time(table).is_some() || values::suppose(table) {
            Resemblance::Shaped
        } else if matches!(
            source.options.problem,
            None | Some(Kind::FlowShop | Kind::Blocking | Kind::NoWait)
        ) {
            times::evidence(source, table)
        } else {
            Resemblance::Faint
        };
    if source.options.columns.is_empty() || evidence == Resemblance::Faint {
        evidence
    } else {
        Resemblance::Named
    }
}

/// The view turned, and its table, if its first column holds headings that describe a problem.
fn with_headings_down(source: &Source, view: &View) -> Option<(View, Result<Table, Fault>)> {
    let options = source.options;
    let body = view.body();
    let is_numbered = options.columns.iter().any(|it| it.heading.parse::<usize>().is_ok());
    if options.transpose || options.layout.is_some() || is_numbered || body.len() > MOST_LABELS {
        return None;
    }
    let margin = body.last()?.cells().position(|cell| !cell.is_empty())?;
    let labels = Row::new(0, body.iter().map(|row| row.cell(margin)));
    let subject = *subjects(&labels, options).first()?;
    let known =
        labels.cells().filter(|label| role_of(label).is_some()).count() + options.columns.len();
    // Jobs and machines may be called X and Y.
    let is_shop = matches!(corner_role(labels.cell(0)), Some(Role::Job | Role::Machine))
        && role_of(labels.cell(0)) != Some(Role::Name)
        && labels.cell(0).len() > 2
        || matches!(
            Labelled::of(body[0].cells().skip(margin + 1)),
            Labelled::Jobs | Labelled::Machines | Labelled::Ms
        );
    let is_other = options.problem.is_some_and(|asked| !subject.kinds().contains(&asked));
    if 2 * known <= labels.width()
        || is_shop && matches!(subject, Subject::Points | Subject::Links)
        || is_other
    {
        return None;
    }
    let turned = view.turned()?;
    let mut table = Header::described(&turned, options)?.table(&turned, options);
    if let Ok(table) = &mut table {
        let remark = "the headings run down the first column, so rows are read as columns".into();
        match subject == Subject::Jobs
            && options.problem.is_none()
            && labels.cells().skip(1).all(|it| it.len() == 1)
        {
            true => table.doubt = Some(remark),
            false => table.notes.push(remark),
        }
    }
    Some((turned, table))
}

/// Rows below an empty one may be someone's working, unless their labels count on or repeat those above.
fn warn_of_stragglers(table: &mut Table, view: &View) {
    let rows = &table.sheet.rows;
    let Some(&first) = table.free().first() else { return };
    let gaps: Vec<_> = (1..rows.len()).filter(|&at| rows[at].is_below_gap).take(3).collect();
    let goes_on = |at: usize| {
        let [above, below] = [at - 1, at].map(|at| rows[at].cell(first));
        let repeats = rows.get(at + 1).is_some_and(|next| next.cell(first) == below);
        let is_half = is_amount(above) && is_amount(below) && 3 * (rows.len() - at) > rows.len();
        follows(above, below) || repeats || is_half
    };
    if let Some(&at) = gaps.iter().find(|&&at| gaps.len() < 3 && at > 1 && !goes_on(at)) {
        let label = quoted(rows[at].cell(first));
        let range = view.range_up_to(rows[at - 1].line);
        table.warnings.push(format!("{label} lies beyond an empty row or column, and is read as part of the table; to leave it out, use --range {range}"));
    }
}

fn read_table(source: &Source, view: &View, mut table: Table) -> Result<Found, Fault> {
    table.check_given(source.options)?;
    let lost =
        source.options.ignored.iter().filter(|it| called(&table.sheet.header, it).is_empty());
    let lost = listed(lost.map(String::as_str).filter(|_| source.demands.is_none()));
    if !lost.is_empty() {
        table.warnings.push(format!("--ignore names no column of this sheet: {lost}"));
    }
    warn_of_stragglers(&mut table, view);
    let subject = choose(source, &table)?;
    if source.demands.is_some() && !matches!(subject, Some(Subject::Links | Subject::Points)) {
        return Err(Fault::invalid(
            None,
            "--demands needs a sheet of distances or of points, and this is neither",
        ));
    }
    match subject {
        Some(Subject::Jobs) => jobs::read(source, table),
        Some(Subject::Points) => points::read(source, table),
        Some(Subject::Links) => links::read(source, table),
        _ if wide::fits(&table) => wide::read(source, table),
        Some(Subject::Operations) => operations::read(source, table),
        _ => match source.options.problem {
            None | Some(Kind::Tardiness) if jobs::lone_time(&table).is_some() => {
                jobs::read(source, table)
            }
            None | Some(Kind::FlowShop | Kind::Blocking | Kind::NoWait) => {
                times::read(source, table)
            }
            Some(asked) => Err(mismatch(&table, asked)),
        },
    }
}

/// `None` leaves a table of times.
fn choose(source: &Source, table: &Table) -> Result<Option<Subject>, Fault> {
    let mut all = Subject::all(&table.sheet.header, &table.headings);
    if let Some(asked) = source.options.problem {
        return Ok(all.into_iter().find(|subject| subject.kinds().contains(&asked)));
    }
    if all.contains(&Subject::Jobs) {
        let left_out = if jobs::fits(table) { Subject::Operations } else { Subject::Jobs };
        all.retain(|&subject| subject != left_out);
    }
    all.retain(|&subject| subject != Subject::Points || points::fits(table));
    match all[..] {
        [shop, Subject::Points, ..]
            if table.headings.named(&["job", "jobid", "jobname"]).is_empty() =>
        {
            let kind = shop.kinds()[0];
            let cause = format!(
                "the columns fit both {kind} and a tour; choose with --problem {kind}, --problem tsp or --problem cvrp"
            );
            Err(Fault::invalid(table.sheet.header.line, cause))
        }
        _ => Ok(all.first().copied()),
    }
}

fn mismatch(table: &Table, asked: Kind) -> Fault {
    let header = &table.sheet.header;
    let Some(needed) = needed_columns(asked) else {
        let usual = Subject::all(header, &table.headings)
            .first()
            .map_or(Kind::FlowShop, |it| it.kinds()[0]);
        return Fault::invalid(
            None,
            format!("this is a {usual} file, not {asked}, which is not read from sheets"),
        );
    };
    let found = format!("{}; --column ROLE=HEADING gives each its role", listed(header.cells()));
    Fault::expected(header.line, format_args!("for {asked} the columns {needed}"), found)
}
