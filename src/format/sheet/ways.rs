//! Options that may describe a table which tells too little of itself. They are only proposed here, and tried by the caller.

use std::collections::HashSet;
use std::fmt;

use super::header::{Header, corner_role};
use super::headerless::Body;
use super::series::{Labelled, is_count};
use super::table::{Table, is_amount};
use super::values::{dominant, numbers};
use super::view::View;
use crate::format::options::{Capacity, Layout, ReadOptions};
use crate::format::reader::Source;
use crate::format::role::{ColumnRole, Role};
use crate::problem::Kind;

/// How many of a sheet's tables are looked at.
const MOST_TABLES: usize = 3;
/// A trial takes this for the capacity, which only the user knows.
const ANY_CAPACITY: &str = "1000000000";

pub struct Way {
    pub what: &'static str,
    kind: Kind,
    /// Whether the values speak for it, and do not merely allow it.
    is_likely: bool,
    options: ReadOptions,
}

impl Way {
    pub fn added_to(&self, given: &ReadOptions) -> ReadOptions {
        let own = self.options.clone();
        ReadOptions {
            problem: own.problem.or(given.problem),
            layout: own.layout.or(given.layout),
            range: own.range.or(given.range.clone()),
            capacity: own.capacity.or(given.capacity.clone()),
            transpose: own.transpose || given.transpose,
            columns: [given.columns.clone(), own.columns].concat(),
            ..given.clone()
        }
    }
}

impl fmt::Display for Way {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words: Vec<_> = self
            .options
            .arguments()
            .map(|word| if word == ANY_CAPACITY { "Q".into() } else { word })
            .collect();
        write!(out, "for {}, use {}", self.what, words.join(" "))
    }
}

/// The likeliest first.
pub fn ways(source: &Source) -> Vec<Way> {
    let given = source.options;
    let views = View::of(source).unwrap_or_default().into_iter().flat_map(View::and_parts);
    let views = views.filter_map(|view| if given.transpose { view.turned() } else { Some(view) });
    let mut all = Vec::new();
    for (view, table) in
        views.filter_map(|view| table_of(&view, given).map(|table| (view, table))).take(MOST_TABLES)
    {
        let range = (!view.is_whole() && given.range.is_none()).then(|| view.range());
        let width = table.free().len();
        let is_flat = table.sheet.rows.len() <= 5 && width > table.sheet.rows.len() + 1;
        let turned = (is_flat && !given.transpose).then(|| table_of(&view.turned()?, given));
        let mut ways = by_columns(&table);
        for mut way in turned.flatten().iter().flat_map(by_columns) {
            way.options.transpose = true;
            ways.push(way);
        }
        ways.extend(by_layout(&table));
        ways.sort_by_key(|way| !way.is_likely);
        all.extend(ways.into_iter().map(|way| Way {
            options: ReadOptions { range: range.clone(), ..way.options },
            ..way
        }));
    }
    let is_shop = |kind| matches!(kind, Kind::FlowShop | Kind::Blocking | Kind::NoWait);
    all.retain(|way| {
        given.problem.is_none_or(|asked| asked == way.kind || is_shop(asked) && is_shop(way.kind))
    });
    all.retain(|way| way.options.layout.is_none() || given.layout.is_none());
    for way in &mut all {
        way.options.problem.take_if(|_| given.problem.is_some());
        way.options.capacity.take_if(|_| given.capacity.is_some());
    }
    all
}

fn table_of(view: &View, options: &ReadOptions) -> Option<Table> {
    let header = Header::described(view, options).or_else(|| Header::plain(view, options));
    header
        .and_then(|it| it.table(view, options).ok())
        .or_else(|| Body::of(view)?.table(None, options).ok())
}

fn by_layout(table: &Table) -> Vec<Way> {
    let way = |what, kind, layout, is_likely| {
        let options = ReadOptions { problem: Some(kind), layout, ..ReadOptions::default() };
        Way { what, kind, is_likely, options }
    };
    let width = table.free().len();
    let rows = table.sheet.rows.len();
    let by_job = "a flow shop with a row for each job";
    let by_machine = "a flow shop with a row for each machine";
    let mut all = vec![way("flows and distances", Kind::Qap, None, false)];
    if width > 2 && rows.abs_diff(width) <= 1 {
        all.push(way("distances", Kind::Tsp, None, false));
    }
    all.push(way(by_job, Kind::FlowShop, Some(Layout::JobMajor), width > 2 && rows + 1 >= width));
    if rows <= width + 1 {
        all.push(way(by_machine, Kind::FlowShop, Some(Layout::MachineMajor), width > 2));
    }
    if width == 2 {
        all.push(way("a graph's edges", Kind::Partition, None, false));
    }
    all
}

fn by_columns(table: &Table) -> Vec<Way> {
    let way = |what, kind, roles: &[(Role, usize)], is_likely| {
        let column = |&(role, column): &(Role, usize)| {
            let heading = table.heading(column);
            // Any other heading would need quotation marks, which differ from shell to shell.
            let is_word = heading.starts_with(char::is_alphabetic)
                && heading.chars().all(|it| it.is_alphanumeric() || it == '_');
            ColumnRole {
                role,
                heading: if is_word { heading.into() } else { (column + 1).to_string() },
            }
        };
        let capacity = (kind == Kind::Cvrp).then(|| Capacity(ANY_CAPACITY.into()));
        let columns = roles.iter().map(column).collect();
        Way {
            what,
            kind,
            is_likely,
            options: ReadOptions { columns, capacity, ..ReadOptions::default() },
        }
    };
    let free = table.free();
    let Some(&first) = free.first() else { return Vec::new() };
    let corner = corner_role(table.heading(first));
    let has_jobs = corner == Some(Role::Job)
        && table.heading(first).len() > 2
        && table.headings.key(first) != "name"
        || Labelled::of(table.cells(first)) == Labelled::Jobs;
    let has_labels = is_count(table.cells(first)) || corner == Some(Role::Job);
    let is_number =
        |&it: &usize| !(has_labels && it == first) && table.cells(it).take(3).all(is_amount);
    let mut columns: Vec<_> = free.iter().copied().filter(is_number).collect();
    let has_fractions =
        columns.iter().take(2).all(|&it| numbers(table, it).any(|it| it.fract() != 0.0));
    let has_dues =
        dominant(table, &columns[..columns.len().min(4)]).is_some() && (has_jobs || !has_fractions);
    let mut all = Vec::new();
    if let [_, .., second, last] = free[..]
        && free.len() <= 4
        && 2 * table.cells(first).collect::<HashSet<_>>().len() <= table.sheet.rows.len()
    {
        all.push(way(
            "a job shop",
            Kind::JobShop,
            &[(Role::Job, first), (Role::Machine, second), (Role::Time, last)],
            true,
        ));
        all.push(way(
            "distances between pairs",
            Kind::Tsp,
            &[(Role::From, first), (Role::To, second), (Role::Distance, last)],
            true,
        ));
    }
    if let [x, y, ref rest @ ..] = columns[..]
        && rest.len() <= 2
        && !has_jobs
    {
        let is_likely = rest.is_empty() && !has_dues || has_fractions;
        all.extend(rest.first().map(|&demand| {
            way(
                "deliveries",
                Kind::Cvrp,
                &[(Role::X, x), (Role::Y, y), (Role::Demand, demand)],
                true,
            )
        }));
        all.push(way("points", Kind::Tsp, &[(Role::X, x), (Role::Y, y)], is_likely));
        if has_fractions {
            all.push(way(
                "latitudes and longitudes",
                Kind::Tsp,
                &[(Role::Lat, x), (Role::Lon, y)],
                true,
            ));
        }
    }
    if let 2..=3 = columns.len()
        && corner != Some(Role::Name)
    {
        columns.sort_by(|&one, &other| {
            numbers(table, other).sum::<f64>().total_cmp(&numbers(table, one).sum())
        });
        let mut roles: Vec<_> =
            [Role::Due, Role::Time, Role::Weight].into_iter().zip(columns).collect();
        roles.sort_by_key(|it| it.1);
        all.push(way("due dates on one machine", Kind::Tardiness, &roles, has_dues));
    }
    all
}
