use super::schedule::{Lengths, Schedule, Trial};
use super::*;
use crate::method::params::annealing::AnnealParams;
use crate::method::{Context, Params};
use crate::perm::{self, Random};
use crate::problem::flowshop::{FlowShop, Shop};
use crate::problem::{Place, Tally, Walk};

fn params(settings: &str) -> Params {
    Params::default().with(settings.split_whitespace().map(|text| text.parse().unwrap()))
}

fn with_walk<T>(
    settings: &str,
    test: impl FnOnce(&mut dyn Walk, &AnnealParams, &Context) -> T,
) -> T {
    let problem =
        FlowShop::new(Shop::new(10, (0..500).map(|cell| cell * 37 % 99 + 1).collect())).unwrap();
    let (params, start, random) = (params(settings), perm::identity(50), &mut Random::new(1));
    let mut walk =
        walks::begin(Place::Order(&start), None, params.moves.moves, 0.0, &problem, random);
    test(&mut *walk, &params.anneal, &Context::of(&problem))
}

/// The temperature after each epoch of two trials, whose energies have σ = 2, from T₁ = 10 to the stop.
fn temperatures(settings: &str, accepted: bool) -> Vec<f64> {
    let (params, lengths) =
        (params(settings).anneal, Lengths { epoch: 2, epochs: 3, trials: 8, scale: 1.0 });
    let (mut schedule, mut temperatures) = (Schedule::at(10.0, &params), Vec::new());
    loop {
        let stops = [1.0, 5.0].map(|energy| {
            schedule.count(Trial { energy, accepted, is_incumbent: false }, &lengths, &params)
        });
        temperatures.push((schedule.temperature() * 1e4).round() / 1e4);
        if stops[1] {
            return temperatures;
        }
    }
}

#[test]
fn each_cooling_function_follows_its_formula() {
    let cooled = |settings: &str| temperatures(&format!("stop=epochs {settings}"), true);
    assert_eq!(cooled("cooling=proportional alpha=0.5"), [5.0, 2.5, 1.25]);
    assert_eq!(cooled("cooling=derived t_final=0.1")[..2], [1.0, 0.1]);
    assert_eq!(cooled("cooling=lundy-mees beta=0.1"), [5.0, 3.3333, 2.5]);
    assert_eq!(cooled("cooling=connolly t_final=2")[..2], [3.3333, 2.0]);
    assert_eq!(cooled("cooling=laarhoven delta=1")[0], 4.6398);
}

#[test]
fn each_stopping_rule_ends_the_schedule_where_it_should() {
    let epochs =
        |settings: &str, accepted| temperatures(&format!("alpha=0.5 {settings}"), accepted).len();
    assert_eq!(epochs("stop=trials", true), 4);
    assert_eq!(epochs("stop=temperature t_final=0.2", true), 6);
    assert_eq!(epochs("stop=johnson i_m=5", false), 5);
    assert_eq!(epochs("stop=johnson i_m=5", true), 14);
}

#[test]
fn epochs_and_trials_follow_the_size_and_osman_and_potts() {
    let lengths = |settings| {
        with_walk(settings, |walk, params, context| Lengths::new(walk, params, context.problem))
    };
    assert_eq!(
        lengths("epoch=fixed size_factor=1"),
        Lengths { epoch: 1, epochs: 11929, trials: 11929, scale: 1.0 }
    );
    assert_eq!(lengths("epoch=size size_factor=3").epoch, 150);
    assert_eq!(lengths("epoch=neighbourhood moves=swap size_factor=2").epoch, 2450);
    assert_eq!(lengths("epoch=trials trials=5000 size_factor=0.01").epochs, 100);
}

#[test]
fn the_first_temperature_follows_its_scheme() {
    let first = |settings| {
        with_walk(settings, |walk, params, context| {
            Schedule::begin(walk, params, context, &mut Random::new(1), &mut Tally::default())
                .unwrap()
                .temperature()
        })
    };
    assert_eq!(first("heat=given t1=7"), 7.0);
    assert!((first("heat=shop q=5") - 10.0).abs() < 0.05);
    assert!(
        (first("heat=acceptance p1=0.25") * 2.0 - first("heat=acceptance p1=0.5")).abs() < 1e-9
    );
}

#[test]
fn priorities_stay_in_step_with_the_order() {
    with_walk("moves=priority", |walk, _, context| {
        let (random, tally) = (&mut Random::new(1), &mut Tally::default());
        for _ in 0..200 {
            walk.propose(random, tally);
            walk.accept(tally);
            assert!(walk.state()[50..].is_sorted());
            assert_eq!(walk.cost(), Some(context.problem.cost(&walk.order())));
        }
    });
}
