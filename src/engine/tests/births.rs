//! A child that is bred again is the child that the run made.

use super::*;
use crate::method::Origin;

#[test]
fn each_birth_is_the_child_that_the_run_offered() {
    for (preset, settings) in [
        ("lab@0.2", &["slice=20", "effort=0.3", "ce_floor=0", "clustered=false"][..]),
        ("lab", &[]),
        ("ede", &["population=12", "stagnation=100"]),
        ("soma", &["population=12"]),
        ("psoma-static", &["population=12"]),
        ("ga", &["population=12"]),
        ("ga", &["population=12", "crossover=ox", "tournament=3", "mutation=0.5"]),
        ("ga", &["population=12", "crossover=pmx", "mutation=1", "mutation_move=insertion"]),
        ("ga", &["population=12", "crossover=cx", "mutation=1", "mutation_move=inversion"]),
        ("ga", &["population=12", "crossover=erx"]),
    ] {
        let mut newcomers = 0;
        let whole = finish(setup("ta011", preset, settings, 12));
        for generation in 1..=12 {
            let [before, after] = [generation - 1, generation]
                .map(|it| finish(setup("ta011", preset, settings, it)).view);
            let births = births(
                &*whole.setup.instance.problem,
                whole.timeline.branch(),
                generation,
                &|| false,
            )
            .unwrap();
            let credit = &after.history.samples()[generation as usize].credit;
            assert_eq!(
                births.len() as u64,
                credit.operators.iter().map(|it| it.children).sum::<u64>()
            );
            let problem = &*whole.setup.instance.problem;
            for birth in &births {
                assert!(
                    before.members.iter().any(|it| it.solution == birth.story.parents[0])
                        || preset == "lab@0.2"
                );
                let rows = birth.rows(problem);
                let evaluated =
                    rows.iter().filter_map(|row| Some((row.cost?, row.order().unwrap())));
                evaluated.for_each(|(cost, order)| assert_eq!(cost, problem.cost(&order)));
            }
            for member in
                after.members.iter().filter(|it| before.members.iter().all(|old| old.id != it.id))
            {
                let is_it = |birth: &Birth| {
                    birth.fate.accepted
                        && birth.fate.solution.as_ref() == Some(&member.solution)
                        && member.origin == Origin::Operator(birth.story.operator.clone())
                };
                assert!(births.iter().any(is_it), "{preset} in generation {generation}");
                newcomers += 1;
            }
        }
        assert!(newcomers > 5, "{preset}");
    }
}

fn births_of(outcome: &Outcome, generation: u64) -> Vec<Birth> {
    births(&*outcome.setup.instance.problem, outcome.timeline.branch(), generation, &|| false)
        .unwrap()
}

#[test]
fn the_fixset_method_tells_of_each_new_member() {
    let outcome = finish(setup("ta001", "tflm", &["population=6"], 3));
    let told: Vec<_> =
        births_of(&outcome, 3).into_iter().filter_map(|birth| birth.fate.solution).collect();
    assert!(told.iter().eq(outcome.view.members.iter().map(|member| &member.solution)));
}

#[test]
fn annealing_tells_each_trial_and_the_draw_that_decided_it() {
    let outcome = finish(setup("ta011", "sa-kim", &[], 3));
    let trials = births_of(&outcome, 3);
    let mut uphill = [0, 0];
    for pair in trials.windows(2) {
        let Birth { story, fate } = &pair[0];
        let next = &pair[1].story.parents[0];
        assert_eq!(
            next,
            if fate.accepted { fate.solution.as_ref().unwrap() } else { &story.parents[0] }
        );
        if let [_, _, chance, draw] = &story.steps[..] {
            let chance: f64 = chance.note.rsplit(' ').next().unwrap().parse().unwrap();
            let draw: f64 = draw.note.split(',').next().unwrap().parse().unwrap();
            assert_eq!(fate.accepted, draw < chance);
            uphill[usize::from(fate.accepted)] += 1;
        }
    }
    let accepted = trials.iter().filter(|trial| trial.fate.accepted).count() as f64;
    assert_eq!(
        outcome.view.history.samples()[3].heat.unwrap().accepted,
        accepted / trials.len() as f64
    );
    assert!(uphill[0] > 0 && uphill[1] > 0);
}

#[test]
fn a_preview_has_the_same_parents_and_shows_the_turn() {
    let outcome = finish(setup("ta011", "lab@0.1", &["effort=0.2"], 6));
    let problem = &*outcome.setup.instance.problem;
    let branch = outcome.timeline.branch();
    for (operator, same, turn, row) in
        [("de", "cr=0.1", "cr=0.9", "crossed"), ("fixset", "phi=0.6", "phi=0.1", "fixed")]
    {
        let real = births_of(&outcome, 6)
            .into_iter()
            .find(|it| it.story.operator.as_str() == operator)
            .unwrap();
        let with = |text: &str| {
            bred_with(&[text.parse().unwrap()], real.fate.child, problem, branch, &|| false)
                .unwrap()
                .unwrap()
        };
        let marks = |birth: &Birth| {
            birth.story.steps.iter().find(|it| it.name == row).unwrap().marked.len()
        };
        assert_eq!(with(same), real);
        assert_eq!(with(turn).story.parents, real.story.parents);
        assert!(marks(&with(turn)) > marks(&real) + 5, "{turn}");
    }
}

#[test]
fn a_member_is_traced_to_the_generation_that_accepted_it() {
    let outcome = finish(setup("ta011", "ga", &["population=10"], 6));
    for member in &outcome.view.members {
        let problem = &*outcome.setup.instance.problem;
        let branch = outcome.timeline.branch();
        let generation =
            arrival(&member.solution, 7, problem, branch, &|| false).unwrap().unwrap().generation;
        let is_it = |birth: &Birth| {
            birth.fate.accepted && birth.fate.solution.as_ref() == Some(&member.solution)
        };
        assert_eq!(births_of(&outcome, generation).iter().any(is_it), generation > 0);
    }
}
