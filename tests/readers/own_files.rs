//! Files as people keep them, each beside the plain sheet that holds the same numbers.

use permlab::internals::format::{self, Instance, Layout, ReadOptions};

const POINTS: &str = "x,y\n10,70\n45,12\n88,51\n30,33\n64,95";
const FLOW_SHOP: &str = "job,M1,M2\na,5,11\nb,12,6\nc,7,9\nd,8,4";
const TARDINESS: &str = "time,weight,due\n6,1,20\n9,3,14\n7,2,31\n8,2,25";
const JOB_SHOP: &str = "3 3\n1 7 0 5 2 9\n0 4 2 8 1 6\n2 11 1 12 0 10";
const DISTANCES: &str = "0,4,9,6\n4,0,3,8\n9,3,0,5\n6,8,5,0";
const QAP: &str = "3\n0 2 1\n2 0 3\n1 3 0\n0 15 16\n15 0 19\n16 19 0";
const DELIVERIES: &str = "x,y,demand,capacity\n10,70,0,9\n45,12,4\n88,51,5\n30,33,6";

/// `words` are a problem, `ROLE=HEADING`, a range, a capacity, `transpose` or `machine-major`.
fn open(text: &str, words: &str) -> Result<Instance, String> {
    let words = || words.split_whitespace();
    let options = ReadOptions {
        problem: words().find_map(|word| word.parse().ok()),
        columns: words().filter_map(|word| word.parse().ok()).collect(),
        range: words().find_map(|word| word.parse().ok()),
        capacity: words().find_map(|word| word.parse().ok()),
        transpose: words().any(|word| word == "transpose"),
        layout: words().any(|word| word == "machine-major").then_some(Layout::MachineMajor),
        ..ReadOptions::default()
    };
    format::parse("own", text, None, &options).map_err(|error| error.to_string())
}

/// Each case is a text, its options, and a part of its first warning. That is empty where there must be none.
fn assert_same(plain: &str, cases: &[(&str, &str, &str)]) {
    let expected = open(plain, "").unwrap();
    let fault = |&(text, options, warning): &(&str, &str, &str)| {
        let read = match open(text, options) {
            Ok(read) => read,
            Err(fault) => return Some(format!("{text}\n{fault}")),
        };
        let is_same =
            (read.kind(), read.fingerprint()) == (expected.kind(), expected.fingerprint());
        let is_told = read
            .warnings
            .first()
            .map_or(warning.is_empty(), |it| !warning.is_empty() && it.contains(warning));
        (!is_same || !is_told)
            .then(|| format!("{text}\n{} {:?}", read.problem.summary(), read.warnings))
    };
    let faults: Vec<_> = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn a_flow_shop_is_found_either_way_round_and_apart_from_the_working() {
    assert_same(
        FLOW_SHOP,
        &[
            ("Jobs,A,B,C,D\nMachine 1,5,12,7,8\nMachine 2,11,6,9,4", "", ""),
            ("Job,1,2,3,4\nM1,5,12,7,8\nM2,11,6,9,4", "", ""),
            ("Job,1,2,3,4\nCutting,5,12,7,8\nSewing,11,6,9,4", "", "--layout job-major"),
            ("Job/Stage,1,2\n1,5,11\n2,12,6\n3,7,9\n4,8,4", "", ""),
            ("Munka,M1,M2\n1,5,11\n2,12,6\n3,7,9\n4,8,4", "", ""),
            ("Munka,Vágás,Varrás\n1,5,11\n2,12,6\n3,7,9\n4,8,4", "", "no heading says"),
            (
                "Job,M1,M2,Össz\na,5,11,16\nb,12,6,18\nc,7,9,16\nd,8,4,12\nÖssz,32,30,62",
                "",
                "sum of the others",
            ),
            (
                "Job,Cut,Sew,,Cut done,Sew done\nA,5,11,,5,16\nB,12,6,,17,23\nC,7,9,,24,33\nD,8,4,,32,37",
                "",
                "--range A1:C5",
            ),
            ("Job,Cut,Sew,Cut done\nA,5,11,5\nB,12,6,17\nC,7,9,24\nD,8,4,32", "A1:C5", ""),
            ("Job,Minutes,\n,M1,M2\na,5,11\nb,12,6\nc,7,9\nd,8,4", "", ""),
            ("Job 1: 5 11\nJob 2: 12 6\nJob 3: 7 9\nJob 4: 8 4", "", ""),
            ("5 12 7 8\n11 6 9 4", "flowshop machine-major", ""),
            ("5,12,7,8\n11,6,9,4", "flowshop transpose", ""),
            ("2\n4\n5 12 7 8\n11 6 9 4", "flowshop", "--layout job-major"),
            ("jobs machines\n4 2\n5 12 7 8\n11 6 9 4", "", ""),
            (r#"{"M1": [5, 12, 7, 8], "M2": [11, 6, 9, 4]}"#, "", ""),
            (
                r#"[{"id": "a", "times": [5, 11]}, {"id": "b", "times": [12, 6]}, {"id": "c", "times": [7, 9]}, {"id": "d", "times": [8, 4]}]"#,
                "",
                "",
            ),
        ],
    );
}

#[test]
fn one_machine_is_found_across_and_in_lists() {
    assert_same(
        TARDINESS,
        &[
            ("Job,A,B,C,D\nProcessing time,6,9,7,8\nWeight,1,3,2,2\nDue date,20,14,31,25", "", ""),
            ("Processing time 6 9 7 8\nWeight 1 3 2 2\nDue date 20 14 31 25", "", ""),
            ("Auftrag;Dauer;Gewicht;Liefertermin\n1;6;1;20\n2;9;3;14\n3;7;2;31\n4;8;2;25", "", ""),
            ("4\n6 1 20\n9 3 14\n7 2 31\n8 2 25", "time=1 weight=2 due=3", ""),
            ("5\n6 1 20\n9 3 14\n7 2 31\n8 2 25", "time=1 weight=2 due=3", "do not count the rows"),
            ("n = 4;\np = [6, 9, 7, 8];\nw = [1, 3, 2, 2];\nd = [20, 14, 31, 25];", "", ""),
            (
                r#"{"processing_times": [6, 9, 7, 8], "weights": [1, 3, 2, 2], "due_dates": [20, 14, 31, 25]}"#,
                "",
                "",
            ),
        ],
    );
}

#[test]
fn a_job_shop_is_found_by_its_values_and_in_two_tables() {
    let long = "1,2,7\n1,1,5\n1,3,9\n2,1,4\n2,3,8\n2,2,6\n3,3,11\n3,2,12\n3,1,10";
    assert_same(
        JOB_SHOP,
        &[
            (&format!("Recipe,Machine,Time\n{long}"), "", "\"Recipe\" for job"),
            (&format!("Job,Department,Time\n{long}"), "", "\"Department\" for machine"),
            (&format!("Sipariş,Tezgah,Süre\n{long}"), "", "by their values"),
            (&format!("instance week 7\n{JOB_SHOP}"), "", ""),
            (&JOB_SHOP.replace(' ', ","), "", ""),
            ("3 3\n# Routes\n1 0 2\n0 2 1\n2 1 0\n# Times\n7 5 9\n4 8 6\n11 12 10", "", ""),
            (
                "Job,M1,M2,M3,,Job,1st,2nd,3rd\nA,5,7,9,,A,M2,M1,M3\nB,4,6,8,,B,M1,M3,M2\nC,10,12,11,,C,M3,M2,M1",
                "",
                "",
            ),
            ("3 3\n1 0 2\n0 2 1\n2 1 0\n7 5 9\n4 8 6\n11 12 10", "", ""),
            (
                "Job 1: (1,7) (0,5) (2,9)\nJob 2: (0,4) (2,8) (1,6)\nJob 3: (2,11) (1,12) (0,10)",
                "",
                "",
            ),
            (
                "jobs = [  # (machine, time)\n [(1, 7), (0, 5), (2, 9)],\n [(0, 4), (2, 8), (1, 6)],\n [(2, 11), (1, 12), (0, 10)],\n]",
                "",
                "",
            ),
            (
                r#"{"durations": [[7, 5, 9], [4, 8, 6], [11, 12, 10]], "machines": [[1, 0, 2], [0, 2, 1], [2, 1, 0]]}"#,
                "",
                "",
            ),
        ],
    );
}

#[test]
fn places_are_found_without_the_usual_headings() {
    assert_same(
        POINTS,
        &[
            (&POINTS.replace("x,y", "x_co,y_co"), "", ""),
            ("5\n10 70\n45 12\n88 51\n30 33\n64 95", "tsp", ""),
            ("10 70\n45 12\n88 51\n30 33\n64 95", "", "no header"),
            ("NODE_COORD_SECTION\n1 10 70\n2 45 12\n3 88 51\n4 30 33\n5 64 95\nEOF", "", ""),
            ("City,1,2,3,4,5\nX,10,45,88,30,64\nY,70,12,51,33,95", "", ""),
            ("(10, 70)\n(45, 12)\n(88, 51)\n(30, 33)\n(64, 95)", "", "no header"),
            (
                r#"{"name": "five", "cities": [[10, 70], [45, 12], [88, 51], [30, 33], [64, 95]]}"#,
                "",
                "",
            ),
        ],
    );
    assert_same("x,y\n2,3\n8,1\n4,9", &[("1,2,3,7\n2,8,1,7\n3,4,9,7", "x=2 y=3", "column 4")]);
    let degrees = "48.137,11.575\n52.520,13.405\n50.110,8.682\n53.551,9.993";
    assert_same(&format!("x,y\n{degrees}"), &[(degrees, "", "--column lat=1 --column lon=2")]);
    assert_same(
        DELIVERIES,
        &[
            ("x,y,demand\n10,70,0\n45,12,4\n88,51,5\n30,33,6", "9", ""),
            (&DELIVERIES.replace(",9", ",50"), "9", ""),
            ("x,y,demand\n10,70,0\n45,12,4\n88,51,5\n30,33,6\n\nCapacity,9", "", ""),
            (
                "x,y,volume,weight,capacity (kg)\n10,70,0,0,9\n45,12,1,4\n88,51,1,5\n30,33,2,6",
                "",
                "\"volume\" has numbers",
            ),
            (
                "x,y,volume,capacity (kg)\n10,70,0,9\n45,12,4\n88,51,5\n30,33,6",
                "",
                "a weight and the other a volume",
            ),
            (
                r#"{"capacity": 9, "depot": [10, 70], "stops": [{"x": 45, "y": 12, "demand": 4}, {"x": 88, "y": 51, "demand": 5}, {"x": 30, "y": 33, "demand": 6}]}"#,
                "",
                "",
            ),
        ],
    );
}

#[test]
fn squares_are_distances_or_a_qap() {
    assert_same(
        DISTANCES,
        &[
            ("[[0, 4, 9, 6],\n [4, 0, 3, 8],\n [9, 3, 0, 5],\n [6, 8, 5, 0]]", "", ""),
            (",1,2,3,4\n1,77,4,9,6\n2,4,0,3,8\n3,9,3,0,5\n4,6,8,5,0", "", "diagonal"),
            (
                "km,A,B,C,D\nA,0,4,9,6\nB,4,0,3,8\nC,9,3,0,5\nD,6,8,5,0\n\nMy route,1,3,2,4\nLeg,9,3,8,6",
                "",
                "below it",
            ),
            ("job,A,B,C,D\nA,0,4,9,6\nB,4,0,3,8\nC,9,3,0,5\nD,6,8,5,0", "", "--problem flowshop"),
            (
                ",\"A\nHall\",\"B\nHall\",C,D\n\"A\nHall\",0,4,9,6\n\"B\nHall\",4,0,3,8\nC,9,3,0,5\nD,6,8,5,0",
                "",
                "",
            ),
            ("4, 9, 6,\n3, 8,\n5,", "", ""),
            ("4,\n9,3,\n6,8,5,", "", ""),
        ],
    );
    assert_same(
        QAP,
        &[
            (
                "Distances\n,1,2,3\n1,0,15,16\n2,15,0,19\n3,16,19,0\n\nFlows\n,A,B,C\nA,-,2,1\nB,2,-,3\nC,1,3,-",
                "",
                "",
            ),
            ("0 2 1\n2 0 3\n1 3 0\n\n0 15 16\n15 0 19\n16 19 0", "", "read as qap"),
            (
                r#"{"flow": [[0, 2, 1], [2, 0, 3], [1, 3, 0]], "distance": [[0, 15, 16], [15, 0, 19], [16, 19, 0]]}"#,
                "",
                "",
            ),
        ],
    );
    assert_same("from,to\n1,2\n2,3\n3,4", &[("1 2 {}\n2 3 {}\n3 4 {}", "", "")]);
}

#[test]
fn a_refusal_says_how_to_go_on() {
    for (text, options, cause) in [
        ("469,298,8\n166,330,6\n332,200,4", "tsp", "for points, use --column x=1 --column y=2"),
        (
            "4\n6 1 20\n9 3 14\n7 2 31\n8 2 25",
            "",
            "--column time=1 --column weight=2 --column due=3",
        ),
        ("x,y,demand\n1,2,0\n3,4,5", "", "--capacity Q"),
        ("x,y,ready,due\n1,2,0,9\n3,4,5,9", "", "docs/sheets.md"),
        (
            "job,saw,drill\na,3,#REF!\nb,2,#REF!",
            "",
            "line 2: in column \"drill\", a cell has the error #REF!",
        ),
        (",A,B,C\nA,0,#N/A,2\nB,1,0,3\nC,2,3,0", "", "the error #N/A"),
        ("job,time,due,release\na,3,4,#N/A", "", "the error #N/A"),
        ("[[1, 2],\n [3, 4]", "", "the closing bracket"),
        (&"[".repeat(100_000), "", "32 brackets deep"),
        (POINTS, "H1:K9", "none in H1:K9"),
        (" \n", "", "an empty file"),
    ] {
        let fault = open(text, options).err().unwrap_or_else(|| panic!("accepted:\n{text}"));
        assert!(fault.contains(cause), "{fault}");
    }
}

#[test]
fn what_passes_a_limit_is_not_changed_in_silence() {
    let far_apart: String =
        (0..40_000).map(|at| format!("{},{}\n", at * 25, at * 7919 % 1_000_000)).collect();
    assert!(open(&format!("x,y\n{far_apart}"), "").unwrap().warnings[0].contains("rounded"));
    let route: String = (0..5001).map(|machine| format!("{machine} 2 ")).collect();
    assert!(
        open(&format!("2 5001\n{route}\n{route}"), "").unwrap().warnings[0]
            .contains("at most 5000 machines")
    );
}
