//! Each problem's sheet in many layouts. None may be read as another instance in silence, and every hint must work.

use permlab::internals::format::{self, Instance, Layout, ReadOptions};
use permlab::internals::perm::Random;
use proptest::prelude::*;

type Cells = Vec<Vec<String>>;

const PROBLEMS: usize = 7;
const NAMES: [&str; 8] = ["Quay", "Mill", "Farm", "Inn", "Pier", "Yard", "Ford", "Barn"];
const UNKNOWN: [&str; 9] =
    ["Vrok", "Zeltu", "Ompa", "Kirsa", "Dulme", "Pexo", "Harnu", "Ibsa", "Wolke"];

/// The usual sheet of one of the problems.
fn sheet(problem: usize, random: &mut Random) -> Cells {
    let size = 5 + random.below(3);
    let mut draw = |low: usize, high: usize| (low + random.below(high - low)).to_string();
    let header = |text: &str| text.split(' ').map(String::from).collect::<Vec<_>>();
    let mut by_row = |headings: &str, ranges: &[(usize, usize)]| -> Cells {
        let mut row = |name: &&str| {
            [name.to_string()].into_iter().chain(ranges.iter().map(|it| draw(it.0, it.1))).collect()
        };
        [header(headings)].into_iter().chain(NAMES[..size].iter().map(&mut row)).collect()
    };
    match problem {
        0 => by_row("city x y", &[(1, 99), (1, 99)]),
        1 => by_row("job M1 M2 M3", &[(4, 30); 3]),
        2 => by_row("job time weight due", &[(3, 15), (1, 6), (30, 60)]),
        3 => {
            let mut cells =
                by_row("city x y demand capacity", &[(1, 99), (1, 99), (1, 9), (20, 21)]);
            cells[1][3] = "0".into();
            cells
        }
        4 => {
            let mut cells =
                by_row(&format!("km {}", NAMES[..size].join(" ")), &vec![(2, 90); size]);
            for (row, column) in (1..=size).flat_map(|row| (1..=row).map(move |it| (row, it))) {
                cells[row][column] =
                    if row == column { "0".into() } else { cells[column][row].clone() };
            }
            cells
        }
        5 => {
            let operation = |at: usize| {
                let machine = ["saw", "mill", "drill"][(at / 3 + at) % 3];
                vec![NAMES[at / 3].into(), machine.into(), draw(4, 30)]
            };
            [header("job machine time")].into_iter().chain((0..3 * size).map(operation)).collect()
        }
        _ => {
            let edge = |at: usize| {
                vec![NAMES[at % size].into(), NAMES[(at + 1 + at / size) % size].into()]
            };
            [header("from to")].into_iter().chain((0..size + 2).map(edge)).collect()
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Changes {
    unknown_headings: bool,
    transposed: bool,
    scratch_beside: bool,
    scratch_below: bool,
    titled: bool,
    offset: bool,
}

fn changed(mut cells: Cells, changes: Changes, random: &mut Random) -> Cells {
    if changes.unknown_headings {
        cells[0].iter_mut().zip(UNKNOWN).for_each(|(cell, word)| *cell = word.into());
    }
    if changes.transposed {
        cells = (0..cells[0].len())
            .map(|column| cells.iter().map(|row| row[column].clone()).collect())
            .collect();
    }
    let mut number = || (1 + random.below(200)).to_string();
    if changes.scratch_beside {
        cells[0].extend(["", "try", "sum so far"].map(String::from));
        cells[1..].iter_mut().for_each(|row| row.extend([String::new(), number(), number()]));
    }
    if changes.scratch_below {
        cells.extend([
            Vec::new(),
            vec!["My try".into(), number(), number()],
            vec!["Its cost".into(), number(), number()],
        ]);
    }
    if changes.titled {
        cells.splice(..0, [vec!["Exercise 4".into()], Vec::new()]);
    }
    if changes.offset {
        cells.iter_mut().for_each(|row| row.insert(0, String::new()));
        cells.insert(0, Vec::new());
    }
    cells
}

fn csv(cells: &Cells) -> String {
    cells.iter().map(|row| row.join(",") + "\n").collect()
}

fn open(text: &str, options: &ReadOptions) -> Result<Instance, String> {
    format::parse("sheet", text, None, options).map_err(|error| error.to_string())
}

/// The options of each `use --…` in a message, and of each `--range` that names cells.
fn hints(message: &str) -> Vec<ReadOptions> {
    let hint = |clause: &str| {
        let start = clause
            .find("use --")
            .map(|at| at + 4)
            .or(clause.find("--range ").filter(|_| clause.ends_with("confirms that")))?;
        let mut words = clause[start..].split(' ');
        let mut options = ReadOptions::default();
        while let Some(flag) = words.next().filter(|word| word.starts_with("--")) {
            if flag == "--transpose" {
                options.transpose = true;
                continue;
            }
            match (flag, words.next()?) {
                ("--problem", name) => options.problem = name.parse().ok(),
                ("--column", column) => options.columns.push(column.parse().unwrap()),
                ("--range", cells) => options.range = Some(cells.parse().unwrap()),
                ("--ignore", heading) => options.ignored.push(heading.trim_matches('"').into()),
                ("--capacity", "Q") => options.capacity = "1000".parse().ok(),
                ("--layout", "job-major") => options.layout = Some(Layout::JobMajor),
                ("--layout", "machine-major") => options.layout = Some(Layout::MachineMajor),
                other => panic!("{other:?} in {message}"),
            }
        }
        Some(options)
    };
    message.split("; ").filter_map(hint).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, failure_persistence: None, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn no_layout_is_silently_another_instance(problem in 0..PROBLEMS, seed: u64, flags: [bool; 6]) {
        let [unknown_headings, transposed, scratch_beside, scratch_below, titled, offset] = flags;
        let changes = Changes { unknown_headings, transposed, scratch_beside, scratch_below, titled, offset };
        let mut random = Random::new(seed);
        let usual = sheet(problem, &mut random);
        let expected = open(&csv(&usual), &ReadOptions::default()).unwrap();
        prop_assert_eq!(&expected.warnings, &[""; 0]);
        let text = csv(&changed(usual, changes, &mut random));
        let is_right = |it: &Instance| (it.kind(), it.fingerprint()) == (expected.kind(), expected.fingerprint());
        let read = open(&text, &ReadOptions::default());
        let messages = read.as_ref().map_or_else(|fault| vec![fault.clone()], |it| it.warnings.clone());
        prop_assert!(read.as_ref().is_ok_and(is_right) || !messages.is_empty(), "misread in silence:\n{}", text);
        // Working that looks like more rows of the table gets a warning, and may be read.
        let is_open = unknown_headings || scratch_below || transposed && scratch_beside;
        prop_assert!(is_open || read.as_ref().is_ok_and(is_right), "{:?}\n{}", messages, text);
        for options in messages.iter().flat_map(|message| hints(message)) {
            prop_assert!(open(&text, &options).is_ok(), "{:?} fails after {:?}\n{}", options, messages, text);
        }
    }
}
