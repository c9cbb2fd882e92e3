use std::path::Path;

use super::*;
use crate::format::{self, GenerateOptions, Instance, ReadOptions};

const WT: &str = "4 2 3 1 5 2 4 5 20\n1 1 1 2 2 2 0 0 0\n";
const PAINTS: &str = "Week 3\nJob;Time (h);Weight;Due date;Setup;After red;After =Blue\n\
                      Red;1,5;2;2;1;;3\n=Blue;2;0,5;4;2;1;-\n";

fn read(file: &str, text: &str, size: Option<usize>) -> Result<Instance, String> {
    let options = ReadOptions { size, ..ReadOptions::default() };
    format::parse(file, text, None, &options).map_err(|error| error.to_string())
}

fn generated(kind: Kind, size: usize) -> String {
    format::generate(kind, &GenerateOptions { size, seed: 1, machines: None }).unwrap()
}

#[test]
fn a_wt_file_takes_its_size_from_its_name_or_the_option() {
    let sheet = read("jobs.csv", "p,w,d\n4,1,4\n2,5,5\n3,2,20", None).unwrap();
    assert_eq!(read("WT3.txt.gz", WT, None).unwrap().data(), sheet.data());
    assert_eq!(read("jobs", WT, Some(3)).unwrap().data(), sheet.data());
    assert!(read("jobs", WT, None).is_err());
    assert!(read("wt4", WT, None).err().unwrap().contains("line 2: expected weight 3 of 4"));
}

#[test]
fn a_wrong_size_is_refused_even_if_it_divides_the_numbers() {
    let text = ["55 ", "7 ", "900 "].map(|number| number.repeat(40) + "\n").concat().repeat(5);
    assert_eq!(read("wt40", &text, None).unwrap().problem.size(), 40);
    assert!(read("wt50", &text, None).err().unwrap().ends_with("use --size 40"));
    assert!(read("wt40", &text, Some(100)).is_err());
}

#[test]
fn a_flow_shop_is_not_taken_for_a_wt_file() {
    let shop = read("shop", "2 5\n1 2\n3 4\n5 6\n7 8\n9 9", Some(2)).unwrap();
    assert_eq!(shop.kind(), Some(Kind::FlowShop));
    assert!(!shop.notes.concat().contains("tardiness"), "{:?}", shop.notes);
}

#[test]
fn a_sheet_may_have_names_decimals_and_setups() {
    let paints = read("paints.csv", PAINTS, None).unwrap();
    assert_eq!((paints.kind(), &paints.notes[..]), (Some(Kind::Setups), &[][..]));
    assert_eq!(paints.problem.units().show(paints.problem.cost(&[0, 1])), "1.75");
    let schedule = paints.write_solution(&[0, 1], Path::new("plan.csv"));
    assert!(schedule.ends_with("\n'=Blue,1.0,3.5,5.5,4.0,1.5,0.75\n"), "{schedule}");
    let judge = |span| {
        let judged = paints.parse_solution(&schedule.replace("3.5,5.5", span)).unwrap();
        (judged.cost, judged.infeasibility.unwrap_or_default())
    };
    assert_eq!(judge("3.5,5.5"), (175, String::new()));
    assert_eq!(judge("4.5,6.5"), (225, String::new()));
    assert_eq!(judge("3,5").1, "job =Blue starts before the machine is ready at 3.5");
    assert_eq!(judge("3.5,5").1, "job =Blue must take 2.0 (line 3)");
}

#[test]
fn a_fault_names_its_cause() {
    let setups = generated(Kind::Setups, 2);
    for (text, cause) in [
        (setups.replace("Size: 2", "Size: 1000000000"), "line 2: expected the number of jobs"),
        (setups.replace("Size: 2", "Size: 3"), "line 7: expected time 3 of 3"),
        (setups.replace("\n0\t1\t", "\n1\t0\t"), "line 17: expected each setup once"),
        (setups.replace("\n0\t1\t", "\n0\t0\t"), "a setup from job 0 to job 1"),
        (setups.replace("End Problem Specification", ""), "found the end of the file"),
        (PAINTS.replace("After red", "After green"), "a column \"after Red\""),
        ("time,due\n1,2\n-1,2".into(), "line 3: expected a time of 0 or more"),
        ("time,due,release\n1,2,3".into(), "release dates"),
    ] {
        let fault = read("jobs", &text, None).err().unwrap();
        assert!(fault.contains(cause), "{fault}");
    }
}

#[test]
fn generated_instances_read_back_and_the_built_in_ones_are_seed_1() {
    for size in [1, 2, 3] {
        let data = read("jobs", &generated(Kind::Setups, size), None).unwrap().data();
        assert_eq!(data, Some(Data::Tardiness(Jobs::random_with_setups(size, 1))));
    }
    for family in [TARDINESS, SETUPS] {
        for entry in (family.built_ins)() {
            let instance = format::open(&entry.name, &ReadOptions::default()).unwrap();
            let text = generated(family.kind, instance.problem.size());
            assert_eq!(instance.data(), read("jobs", &text, None).unwrap().data());
        }
    }
}
