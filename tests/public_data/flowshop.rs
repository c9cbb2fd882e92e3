use permlab::internals::format::{self, ReadOptions};
use permlab::internals::problem::Kind;

use crate::{check_best_known, files, open};

const TAILLARD_SIZES: [&str; 12] = [
    "20_5", "20_10", "20_20", "50_5", "50_10", "50_20", "100_5", "100_10", "100_20", "200_10",
    "200_20", "500_20",
];

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn taillards_files_hold_the_built_in_instances() {
    for index in 0..120 {
        let spec = format!("flowshop/tai{}.txt#{}", TAILLARD_SIZES[index / 10], index % 10 + 1);
        let (read, name) = (open(&spec, None), format!("ta{:03}", index + 1));
        assert_eq!(read.data(), format::open(&name, &ReadOptions::default()).unwrap().data());
        assert_eq!((read.name, read.notes), (name, vec![]));
    }
    assert_eq!(open("flowshop/tai50_20.txt#ta053", None).name, "ta053");
}

/// An instance gets its published name only if all its numbers match.
#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn every_dialect_gives_its_published_instance() {
    let names: Vec<_> = files("flowshop/dialects").iter().map(|it| open(it, None).name).collect();
    assert_eq!(
        names.join(" "),
        "ta011 ta001 ta001 ta031 car1 ta001 ta021 VFR10_10_1 ta021 ta001 ta041 ta041 ta042 ta011 \
         ta001 VFR100_40_1 VFR10_10_1 VFR10_5_1 VFR300_20_1 VFR30_10_1 VFR60_20_1 VFR800_60_1"
    );
    assert!(files("flowshop/dialects").iter().all(|it| open(it, None).best_known.is_some()));
    assert_eq!(open("flowshop/flowshop1.txt#hel1", None).problem.size(), 100);
}

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn best_known_costs_are_the_published_ones() {
    check_best_known("flowshop", Kind::FlowShop, |name| match &name[..2] {
        "ta" => format::open(name, &ReadOptions::default()).ok(),
        "VF" => Some(open(&format!("flowshop/dialects/vrf/{name}_Gap.txt"), None)),
        _ => Some(open(&format!("flowshop/flowshop1.txt#{name}"), None)),
    });
    for kind in [Kind::Blocking, Kind::NoWait] {
        let options = ReadOptions { problem: Some(kind), ..ReadOptions::default() };
        check_best_known("flowshop", kind, |name| format::open(name, &options).ok());
    }
}
