//! Job shops as rows of numbers: `machine time` pairs, or Taillard's two matrices.

use crate::format::data::Data;
use crate::format::options::Layout;
use crate::format::reader::{Found, Reader, Resemblance, Source, several, to_the_end};
use crate::format::text::{
    Cursor, Decimal, Fault, FixedPoint, is_orlib_collection, orlib_instances,
};
use crate::problem::jobshop::Routes;
use crate::problem::{Kind, MAX_DENSE, MAX_ELEMENTS};

const HEADER_CAPTION: &str = "nb of jobs";
const SIZES: &str = "the numbers of jobs and machines";

/// Taillard's own files: any number of instances, with captions.
pub const TAILLARD: Reader = Reader {
    resemblance: |source| {
        let mut lines = lines_of(source).lines().skip_while(|it| it.begins_with(HEADER_CAPTION));
        let has_sizes = lines.next().is_some_and(|line| sizes(line.take(2)).is_some());
        let has_caption = lines.next().is_some_and(|line| is_caption(&line, "times"));
        Resemblance::Marked.when(has_sizes && has_caption)
    },
    read: |source| {
        to_the_end(lines_of(source), |file| {
            if file.begins_with(HEADER_CAPTION) {
                file.next_line();
            }
            let mut table = Table::sized_by(&mut file.expect_line(SIZES)?)?;
            table.read_matrices(file)?;
            table.finish()
        })
    },
};

/// The OR-Library's `jobshop1.txt`.
pub const OR_LIBRARY: Reader = Reader {
    resemblance: |source| Resemblance::Marked.when(is_orlib_collection(source.text)),
    read: |source| {
        let named = |(name, body)| Ok(Found { name: Some(name), ..read_bare(body)? });
        several(orlib_instances(source.text).map(named))
    },
};

/// `jobs machines`, then either layout without captions.
pub const BARE: Reader = Reader {
    resemblance: |source| {
        let mut lines = lines_of(source).lines();
        let Some((jobs, machines)) = lines.next().and_then(sizes) else { return Resemblance::None };
        let is_asked_for = source.options.problem == Some(Kind::JobShop);
        let is_shaped = match lines.next().map_or(0, Iterator::count) {
            _ if !is_asked_for && source.options.layout.is_some_and(|it| it != Layout::Pairs) => {
                false
            }
            // Only its second matrix tells this layout from a flow shop's.
            width if width == machines => lines.nth(jobs.saturating_sub(1)).is_some_and(|row| {
                row.map_while(|word| word.parse::<usize>().ok().filter(|&it| it <= width)).count()
                    == width
            }),
            width => Some(width) == machines.checked_mul(2),
        };
        if is_shaped { Resemblance::Shaped } else { Resemblance::Faint.when(is_asked_for) }
    },
    read: |source| {
        let mut found = read_bare(lines_of(source))?;
        if let Data::JobShop(Routes { machines, jobs, .. }) = &found.data
            && source.options.problem.is_none()
            && *machines > MAX_DENSE
            && jobs.iter().all(|route| route.is_sorted_by_key(|it| it.0))
        {
            found.warnings.push(format!(
                "read as a job shop, since a flow shop has at most {MAX_DENSE} machines"
            ));
        }
        Ok(vec![found])
    },
};

/// As pairs, with machines from 0.
pub fn write(routes: &Routes) -> String {
    let mut text = format!("{} {}\n", routes.jobs.len(), routes.machines);
    for route in &routes.jobs {
        let pairs =
            route.iter().map(|&(on, time)| format!("{on:>2} {:>2}", routes.units.show(time)));
        text += &(pairs.collect::<Vec<_>>().join("  ") + "\n");
    }
    text
}

fn lines_of<'a>(source: &Source<'a>) -> Cursor<'a> {
    Cursor::new(source.text).with_comments('#')
}

fn sizes<'a>(mut words: impl Iterator<Item = &'a str>) -> Option<(usize, usize)> {
    let sizes = (words.next()?.parse().ok()?, words.next()?.parse().ok()?);
    words.next().is_none().then_some(sizes)
}

fn is_caption(line: &Cursor, caption: &str) -> bool {
    line.peek().is_some_and(|word| word.trim_end_matches(':').eq_ignore_ascii_case(caption))
}

fn read_bare(mut body: Cursor) -> Result<Found, Fault> {
    let mut header = body.expect_line(SIZES)?;
    let mut table = Table::sized_by(&mut header).map_err(|fault| {
        // A route out of order is no flow shop's. Without a line, this fault wins over that reader's.
        let route =
            body.lines().take(1).flatten().step_by(2).map(|word| word.parse::<usize>().ok());
        if route.is_sorted() { fault } else { Fault { line: None, ..fault } }
    })?;
    header.expect_end(SIZES)?;
    if body.lines().next().is_some_and(|row| row.count() == table.machines) {
        table.read_matrices(&mut body)?;
    } else {
        table.read_rows(&mut body, &[Field::Machine, Field::Time])?;
    }
    body.expect_end(format_args!("{} jobs", table.jobs))?;
    table.finish()
}

#[derive(Clone, Copy)]
enum Field {
    Machine,
    Time,
}

/// The numbers of one instance, job by job.
struct Table {
    jobs: usize,
    machines: usize,
    /// The line and the machine of each operation, as the file counts them.
    visits: Vec<(usize, usize)>,
    times: Vec<Decimal>,
}

impl Table {
    fn sized_by(header: &mut Cursor) -> Result<Self, Fault> {
        let jobs = header.between(1, MAX_ELEMENTS, "the number of jobs")?;
        let what = format_args!("the number of machines, for at most {MAX_ELEMENTS} operations");
        let machines = header.between(1, MAX_ELEMENTS / jobs, what)?;
        Ok(Self { jobs, machines, visits: Vec::new(), times: Vec::new() })
    }

    fn read_matrices(&mut self, body: &mut Cursor) -> Result<(), Fault> {
        for (caption, field) in [("times", Field::Time), ("machines", Field::Machine)] {
            if is_caption(body, caption) {
                body.next_line();
            }
            self.read_rows(body, &[field])?;
        }
        Ok(())
    }

    /// A line for each job, with these `fields` for each operation.
    fn read_rows(&mut self, body: &mut Cursor, fields: &[Field]) -> Result<(), Fault> {
        for job in 1..=self.jobs {
            let mut row = body.expect_line(format_args!("a row for job {job}"))?;
            for (step, field) in
                (1..=self.machines).flat_map(|at| fields.iter().map(move |it| (at, it)))
            {
                let operation = format_args!("operation {step} of job {job}");
                match field {
                    Field::Time => {
                        self.times.push(row.amount(format_args!("the time of {operation}"))?);
                    }
                    Field::Machine => {
                        let what = format_args!("the machine of {operation}");
                        self.visits.push((row.line(), row.between(0, self.machines, what)?));
                    }
                }
            }
            row.expect_end(format_args!("the {} operations of job {job}", self.machines))?;
        }
        Ok(())
    }

    fn finish(self) -> Result<Found, Fault> {
        let first = usize::from(self.visits.iter().all(|&(_, machine)| machine > 0));
        let (mut last_visitor, mut doubt) = (vec![None; self.machines], None);
        for (at, &(line, machine)) in self.visits.iter().enumerate() {
            let job = at / self.machines + 1;
            let Some(visitor) = last_visitor.get_mut(machine - first) else {
                let expected = format!("machines from 0 to {} or from 1 to {machine}", machine - 1);
                return Err(Fault::expected(line, expected, format!("both 0 and {machine}")));
            };
            if visitor.replace(job) == Some(job) {
                doubt.get_or_insert_with(|| {
                    format!("job {job} visits machine {machine} more than once (line {line})")
                });
            }
        }
        let FixedPoint { values, units, note } = FixedPoint::new(&self.times)?;
        let operations: Vec<_> = self.visits.iter().map(|it| it.1 - first).zip(values).collect();
        let jobs = operations.chunks(self.machines).map(<[_]>::to_vec).collect();
        let data = Data::JobShop(Routes { units, ..Routes::new(self.machines, jobs) });
        Ok(Found { notes: note.into_iter().chain(doubt).collect(), ..data.into() })
    }
}
