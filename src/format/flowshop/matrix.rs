//! Processing times as a matrix of numbers, in all its dialects.

use super::variant::found;
use crate::format::options::Layout;
use crate::format::reader::{Found, Reader, Resemblance, Source, several, to_the_end};
use crate::format::text::{Cursor, Fault, FixedPoint, is_orlib_collection, orlib_instances};
use crate::problem::flowshop::Shop;
use crate::problem::{MAX_DENSE, MAX_ELEMENTS};

const TIMES_CAPTION: &str = "processing times";

/// Taillard's own files: any number of instances, with captions.
pub const TAILLARD: Reader = Reader {
    resemblance: |source| {
        let is_caption = |line: Cursor| {
            line.begins_with(TIMES_CAPTION)
                || line.begins_with("number of jobs, number of machines, initial seed")
        };
        // A sheet may have "Processing times" for a title, but not below a line of numbers.
        let mut lines = cursor(source).lines();
        let (first, second) = (lines.next(), lines.next());
        let has_sizes = first.iter().chain(&second).any(|line| sizes(line).is_some());
        Resemblance::Marked.when(has_sizes && cursor(source).lines().take(3).any(is_caption))
    },
    read: read_taillard,
};

/// The OR-Library's `flowshop1.txt`.
pub const OR_LIBRARY: Reader = Reader {
    resemblance: |source| Resemblance::Marked.when(is_orlib_collection(source.text)),
    read: |source| {
        let read = |(name, block)| Ok(Found { name: Some(name), ..read_bare(source, block)? });
        several(orlib_instances(source.text).map(read))
    },
};

/// Two sizes, perhaps a seed and bounds, then the times.
pub const BARE: Reader = Reader {
    resemblance: |source| {
        let mut lines = cursor(source).lines();
        let Some((first, second)) = lines.next().as_ref().and_then(sizes) else {
            return Resemblance::None;
        };
        let widths = [first, second, second.saturating_mul(2)];
        let is_shaped = lines.take(2).any(|row| widths.contains(&row.count()));
        if is_shaped { Resemblance::Shaped } else { Resemblance::Faint }
    },
    read: |source| Ok(vec![read_bare(source, cursor(source))?]),
};

/// As `machine time` pairs, the one layout that cannot be read the wrong way round.
pub fn write(shop: &Shop) -> String {
    let mut text = format!("{} {}\n", shop.jobs(), shop.machines);
    for times in shop.times.chunks(shop.machines) {
        let pair = |(machine, &time)| format!("{machine} {:>2}", shop.units.show(time));
        text += &(times.iter().enumerate().map(pair).collect::<Vec<_>>().join("  ") + "\n");
    }
    text
}

fn cursor<'a>(source: &Source<'a>) -> Cursor<'a> {
    Cursor::new(source.text).with_comments('#')
}

/// The first two numbers of a header, which has two to five.
fn sizes(header: &Cursor) -> Option<(usize, usize)> {
    let numbers: Option<Vec<usize>> = header.clone().take(6).map(|it| it.parse().ok()).collect();
    numbers.filter(|numbers| (2..=5).contains(&numbers.len())).map(|it| (it[0], it[1]))
}

fn read_taillard(source: &Source) -> Result<Vec<Found>, Fault> {
    let is_caption = |line: &Cursor| line.begins_with("number of jobs");
    let read_next = |file: &mut Cursor| {
        if is_caption(file) {
            file.next_line();
        }
        let mut block = file.section(is_caption);
        let header = block.expect_line("the numbers of jobs and machines")?;
        if block.begins_with(TIMES_CAPTION) {
            block.next_line();
        }
        read_times(source, header, block, Layout::MachineMajor, Vec::new())
    };
    to_the_end(cursor(source), read_next)
}

fn read_bare(source: &Source, mut body: Cursor) -> Result<Found, Fault> {
    let header = body.expect_line("the numbers of jobs and machines")?;
    let Some((first, second)) = sizes(&header) else {
        let expected = "the numbers of jobs and machines";
        return Err(Fault::found_text(header.line(), expected, header.rest()));
    };
    let mut notes = Vec::new();
    if has_bounds_line(&body, first, second) {
        body.next_line();
        // Where rows hold two numbers, this could as well be one row too many.
        if first == 2 || second == 2 {
            notes.push(format!("took line {} for an upper and a lower bound", body.line()));
        }
    }
    let mut doubt = None;
    let layout = source.options.layout.unwrap_or_else(|| {
        let (layout, remark) = infer_layout(&body, first, second);
        // A seed and bounds in the header are Taillard's, and so is the layout.
        let is_settled = header.clone().count() == 5 && layout == Layout::MachineMajor;
        // More jobs than machines, a row for each: the shape says as much as it can.
        match remark.filter(|_| !is_settled) {
            remark if layout == Layout::JobMajor => notes.extend(remark),
            remark => doubt = remark,
        }
        layout
    });
    Ok(Found { doubt, ..read_times(source, header, body, layout, notes)? })
}

fn has_bounds_line(body: &Cursor, first: usize, second: usize) -> bool {
    let mut widths = body.lines().map(Iterator::count);
    if widths.next() != Some(2) || are_pairs(body, first, second) {
        return false;
    }
    let is_two_too_many = Some(body.clone().count() - 2) == first.checked_mul(second);
    is_two_too_many || (first != 2 && second != 2 && widths.next() == Some(first))
}

/// Whether every other number of the first job is a machine, each one once.
fn are_pairs(body: &Cursor, jobs: usize, machines: usize) -> bool {
    let named = body.clone().step_by(2).take(machines.min(MAX_DENSE));
    let mut named: Vec<usize> = named.map_while(|word| word.parse().ok()).collect();
    named.sort_unstable();
    let are_machines = [0, 1].iter().any(|&from| named.iter().copied().eq((from..).take(machines)));
    // A few times may look like machines by chance, but then they are too few for pairs.
    are_machines && (machines > 3 || Some(body.clone().count()) != jobs.checked_mul(machines))
}

/// The layout that the shape of the rows suggests, and a note if another would fit too.
fn infer_layout(body: &Cursor, first: usize, second: usize) -> (Layout, Option<String>) {
    let width = body.lines().next().map_or(0, Iterator::count);
    let doubt = |layout, shape: String, other| {
        (layout, Some(format!("read as {shape}; if that is wrong, use --layout {other}")))
    };
    let by_machine = |jobs, machines| format!("{jobs} jobs × {machines} machines, a row a machine");
    if are_pairs(body, first, second) {
        (Layout::Pairs, None)
    } else if first != second && width == second && first < second {
        doubt(Layout::MachinesFirst, by_machine(second, first), Layout::JobMajor)
    } else if first != second && width == second {
        let shape = format!("{first} jobs × {second} machines, a row a job");
        doubt(Layout::JobMajor, shape, Layout::MachinesFirst)
    } else if (first != second || first == 1) && width == first {
        (Layout::MachineMajor, None)
    } else {
        doubt(Layout::MachineMajor, by_machine(first, second), Layout::JobMajor)
    }
}

fn read_times(
    source: &Source,
    mut header: Cursor,
    mut body: Cursor,
    layout: Layout,
    mut notes: Vec<String>,
) -> Result<Found, Fault> {
    let read_jobs = |header: &mut Cursor| header.between(1, MAX_ELEMENTS, "the number of jobs");
    let read_machines =
        |header: &mut Cursor| header.between(1, MAX_DENSE, "the number of machines");
    let (jobs, machines) = if layout == Layout::MachinesFirst {
        let machines = read_machines(&mut header)?;
        (read_jobs(&mut header)?, machines)
    } else {
        (read_jobs(&mut header)?, read_machines(&mut header)?)
    };
    Shop::check_size(jobs, machines).map_err(|cause| Fault::invalid(header.line(), cause))?;
    let by_job = matches!(layout, Layout::JobMajor | Layout::Pairs);
    let (rows, columns) = if by_job { (jobs, machines) } else { (machines, jobs) };
    check_widths(&body, if layout == Layout::Pairs { 2 * columns } else { columns })?;

    let first_machine = usize::from(!body.clone().step_by(2).take(machines).any(|it| it == "0"));
    let mut numbers = FixedPoint::EMPTY;
    for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
        let (job, machine) = if by_job { (row + 1, column + 1) } else { (column + 1, row + 1) };
        if layout == Layout::Pairs {
            let due = column + first_machine;
            let what =
                format_args!("machine {due} (a flow shop's jobs visit the machines in order)");
            body.read(what, |word| (word.parse() == Ok(due)).then_some(()))?;
        }
        numbers.push(body.amount(format_args!("the time of job {job} on machine {machine}"))?)?;
    }
    body.expect_end(format_args!("the times of {jobs} jobs on {machines} machines"))?;

    let FixedPoint { mut values, units, note } = numbers;
    if !by_job {
        values = (0..values.len()).map(|at| values[at % machines * jobs + at / machines]).collect();
    }
    notes.extend(note);
    Ok(found(source, Shop { units, ..Shop::new(machines, values) }, notes))
}

/// Rows may wrap. But if the first fills one line, all must: a lost number would shift the rest.
fn check_widths(body: &Cursor, width: usize) -> Result<(), Fault> {
    let mut rows = body.lines().map(|row| (row.line(), row.count()));
    if rows.next().is_some_and(|(_, count)| count == width)
        && let Some((line, count)) = rows.find(|&(_, count)| count != width)
    {
        return Err(Fault::expected(line, format_args!("a row of {width} numbers"), count));
    }
    Ok(())
}
