//! A search of one's own.

use permlab::{Algorithm, Element, Ended, ErrorKind, Instance, Knob, Run, Search, Stop};

/// Prices as many random orders as its knob says, and reports them without their last `cut` elements.
#[derive(Clone)]
struct Sampler {
    cut: usize,
}

impl Algorithm for Sampler {
    fn knobs(&self) -> Vec<Knob> {
        vec![Knob::whole("population", 1, 9, 3)]
    }

    fn generation(&mut self, search: &mut Search) -> Result<Vec<Vec<Element>>, Ended> {
        let size = search.size();
        let count = search.knob("population") as usize;
        let draw = |_| {
            let order = search.random().permutation(size);
            search.cost(&order).map(|_| order[..size - self.cut].to_vec())
        };
        (0..count).map(draw).collect()
    }
}

fn sampling(cut: usize) -> Run {
    Run::on(&Instance::open("ta001").unwrap()).algorithm("sampler", Sampler { cut }).evaluations(20)
}

#[test]
fn its_knob_is_turned_and_its_budget_ends_within_a_generation() {
    let mut sizes = Vec::new();
    let answer = sampling(0).set("population", 4).solve_with(|generation| {
        sizes.push(generation.population().count());
        generation.set("population", 7).unwrap();
    });
    let answer = answer.unwrap();
    assert_eq!((sizes, answer.evaluations, answer.stop), (vec![4, 7, 7], 20, Stop::Evaluations));
    // The same twenty orders, in other generations.
    assert_eq!(sampling(0).solve().unwrap().order, answer.order);
    assert_ne!(sampling(0).seed(2).solve().unwrap().order, answer.order);
}

#[test]
fn a_wrong_population_ends_the_run_with_the_best_so_far() {
    let error = sampling(1).solve().unwrap_err();
    assert_eq!((error.kind(), error.answer().unwrap().evaluations), (ErrorKind::Algorithm, 3));
    assert!(error.to_string().contains("19 elements instead of 20"));
}
