//! A user's algorithm in the engine: what is kept of its run, and what cannot be done with it.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::engine::{Change, Launcher, Record, Runner, Setup, Watch};
use crate::format;
use crate::method::{Declaration, Knob, Report, Request, Source};
use crate::perm::Random;

/// Prices and reports as many random orders as its knob says.
struct Sampler(Random);

impl Source for Sampler {
    fn generation(&mut self, request: &mut Request) -> Result<Report, String> {
        let count = request.params.knobs().next().unwrap().1 as usize;
        let meter = request.meter.as_mut().unwrap();
        let orders: Vec<_> = (0..count).map(|_| self.0.permutation(meter.size())).collect();
        let fits = orders.iter().all(|order| meter.cost(order).is_ok());
        Ok(if fits { Report::Population(orders) } else { Report::End })
    }
}

fn sampling(starts: &Arc<AtomicUsize>) -> Setup {
    let starts = starts.clone();
    let knobs = Some(vec![Knob::whole("count", 1, 5000, 3)]);
    let launcher = Launcher {
        declaration: Declaration { name: "sampler".into(), is_program: false, knobs },
        version: String::new(),
        start: Arc::new(move |_, inputs| {
            starts.fetch_add(1, Ordering::Relaxed);
            Ok(Box::new(Sampler(Random::new(inputs.seed))))
        }),
    };
    Setup::of_algorithm(format::open("ta001", &Default::default()).unwrap(), &launcher, &[])
        .unwrap()
}

fn advance(run: &mut Runner, generations: u64) {
    (0..generations).for_each(|_| drop(run.step(Watch::NONE, || 0.0).unwrap()));
}

#[test]
fn the_past_is_shown_again_without_the_algorithm_and_cannot_be_edited() {
    let starts = Arc::default();
    let setup = sampling(&starts);
    let mut run = Runner::begin(setup.stepper(), &setup.inputs, None, Watch::NONE);
    advance(&mut run, 4);
    let fourth = run.view().members;
    run.edit("knob.count=5".parse::<Change>().unwrap());
    advance(&mut run, 4);
    assert_eq!((run.view().members.len(), run.view().evaluations), (5, 4 * 3 + 4 * 5));

    run.jump(|moment| moment.generation <= 2);
    advance(&mut run, 2);
    assert_eq!(run.view().members, fourth);
    assert!(run.why_no_edit().unwrap().contains("cannot be forked"));
    advance(&mut run, 5);
    assert_eq!((run.view().generation, run.view().evaluations), (9, 4 * 3 + 5 * 5));

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.ron");
    Record::of(&setup.instance, &setup.inputs, run.timeline()).save(&path).unwrap();
    // Even where the algorithm is at hand, a record does not start it.
    let stored =
        Setup { extras: setup.extras.clone(), ..Record::load(&path).unwrap().resume().unwrap() };
    let mut run =
        Runner::begin(stored.stepper(), &stored.inputs, stored.past.as_ref(), Watch::NONE);
    assert!(run.reached(&Default::default(), 0.0).is_some());
    run.jump(|moment| moment.generation <= 4);
    assert_eq!(run.view().members, fourth);
    assert_eq!(run.view().params.knobs().next().unwrap().1, 5.0);
    assert_eq!(starts.load(Ordering::Relaxed), 1);
}

#[test]
fn a_budget_that_ends_in_the_first_generation_leaves_the_best_that_was_priced() {
    let setup = sampling(&Arc::default());
    let mut run = Runner::begin(setup.stepper(), &setup.inputs, None, Watch::NONE);
    run.step(Watch { evaluations: Some(2), ..Watch::NONE }, || 0.0).unwrap();
    let mut random = Random::new(1);
    let least =
        [(); 2].map(|()| setup.instance.problem.cost(&random.permutation(20))).into_iter().min();
    let view = run.view();
    assert_eq!((view.generation, view.evaluations, Some(view.best.cost)), (0, 2, least));
    assert_eq!(view.history.samples().len(), 1);
}
