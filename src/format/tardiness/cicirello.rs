//! Cicirello's files: captioned lists, then a `from to time` line for each setup.

use super::numbers::Numbers;
use crate::format::reader::{Found, Reader, Resemblance, Source};
use crate::format::text::{Cursor, Fault, FixedPoint};
use crate::problem::tardiness::Jobs;
use crate::problem::{MAX_DENSE, Units};

const SIZE: &str = "Problem Size:";
const BEGIN: &str = "Begin Problem Specification";
const LISTS: [&str; 3] = ["Process Times:", "Weights:", "Duedates:"];
const SETUPS: &str = "Setup Times:";
const END: &str = "End Problem Specification";

pub const CICIRELLO: Reader = Reader {
    resemblance: |source| {
        let is_marked =
            |line: Cursor| line.begins_with("Problem Instance:") || line.begins_with(SIZE);
        Resemblance::Marked.when(Cursor::new(source.text).lines().take(2).any(is_marked))
    },
    read,
};

pub fn write(jobs: &Jobs, number: u64) -> String {
    let mut text = format!("Problem Instance: {number}\n{SIZE} {}\n{BEGIN}\n", jobs.count());
    let time = jobs.time_units();
    let weight = Units::decimal(jobs.weight_decimals);
    let lists = [(&jobs.times, time), (&jobs.weights, weight), (&jobs.dues, time)];
    for (caption, (list, units)) in LISTS.into_iter().zip(lists) {
        text += &format!("{caption}\n");
        text.extend(list.iter().map(|&value| units.show(value) + "\n"));
    }
    text += &format!("{SETUPS}\n");
    for before in [jobs.idle()].into_iter().chain(0..jobs.idle()) {
        let from = if before == jobs.idle() { -1 } else { i64::from(before) };
        let others = (0..jobs.idle()).filter(|&job| job != before);
        text.extend(
            others.map(|job| format!("{from}\t{job}\t{}\n", time.show(jobs.setup(before, job)))),
        );
    }
    text + END + "\n"
}

fn expect_caption<'a>(file: &mut Cursor<'a>, caption: &str) -> Result<Cursor<'a>, Fault> {
    let line = file.expect_line(format_args!("\"{caption}\""))?;
    if !line.begins_with(caption) {
        return Err(Fault::found_text(line.line(), format_args!("\"{caption}\""), line.rest()));
    }
    Ok(line)
}

fn read(source: &Source) -> Result<Vec<Found>, Fault> {
    let mut file = Cursor::new(source.text);
    file.section(|line| line.begins_with(SIZE));
    let mut size = expect_caption(&mut file, SIZE)?;
    size.take_until(':');
    let n = size.between(1, MAX_DENSE, "the number of jobs")?;
    file.section(|line| line.begins_with(LISTS[0]));
    let mut list = |caption, what| -> Result<Vec<_>, Fault> {
        expect_caption(&mut file, caption)?;
        (1..=n).map(|job| file.amount(format_args!("{what} {job} of {n}"))).collect()
    };
    let (times, weights) = (list(LISTS[0], "time")?, list(LISTS[1], "weight")?);
    let dues = list(LISTS[2], "due date")?;
    expect_caption(&mut file, SETUPS)?;
    let setups = read_setups(file.section(|line| line.begins_with(END)), n)?;
    expect_caption(&mut file, END)?;
    file.expect_end(format_args!("\"{END}\""))?;
    Ok(vec![Numbers { times, weights, dues, setups }.found(Vec::new(), Vec::new())?])
}

fn read_setups(mut section: Cursor, n: usize) -> Result<FixedPoint, Fault> {
    // Listed as they come, so that memory follows the file's length and not its header.
    let (mut setups, mut places) = (FixedPoint::EMPTY, Vec::new());
    let mut is_given = vec![false; (n + 1) * n];
    while let Some(mut line) = section.next_line() {
        let from = line.read(format_args!("a job (-1 to {})", n - 1), |word| match word {
            "-1" => Some(n),
            _ => word.parse().ok().filter(|&job| job < n),
        })?;
        let to = line.between(0, n - 1, "the next job")?;
        let time = line.amount("a setup time")?;
        line.expect_end("the setup time")?;
        if from == to {
            continue;
        }
        if std::mem::replace(&mut is_given[from * n + to], true) {
            return Err(Fault::expected(line.line(), "each setup once", "one again"));
        }
        places.push((from * n + to) as u32);
        setups.push(time)?;
    }
    if let Some(at) = (0..is_given.len()).find(|&at| !is_given[at] && at / n != at % n) {
        let from = if at / n == n { -1 } else { (at / n) as i64 };
        let expected = format!("a setup from job {from} to job {}", at % n);
        return Err(Fault::expected(section.line(), expected, "none"));
    }
    let mut table = vec![0; is_given.len()];
    places.into_iter().zip(setups.values).for_each(|(at, time)| table[at as usize] = time);
    Ok(FixedPoint { values: table, ..setups })
}
