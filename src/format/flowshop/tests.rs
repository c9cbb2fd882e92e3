use std::path::Path;

use proptest::prelude::*;

use super::*;
use crate::format::{self, Instance, Layout, ReadOptions};

const CAPTIONED: &str = "number of jobs, number of machines, initial seed, upper bound and lower \
                         bound :\n3 2 1 0 0\nprocessing times :\n5 7 9\n6 8 4\n";
const COLLECTION: &str = "Prose, 2 lines\nof it.\n+++\ninstance one\n+++\nA 1x1 shop\n1 1\n0 3\n\
                          +++\ninstance Two\n+++\n3x2\n3 2\n0 5 1 6\n0 7 1 8\n0 9 1 4\n+++ END +++";
const SHEET: &str = "Week 3\n\nJob;Saw;Drill\n=A;5;6\nB, large;7;8\n\x1b[1mC;9;4,5\n";

fn options() -> ReadOptions {
    ReadOptions { problem: Some(Kind::FlowShop), ..ReadOptions::default() }
}

fn read(text: &str) -> Instance {
    format::parse("shop.txt", text, None, &options()).unwrap()
}

fn fault(text: &str) -> String {
    let error = format::parse("shop.txt", text, None, &options()).err().unwrap();
    assert!(!error.is_wrong_call());
    error.to_string()
}

fn shop(machines: usize, times: &[i64]) -> Option<Data> {
    Some(Data::FlowShop(Shop::new(machines, times.to_vec())))
}

#[test]
fn all_dialects_give_the_same_numbers_and_only_doubtful_ones_a_remark() {
    for (text, notes) in [
        (CAPTIONED, 0),
        ("3 2\n5 7 9\n6 8 4", 0),
        ("# ours\n3\t2 1 0 0\n\n5 7 9.0 \n6 8 4", 0),
        ("3 2\n0 5 1 6\n0 7 1 8\n0 9 1 4", 0),
        ("3 2\n1 5 2 6\n1 7 2 8\n1 9 2 4", 0),
        ("3 2\n30 20\n5 7 9\n6 8 4", 1),
        ("2 3\n5 7 9\n6 8 4", 1),
        ("3 2\n5 6\n7 8\n9 4", 1),
        ("3 2\n5 7 9 6 8 4", 1),
    ] {
        let instance = read(text);
        assert_eq!(instance.data(), shop(2, &[5, 6, 7, 8, 9, 4]), "{text}");
        assert_eq!((instance.name.as_str(), instance.remarks().count()), ("shop", notes), "{text}");
    }
}

#[test]
fn a_square_matrix_names_the_option_that_turns_it() {
    let text = "2 2\n5 6\n7 8";
    assert_eq!(read(text).data(), shop(2, &[5, 7, 6, 8]));
    assert!(read(text).warnings[0].contains("--layout job-major"));
    let options = ReadOptions { layout: Some(Layout::JobMajor), ..options() };
    let turned = format::parse("shop", text, None, &options).unwrap();
    assert_eq!((turned.data(), turned.notes.len()), (shop(2, &[5, 6, 7, 8]), 0));
}

#[test]
fn one_of_several_is_chosen_by_number_or_name() {
    let choose = |selector| format::parse("all.txt", COLLECTION, Some(selector), &options());
    assert_eq!(choose("2").unwrap().name, "Two");
    assert_eq!(choose("two").unwrap().data(), read(CAPTIONED).data());
    assert!(read(COLLECTION).notes[0].contains("first of 2"));
    assert_eq!(read(&CAPTIONED.repeat(2)).name, "shop#1");
    for selector in ["0", "3", "three", ""] {
        let error = choose(selector).err().unwrap();
        assert!(error.is_wrong_call());
        assert!(error.to_string().ends_with("#1 to #2, or by name: one, Two"), "{error}");
    }
}

#[test]
fn a_fault_names_the_file_the_line_and_the_cause() {
    for (text, line, cause) in [
        ("", 1, "an empty file"),
        ("3 2\n5 7 9\n", 2, "job 1 on machine 2 (a number, 0 or more), found the end of the file"),
        ("3 2\n5 7 9\n6 -8 4", 3, "job 2 on machine 2 (a number, 0 or more), found \"-8\""),
        ("3 2\n5 NaN 9\n6 8 4", 2, "found \"NaN\""),
        ("3 2\n5 7 9\n6 8\n4", 3, "expected a row of 3 numbers, found 2"),
        ("3 2\n5 7 9\n6 8 4\n1 2 3", 4, "after the times of 3 jobs on 2 machines"),
        ("1000000000 2\n5", 1, "the number of jobs (1 to 100000)"),
        ("2 2\n0 5 1 6\n1 7 0 8", 3, "visit the machines in order"),
        ("job,a,b\nx,1,2\ny,3", 3, "or 0 for none) in column \"b\", found an empty cell"),
        ("job,a,b\nx,35,1:10", 2, "like the others, in column \"b\", found \"1:10\""),
        ("job,a,b,release\nx,1,2,3", 1, "release dates (column \"release\")"),
        ("100000 251\n5", 1, "1 to 25000000 times"),
        ("job,a\nx,1\nx,2", 3, "a name of its own"),
        ("job,a,a\nx,1,2", 1, "a name of its own"),
        ("job,time,weight\nx,1,2", 1, "no use for the column \"weight\""),
    ] {
        let fault = fault(text);
        assert!(fault.starts_with(&format!("shop.txt, line {line}: ")), "{fault}");
        assert!(fault.contains(cause), "{fault}");
    }
    assert!(fault("1 1\n9000000000000000000").contains("overflow"));
}

#[test]
fn a_published_instance_is_known_by_its_numbers_alone() {
    let ta001 = GenerateOptions { size: 20, seed: 873_654_221, machines: Some(5) };
    let text = format::generate(Kind::FlowShop, &ta001).unwrap();
    let known = read(&text);
    assert_eq!((&*known.name, known.best_known.unwrap().cost.value()), ("ta001", 1278.0));
    let altered = format::parse("ta001", &text.replacen("54", "55", 1), None, &options());
    assert_eq!(altered.unwrap().best_known, None);
}

#[test]
fn every_taillard_instance_is_built_in_with_its_best_known_cost() {
    for number in 1..=120 {
        let instance = format::open(&format!("TA{number:03}"), &ReadOptions::default()).unwrap();
        assert!(instance.name == format!("ta{number:03}") && instance.best_known.is_some());
    }
    let unknown = format::open("tai051", &options()).err().unwrap();
    assert!(unknown.is_wrong_call() && unknown.to_string().contains("near: ta051"), "{unknown}");
    assert!(!format::open("missing.txt", &options()).err().unwrap().is_wrong_call());
}

#[test]
fn names_from_a_sheet_reach_the_output_as_plain_text() {
    let instance = read(SHEET);
    assert_eq!(instance.details(&[2, 0, 1])["names"], serde_json::json!(["C", "=A", "B, large"]));
    let schedule = instance.write_solution(&[0, 1, 2], Path::new("plan.CSV"));
    assert!(schedule.starts_with("job,machine,start,end\n'=A,Saw,0.0,5.0\n"), "{schedule}");
    assert!(read(CAPTIONED).details(&[2, 0, 1]).is_empty());
}

#[test]
fn totals_and_remarks_in_a_sheet_are_skipped_with_a_note() {
    let cluttered = read("saw,job,drill,remarks\n5,a,6,rush\n7,b,8\n12,Total,14");
    assert_eq!(cluttered.data(), read("job,saw,drill\na,5,6\nb,7,8").data());
    assert_eq!(cluttered.notes.len(), 3);
}

#[test]
fn a_sheet_may_keep_other_numbers_beside_its_times_or_have_a_row_for_each_machine() {
    let plain = read("job,saw,drill\n10450,5,6\n10451,7,8");
    assert_eq!(plain.notes, ["the machines, in order, are saw, drill"]);
    for text in [
        "Order No,Qty,saw,drill,Total,Due date\n10450,200,5,6,11,30\n10451,50,7,8,15,40",
        "job,saw,drill\n10450,5,6\n10451,7,8\nTotal,12,14\nAverage,6,7",
        "Machine,10450,10451\nsaw,5,7\ndrill,6,8",
    ] {
        assert_eq!(read(text).data(), plain.data(), "{text}");
    }
}

#[test]
fn what_is_written_reads_back_at_the_same_cost() {
    let sheet = read(SHEET);
    for instance in [Instance::custom("own", sheet.problem.clone()), sheet, read(CAPTIONED)] {
        for (order, path) in crate::perm::all(3).iter().flat_map(|it| [(it, "a"), (it, "a.csv")]) {
            let read = instance.parse_solution(&instance.write_solution(order, Path::new(path)));
            assert_eq!(read, Ok(SolutionFile::of_order(&*instance.problem, order.clone())));
        }
    }
}

#[test]
fn an_order_may_count_from_0_or_1_but_must_be_a_permutation() {
    let instance = read(CAPTIONED);
    for text in ["3 1 2", "[2,0,1]", "# best\n3;1\n2", "3-1-2", "3 -> 1 -> 2"] {
        assert_eq!(instance.parse_solution(text).unwrap().order, [2, 0, 1], "{text}");
    }
    for text in ["", "1 2", "1 2 2", "1 2 4", "1 2 3 1", "1 -2 3", "{\"cost\": 1}"] {
        assert!(instance.parse_solution(text).is_err(), "{text}");
    }
    let result = instance.parse_solution(r#"{"cost": 20, "solution": [1, 2, 3]}"#).unwrap();
    assert_eq!((result.cost, result.stated_cost), (25, "20".parse().ok()));
}

#[test]
fn a_schedule_is_judged_as_it_stands() {
    let instance = read(CAPTIONED);
    let schedule = instance.write_solution(&[0, 1, 2], Path::new("a.csv"));
    let judge = |last_row| {
        let judged = instance.parse_solution(&schedule.replace("3,2,21,25", last_row)).unwrap();
        (judged.cost, judged.infeasibility.unwrap_or_default())
    };
    assert_eq!(judge("3,2,30,34"), (34, String::new()));
    assert_eq!(judge("3,2,20,24").1, "job 3 on machine 2 starts before job 3 on machine 1 ends");
    assert_eq!(judge("3,2,21,22").1, "job 3 on machine 2 must take 4 (line 7)");
}

#[test]
fn each_kind_of_shop_accepts_its_own_schedule_and_refuses_a_looser_one() {
    let [flow, blocking, no_wait] = [Kind::FlowShop, Kind::Blocking, Kind::NoWait].map(|kind| {
        let options = ReadOptions { problem: Some(kind), ..ReadOptions::default() };
        format::parse("shop.csv", "job,a,b\nA,1,6\nB,1,1\nC,5,1", None, &options).unwrap()
    });
    let write = |instance: &Instance| instance.write_solution(&[0, 1, 2], Path::new("a.csv"));
    for (instance, cost) in [(&flow, 9), (&blocking, 13), (&no_wait, 13)] {
        let judged = instance.parse_solution(&write(instance)).unwrap();
        assert_eq!((judged.cost, judged.infeasibility), (cost, None));
    }
    assert!(write(&blocking).contains("B,a,1,2,7"));
    let clash =
        |judge: &Instance, of| judge.parse_solution(&write(of)).unwrap().infeasibility.unwrap();
    assert_eq!(
        clash(&blocking, &flow),
        "job C on machine a starts while job B on machine a blocks it"
    );
    assert_eq!(clash(&no_wait, &blocking), "job B on machine b starts after a wait");
}

#[test]
fn generated_shops_of_the_smallest_sizes_read_back() {
    for (size, machines) in (1..=4).flat_map(|size| (1..=4).map(move |machines| (size, machines))) {
        let options = GenerateOptions { size, seed: 7, machines: Some(machines) };
        let text = format::generate(Kind::FlowShop, &options).unwrap();
        assert_eq!(read(&text).data(), Some(Data::FlowShop(Shop::taillard(size, machines, 7))));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        cases: 2000,
        ..ProptestConfig::default()
    })]

    #[test]
    fn damage_gives_an_instance_or_a_plain_fault(
        sample in prop::sample::select(vec![CAPTIONED, COLLECTION, SHEET, "2 2\n0 5 1 6\n0 7 1 8"]),
        (at, lost) in (0..150_usize, 0..9_usize),
        noise in "[-0-9 ,;.\"#e\n\u{1b}é]{0,4}|9{18,20}",
    ) {
        let at = at % sample.len();
        let text = format!("{}{noise}{}", &sample[..at], sample.get(at + lost..).unwrap_or(""));
        match format::parse("shop", &text, None, &ReadOptions::default()) {
            Ok(instance) => prop_assert!(instance.problem.size() > 0),
            Err(error) => prop_assert!(!error.to_string().contains(char::is_control)),
        }
    }
}
