use permlab::internals::landscape::{Landscape, Reference, Survey, verdict};

use crate::{open, path};

fn landscape(file: &str, solution: &str) -> Landscape {
    let instance = open(file, None);
    let order = instance.read_solution(&path(solution)).unwrap().order;
    let reference = Reference::given(&*instance.problem, order, solution);
    let mut survey = Survey::new(&*instance.problem, Some(reference), None, 1);
    survey.complete(&instance, &|| false, |_| {}).unwrap();
    Landscape::as_lab_votes(&survey, &instance).unwrap().unwrap()
}

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn the_edges_that_nine_in_ten_minima_of_pcb442_share_are_in_its_optimum() {
    let landscape = landscape("tsp/pcb442.tsp", "tsp/pcb442.opt.tour");
    assert!(landscape.calibration.unwrap().at(0.9).precision.unwrap() > 0.95);
    assert!(landscape.correlation.unwrap() > 0.0);
}

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn the_vote_knows_nothing_of_tai40a() {
    let landscape = landscape("qap/tai40a.dat", "qap/tai40a.sln");
    assert_eq!(verdict::of_vote(&landscape, None).claim, "The vote knows nothing");
}
