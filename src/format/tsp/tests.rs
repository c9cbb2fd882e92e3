use super::*;
use crate::format::GenerateOptions;
use crate::format::ReadOptions;

const TRIANGLE: &str = "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n\
                        1 0 0\n3 0 1e0\n2 1 0\n";

fn read(text: &str) -> Result<Tsp, Fault> {
    let source = Source { stem: "", text, options: &ReadOptions::default(), demands: None };
    match crate::format::recognise::read(&source)?.remove(0).data {
        Data::Tsp(cities) => Ok(Tsp::new(cities)?),
        other => panic!("{other:?}"),
    }
}

#[test]
fn every_matrix_layout_gives_the_same_distances() {
    let matrix = |layout, numbers| {
        let head = "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT";
        read(&format!("{head}: {layout}\nEDGE_WEIGHT_SECTION\n{numbers}")).unwrap()
    };
    let full = matrix("FULL_MATRIX", "99 1 2 3 1 99 4 5 2 4 99 6 3 5 6 99");
    assert_eq!(full.cost(&[0, 1, 2, 3]), 1 + 4 + 6 + 3);
    for (layouts, numbers) in [
        (["UPPER_ROW", "LOWER_COL"], "1 2 3 4 5 6"),
        (["LOWER_ROW", "UPPER_COL"], "1 2 4 3 5 6"),
        (["UPPER_DIAG_ROW", "LOWER_DIAG_COL"], "0 1 2 3 0 4 5 0 6 0"),
        (["LOWER_DIAG_ROW", "upper_diag_col"], "0 1 0 2 4 0 3 5 6 0"),
    ] {
        layouts.iter().for_each(|it| assert_eq!(matrix(it, numbers).cities(), full.cities()));
    }
}

#[test]
fn a_sheet_has_names_and_exact_distances() {
    let tsp = read("Trip\nCity;X;Y\nAsh;0;0\nElm;1,5;0\nOak;0;1,5\n").unwrap();
    assert_eq!(tsp.units().show(tsp.cost(&[0, 1, 2])), "5.12");
    assert_eq!(tsp.label(2), "Oak");
}

#[test]
fn a_tour_is_read_as_it_was_written() {
    let tsp = read(TRIANGLE).unwrap();
    let file = tsp.read_solution(&tsp.write_solution(&[2, 0, 1])).unwrap();
    assert_eq!((file.order, file.cost, file.stated_cost), (vec![2, 0, 1], 3, "3".parse().ok()));
    assert!(tsp.read_solution("TOUR_SECTION\n1 2 3 -1\n3 2 1 -1").is_err());
}

#[test]
fn faults_name_their_line_and_cause() {
    for (old, new, fault) in [
        ("2 1 0\n", "", "line 6: expected node 3 of 3"),
        ("2 1 0", "3 1 0", "line 7: expected each node once"),
        ("1e0", "NaN", "line 6: expected a coordinate of node 3"),
        (": 3", ": 1000000000", "line 2: expected the number of nodes"),
        ("EUC_2D", "SPECIAL", "line 3: permlab does not solve instances with SPECIAL"),
        (
            "NODE_",
            "FIXED_EDGES_SECTION\n1 2\nNODE_",
            "line 4: permlab does not solve instances with fixed",
        ),
        ("TSP", "SOP", "line 1: permlab does not solve sequential ordering"),
    ] {
        let found = read(&TRIANGLE.replace(old, new)).err().unwrap().to_string();
        assert!(found.starts_with(fault), "{found}");
    }
}

#[test]
fn the_built_in_instances_are_the_generators() {
    let options = |size| GenerateOptions { size, seed: 1, machines: None };
    let uniform = [12, 30, 60, 400].map(|size| generate::uniform(&options(size)).unwrap());
    let made = [&uniform[..], &[generate::towns(&options(150)).unwrap()]].concat();
    assert_eq!(built_ins().len(), made.len());
    for (built_in, made) in built_ins().into_iter().zip(made) {
        assert!(matches!(built_in.origin, Origin::Text(text) if text.lines().eq(made.lines())));
    }
}

#[test]
fn other_programs_dialects_open() {
    let plain = read(TRIANGLE).unwrap().cities();
    let from_zero = TRIANGLE.replace("1 0 0\n3 0 1e0\n2 1 0", "0 0 0\n2 0 1\n1 1 0");
    for text in [from_zero, format!("VEHICLES: 1\n{TRIANGLE}")] {
        assert_eq!(read(&text).unwrap().cities(), plain, "{text}");
    }
    assert!(read(&format!("VEHICLES: 2\n{TRIANGLE}")).is_err());
    let exact = read(&TRIANGLE.replace("EUC_2D", "EXACT_2D")).unwrap();
    assert_eq!(exact.units().show(exact.cost(&[0, 1, 2])), "3.41");
}

#[test]
fn fractions_that_rounding_would_blur_get_a_warning() {
    for (side, cost) in [("0.3", "1.02"), ("2.4", "7")] {
        let text = TRIANGLE.replace("1e0", side).replace("2 1 0", &format!("2 {side} 0"));
        let instance = crate::format::parse("t", &text, None, &ReadOptions::default()).unwrap();
        assert_eq!(instance.problem.units().show(instance.problem.cost(&[0, 1, 2])), cost);
        assert!(instance.warnings[0].contains("--rounding"));
    }
}

#[test]
fn infinity_or_a_huge_number_is_a_missing_road() {
    let head =
        "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_DIAG_ROW";
    for far in ["inf", "1e12", "1e300"] {
        let tsp = read(&format!(
            "{head}\nEDGE_WEIGHT_SECTION\ninf 0.111111111 {far} 1 inf 2 9 inf 3 inf"
        ))
        .unwrap();
        assert_eq!(tsp.units().show(tsp.cost(&[0, 1, 2, 3])), "6.111111111");
        assert_eq!(tsp.flaw(&[0, 1, 2, 3]), None);
        assert_eq!(tsp.flaw(&[0, 2, 1, 3]).unwrap(), "there is no road from 1 to 3");
    }
}
