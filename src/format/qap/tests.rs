use std::path::Path;

use crate::format::{self, FormatError, GenerateOptions, Instance, ReadOptions};
use crate::problem::Kind;

const MATRICES: &str = "1 2 0\n0 0 3\n4 0 0\n\n0 5 6\n7 8 9\n1 2 0\n";

fn parse(text: &str) -> Result<Instance, FormatError> {
    format::parse("q.dat", text, None, &ReadOptions::default())
}

fn example() -> Instance {
    parse(&format!("3\n\n{MATRICES}")).unwrap()
}

#[test]
fn a_cost_in_the_header_and_wrapped_rows_change_nothing() {
    for text in [format!("3 49\n{MATRICES}"), format!("3\n{}", MATRICES.replace('\n', " "))] {
        assert_eq!(parse(&text).unwrap().data(), example().data(), "{text}");
    }
}

#[test]
fn the_decimals_of_both_matrices_count() {
    let problem = parse("1\n0.5\n0.25").unwrap().problem;
    assert_eq!(problem.units().show(problem.cost(&[0])), "0.125");
}

#[test]
fn a_shop_with_as_many_numbers_is_no_qap() {
    for text in ["2 2\n0 5 1 6\n0 7 1 8", "2 4\n5 6\n7 8\n9 4\n3 5"] {
        let shop = parse(text).unwrap();
        assert!(shop.kind() != Some(Kind::Qap) && !shop.notes.concat().contains("qap"), "{text}");
    }
}

#[test]
fn a_fault_names_the_line_and_the_cause() {
    for (text, cause) in [
        ("2\n0 1\n1 0\n0 5", "line 4: expected row 2, column 1 of matrix B"),
        ("2\n0 -1\n1 0\n0 5\n5 0", "line 2: expected row 1, column 2 of matrix A"),
        ("2\n0 1\n1 0\n0 5\n5 0 7", "line 5: expected the end of the file"),
        ("2\n0 1\n1 0\n0 5\n5 0\n1 2\n3 4", "line 6: permlab does not solve a QAP with a third"),
        ("1000000000\n0 1", "line 1: expected the number of facilities (1 to 5000)"),
        ("1\n4000000000\n4000000000", "overflow"),
    ] {
        let fault = parse(text).err().unwrap().to_string();
        assert!(fault.contains(cause), "{fault}");
    }
}

#[test]
fn taillards_instances_are_built_in_and_can_be_generated() {
    for size in super::TAILLARD_SIZES {
        let built_in = format::open(&format!("tai{size}a"), &ReadOptions::default()).unwrap();
        assert!(built_in.best_known.is_some(), "{size}");
    }
    let options = GenerateOptions { size: 50, seed: super::TAILLARD_SEED, machines: None };
    assert_eq!(parse(&format::generate(Kind::Qap, &options).unwrap()).unwrap().name, "tai50a");
}

#[test]
fn solutions_may_be_inverse_or_count_from_0_or_have_commas() {
    let instance = example();
    assert_eq!(instance.write_solution(&[1, 2, 0], Path::new("q.sln")), "3 49\n2 3 1\n");
    let csv = instance.write_solution(&[1, 2, 0], Path::new("q.csv"));
    for (text, notes) in [
        ("3 49\n2 3 1", 0),
        ("3 49 1,2,0", 0),
        ("3 49\n3 1 2", 1),
        ("3 50\n2 3 1", 0),
        ("2 3 1", 0),
        (&csv, 0),
    ] {
        let read = instance.parse_solution(text).unwrap();
        assert_eq!((read.order, read.cost, read.notes.len()), (vec![1, 2, 0], 49, notes), "{text}");
    }
    for text in ["4 49\n2 3 1 4", "3 49\n2 3", "3 x\n2 3 1", "3 49\n2 3 1 1"] {
        assert!(instance.parse_solution(text).is_err(), "{text}");
    }
}

#[test]
fn a_cost_may_follow_the_matrices() {
    let instance = parse(&format!("3\n{MATRICES}\n49\n")).unwrap();
    assert_eq!((instance.data(), instance.notes.len()), (example().data(), 1));
}

#[test]
fn a_size_written_twice_above_two_empty_diagonals_is_no_shop() {
    let instance = parse("3 3\n0 1 2\n1 0 3\n2 3 0\n0 2 1\n2 0 1\n1 1 0").unwrap();
    assert_eq!(instance.kind(), Some(Kind::Qap));
}

#[test]
fn numbers_at_full_precision_keep_as_many_decimals_as_fit() {
    let text =
        "2\n0 0.3333333333333333\n0.6666666666666666 0\n0 141.4213562373095\n141.4213562373095 0";
    let instance = parse(text).unwrap();
    let cost = instance.problem.units().real(instance.problem.cost(&[0, 1]) as f64);
    assert!((cost - 141.421_356).abs() < 1e-5 && instance.notes[0].contains("rounded"), "{cost}");
}

#[test]
fn the_built_in_floor_is_the_generators_and_any_size_has_one() {
    let generated = |size| {
        let options = GenerateOptions { size, seed: 1, machines: None };
        format::generate_like(Kind::Qap, format::Pattern::Floor, &options).unwrap()
    };
    let built_in = format::open("floor-50", &ReadOptions::default()).unwrap();
    let order = Vec::from_iter(0..50);
    assert_eq!(parse(&generated(50)).unwrap().problem.cost(&order), built_in.problem.cost(&order));
    // The pin of the generator, on which stored runs of `floor-50` rest.
    assert_eq!(built_in.problem.cost(&order), 24_396);
    for size in [3, 8, 23] {
        assert_eq!(parse(&generated(size)).unwrap().problem.size(), size);
    }
}
