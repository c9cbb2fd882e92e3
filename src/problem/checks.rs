//! What every problem's hooks must satisfy. Each problem's tests run these on small instances.

use super::space::Jumps;
use super::{Cost, Depth, Problem, Progress, Rule, Search, SearchRequest, Tally};
use crate::perm::{self, Element, Move, MoveKind, Random};

/// The least cost over all permutations.
pub fn brute_force(problem: &dyn Problem) -> Cost {
    perm::all(problem.size()).iter().map(|order| problem.cost(order)).min().unwrap()
}

/// Every hook agrees with `cost`.
pub fn hooks_agree_with_cost(problem: &dyn Problem) {
    let mut random = Random::new(problem.size() as u64);
    for _ in 0..4 {
        let order = random.permutation(problem.size());
        canonical_form(problem, &order);
        move_costs(problem, &order, &mut random);
        for depth in [Depth::Descent, Depth::Deep] {
            assert_eq!(search(problem, depth, &order, 60), search(problem, depth, &order, 60));
        }
        let other = random.permutation(problem.size());
        if let Some(child) =
            problem.space().crossover([&order, &other], &mut random, &mut Tally::default())
        {
            assert_solution(problem, &child);
        }
        space(problem, &order, &other, &mut random);
        problem.draw(&order);
    }
    for rule in [Rule::Neh, Rule::Meta, Rule::Atcs, Rule::Own] {
        for variant in 0..4 {
            construct(problem, rule, variant);
        }
    }
}

/// What a construction builds.
pub fn construct(problem: &dyn Problem, rule: Rule, variant: usize) -> Option<Vec<Element>> {
    let mut construction = problem.construction(rule, variant)?;
    let mut random = Random::new(1);
    let mut tally = Tally::default();
    let order = std::iter::repeat_with(|| construction.make_move(&mut random, &mut tally))
        .flatten()
        .next()?;
    assert_solution(problem, &order);
    Some(order)
}

/// Where a search ends, with its claims checked at every move.
pub fn search(
    problem: &dyn Problem,
    depth: Depth,
    start: &[Element],
    horizon: u64,
) -> Vec<Element> {
    let request = SearchRequest::whole(depth, start, horizon);
    follow(problem, problem.search(request, problem.cost(start)), start, horizon)
}

fn follow(
    problem: &dyn Problem,
    mut search: Box<dyn Search + '_>,
    start: &[Element],
    horizon: u64,
) -> Vec<Element> {
    let mut random = Random::new(1);
    let mut tally = Tally::default();
    let mut last = problem.cost(start);
    for _ in 0..horizon {
        let progress = search.make_move(&mut random, &mut tally);
        assert_solution(problem, &search.best_order());
        assert_eq!(search.best_cost(), problem.cost(&search.best_order()));
        assert!(search.best_cost() <= last);
        last = search.best_cost();
        if progress == Progress::Finished {
            break;
        }
    }
    search.best_order()
}

fn assert_solution(problem: &dyn Problem, order: &[Element]) {
    assert!(order.len() == problem.size() && perm::is_permutation(order), "{order:?}");
}

fn canonical_form(problem: &dyn Problem, order: &[Element]) {
    let mut canonical = order.to_vec();
    problem.canonicalize(&mut canonical);
    assert_solution(problem, &canonical);
    assert_eq!(problem.cost(&canonical), problem.cost(order));
    assert_eq!(problem.space().replacement_distance(&canonical, &canonical), 0);
}

/// The steps arrive, every point is a solution, and a shrunken search tells the truth.
fn space(problem: &dyn Problem, from: &[Element], to: &[Element], random: &mut Random) {
    let space = problem.space();
    let tally = &mut Tally::default();
    let canonical = |mut order: Vec<Element>| {
        assert_solution(problem, &order);
        problem.canonicalize(&mut order);
        order
    };
    let [from, to] = [from, to].map(|order| canonical(order.to_vec()));
    assert_eq!((space.distance(&from, &from), space.way(&from, &from, random).steps()), (0, 0));

    let aligned = space.aligned(&from, &to);
    assert_solution(problem, &aligned);
    assert_eq!(problem.cost(&aligned), problem.cost(&from));
    assert_eq!(space.aligned(&to, &to), to);

    let mut way = space.way(&from, &to, random);
    assert_eq!(way.steps() == 0, space.distance(&from, &to) == 0);
    let points: Vec<_> =
        (1..=way.steps()).map(|steps| canonical(way.point(steps, random, tally))).collect();
    let end = points.last().unwrap_or(&from);
    assert_eq!((space.distance(end, &to), problem.cost(end)), (0, problem.cost(&to)));

    let mut is_true =
        |cost, landing: Vec<Element>| assert_eq!(problem.cost(&canonical(landing)), cost);
    let jumps = Jumps { steps: 2, tries: 5, listener: Some(&mut is_true) };
    space.best_jump([&from, &to], jumps, random, tally).map(canonical);
    canonical(space.stray(&from, 3, random, tally));
    canonical(
        space
            .add_difference(
                &from,
                [&to, &points.first().unwrap_or(&from).clone()],
                0.5,
                random,
                tally,
            )
            .0,
    );

    let mut attributes = space.attributes(&to, &from);
    let imposed = canonical(space.impose(&from, &attributes, random, tally));
    assert!(space.distance(&imposed, &to) == 0 || problem.cost(&imposed) <= problem.cost(&to));
    attributes.extend(space.attributes(&from, &from));
    random.shuffle(&mut attributes);
    attributes.truncate(attributes.len() / 2);
    canonical(space.impose(&from, &attributes, random, tally));

    attributes.sort_unstable();
    let free = space.free_elements(
        &from,
        super::space::Settled { parent: &to, fixed: &attributes, taken: &[] },
        random,
    );
    let request =
        SearchRequest { depth: Depth::Deep, start: &from, free: Some(&free), horizon: 60 };
    if let Some(search) = (!free.is_empty()).then(|| space.search(request)).flatten() {
        follow(problem, search, &from, 60);
    }
}

fn move_costs(problem: &dyn Problem, start: &[Element], random: &mut Random) {
    let n = problem.size();
    let tally = &mut Tally::default();
    let mut moves = problem.moves_on(start, problem.cost(start));
    let mut order = start.to_vec();
    let after = |order: &[Element], change: Move| {
        let mut moved = order.to_vec();
        change.apply(&mut moved);
        problem.cost(&moved)
    };
    for kind in [MoveKind::Swap, MoveKind::Insert, MoveKind::Reverse].repeat(30) {
        let change = Move { kind, from: random.below(n), to: random.below(n) };
        if let Some(row) = moves.evaluate_insertions(change.from, tally) {
            let insertion = |to| after(&order, Move { kind: MoveKind::Insert, to, ..change });
            assert_eq!(row, (0..n).map(insertion).collect::<Vec<_>>());
        }
        let cost = moves.evaluate(change, tally);
        assert_eq!(cost, after(&order, change), "{change:?} on {order:?}");
        if random.chance(0.5) {
            moves.apply(change, cost, tally);
            change.apply(&mut order);
        }
        assert_eq!((moves.order(), moves.cost()), (&order[..], problem.cost(&order)));
    }
}
