//! `landscape`, and `--reference` in a run.

use std::collections::HashSet;

use serde_json::Value;

use crate::desk::Desk;

/// With a good tour in `good.tour`.
fn desk() -> Desk {
    let desk = Desk::new();
    desk.out("solve tsp-30 --generations 5 --out good.tour");
    desk
}

fn edges(solution: &Value) -> HashSet<(u64, u64)> {
    let tour: Vec<_> = solution.as_array().unwrap().iter().filter_map(Value::as_u64).collect();
    let legs = tour.iter().zip(tour.iter().cycle().skip(1));
    legs.map(|(&from, &to)| (from.min(to), from.max(to))).collect()
}

#[test]
fn distances_and_precision_follow_from_the_tours_that_are_printed() {
    let desk = desk();
    let out = desk.out("landscape tsp-30 --reference good.tour --minima 10 --json --out plot.svg");
    let object: Value = serde_json::from_str(&out).unwrap();
    let reference = edges(&object["reference"]["solution"]);
    let minima = object["minima"].as_array().unwrap();
    let tours: Vec<_> = minima.iter().map(|minimum| edges(&minimum["solution"])).collect();
    assert_eq!(minima.len(), 10);
    for (minimum, tour) in minima.iter().zip(&tours) {
        assert_eq!(minimum["distance"], tour.difference(&reference).count());
    }
    let has_nine_votes = |edge: &_| tours.iter().filter(|tour| tour.contains(edge)).count() >= 9;
    let fixed: HashSet<_> = tours.iter().flatten().copied().filter(has_nine_votes).collect();
    let calibration = object["calibration"].as_array().unwrap();
    let row = calibration.iter().find(|row| row["share"] == 0.9).unwrap();
    assert_eq!(row["fixed"], fixed.len());
    let precision = fixed.intersection(&reference).count() as f64 / fixed.len() as f64;
    assert!((row["precision"].as_f64().unwrap() - precision).abs() < 1e-12);
    assert!(desk.read("plot.svg").contains("distance from the reference"));
}

#[test]
fn a_reference_fills_the_last_column_of_the_trace_and_changes_nothing_else() {
    let desk = desk();
    let call = "solve tsp-30 --preset lab --set phi=0.3 --generations 40";
    let plain = desk.json(&format!("{call} --trace plain.csv"));
    assert_eq!(desk.json(&format!("{call} --trace judged.csv --reference good.tour")), plain);
    let rows = |file: &str| -> (Vec<String>, Vec<String>) {
        let split = |line: &str| {
            let mut cells: Vec<_> = line.split(',').collect();
            let right = cells.pop().unwrap().to_owned();
            // The seconds.
            cells.remove(2);
            (cells.join(","), right)
        };
        desk.read(file).lines().map(split).unzip()
    };
    let (plain, empty) = rows("plain.csv");
    let (judged, right) = rows("judged.csv");
    assert_eq!(judged, plain);
    assert_eq!(right[0], "fixed_right");
    assert!(empty[1..].iter().all(String::is_empty));
    assert!(right.iter().filter_map(|cell| cell.parse::<f64>().ok()).any(|share| share > 0.2));
}

#[test]
fn a_reference_must_fit_and_is_never_overwritten() {
    let desk = desk();
    let tour = desk.read("good.tour");
    desk.assert_refused("landscape ta001 --reference good.tour", 1, "good.tour");
    desk.assert_refused("landscape tsp-30 --minima 1", 2, "--minima");
    desk.assert_refused("landscape tsp-30 --out plot.png", 2, ".svg");
    desk.assert_refused("solve tsp-30 --reference good.tour --out good.tour", 2, "the reference");
    assert_eq!(desk.read("good.tour"), tour);
}
