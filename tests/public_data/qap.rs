use permlab::internals::format::{self, ReadOptions};
use permlab::internals::problem::Kind;

use crate::{check_best_known, files, open, path};

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn every_published_solution_has_its_stated_cost() {
    let mut inverse = Vec::new();
    for file in files("qap").iter().filter(|file| file.ends_with(".sln")) {
        let instance = open(&file.replace("older/", "").replace(".sln", ".dat"), None);
        assert_eq!((instance.kind(), instance.notes.len()), (Some(Kind::Qap), 0), "{file}");
        let read = instance.read_solution(&path(file)).unwrap();
        assert_eq!(read.stated_cost.unwrap().value(), read.cost as f64, "{file}");
        inverse.extend(read.notes.first().map(|_| instance.name));
    }
    assert_eq!(inverse, ["kra30a", "kra30b", "nug30", "tai60a", "tai80a"]);
}

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn taillards_files_hold_the_built_in_instances() {
    for file in ["older/tai25a", "tai20a", "tai40a", "tai50a", "tai80a", "tai100a"] {
        let built_in = format::open(file.trim_start_matches("older/"), &ReadOptions::default());
        assert_eq!(open(&format!("qap/{file}.dat"), None).data(), built_in.unwrap().data());
    }
}

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn best_known_costs_are_the_published_ones() {
    check_best_known("qap", Kind::Qap, |name| {
        let file = format!("qap/{name}.dat");
        let from_file = path(&file).exists().then(|| open(&file, None));
        from_file.or_else(|| format::open(name, &ReadOptions::default()).ok())
    });
}
