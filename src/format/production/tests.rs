use std::path::Path;

use crate::format::{Instance, parse};

const PLANT: &str = "type: production\nMACHINING_CAPACITY: 10\nASSEMBLY_CAPACITY : 10\nITEM_SECTION\n\
                     # item: parent, work and costs\n3 1 6 2 0 0\n1 0 5 4 20 2\n2 1 6 1 0 0\nEOF\n";

fn open(text: &str) -> Result<Instance, String> {
    parse("plant.txt", text, None, &Default::default()).map_err(|error| error.to_string())
}

#[test]
fn a_plan_is_written_read_back_and_judged_as_it_stands() {
    let instance = open(PLANT).unwrap();
    assert_eq!(instance.details(&[0, 2, 1])["periods"], serde_json::json!([3, 1, 2]));
    let written = instance.write_solution(&[0, 2, 1], Path::new("plan.csv"));
    let read = instance.parse_solution(&written).unwrap();
    assert_eq!((read.order, read.cost, read.infeasibility), (vec![0, 2, 1], 21, None));
    let crowded = instance.parse_solution("item;period\n1;2\n2;1\n3;1\n").unwrap();
    assert_eq!(crowded.infeasibility.unwrap(), "the machining shop is overloaded in period 1");
}

#[test]
fn a_fault_names_its_line() {
    for (from, to, cause) in [
        ("2 1 6 1 0 0", "2 1 11 1 0 0", "line 8: item 2 needs 11 of work"),
        ("2 1 6 1 0 0", "3 1 6 1 0 0", "line 8: expected item 3 once"),
        ("2 1 6 1 0 0", "2 1 6 1", "line 8"),
        ("5 4 20 2", "5 -4 20 2", "line 7"),
        ("ASSEMBLY_CAPACITY : 10\n", "", "ASSEMBLY_CAPACITY"),
    ] {
        let refusal = open(&PLANT.replace(from, to)).err().unwrap();
        assert!(refusal.contains(cause), "{refusal}");
    }
}
