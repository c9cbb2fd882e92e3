use super::*;
use crate::method::runtime::Context;
use crate::method::solution::{Origin, Solution};
use crate::perm::{self, Random, from_one};
use crate::problem::flowshop::{FlowShop, Shop};
use crate::problem::{Cost, Tally};

fn with_clustered(test: impl FnOnce(&mut Population, &PopulationParams, &Context)) {
    let problem = FlowShop::new(Shop::taillard(30, 5, 1)).unwrap();
    let params = PopulationParams { clustered: true, ca: 0.3, ..PopulationParams::default() };
    let context = Context::of(&problem);
    test(&mut Population::first(&params, &context, &[], &mut Tally::default()), &params, &context);
}

#[test]
fn the_boundary_swap_is_that_of_table_5_5() {
    let mut order = from_one(&[10, 9, 6, 5, 2, 1, 8, 7, 4, 3]);
    recluster::boundary_swap(&order).apply(&mut order);
    assert_eq!(order, from_one(&[1, 9, 6, 5, 2, 10, 8, 7, 4, 3]));
}

#[test]
fn reclustering_empties_the_gaps_of_all_but_the_elite() {
    with_clustered(|population, params, context| {
        let is_elite = population.elite();
        let in_gaps = |population: &Population| {
            population
                .members
                .iter()
                .filter(|member| population.clusters.in_gap(member.deviation) && !is_elite(member))
                .count()
        };
        let best = population.best().cost();
        assert!(in_gaps(population) > 0);
        population.recluster(params, context, &mut Tally::default()).unwrap();
        assert_eq!((in_gaps(population), population.clusters.cuts().len()), (0, 3));
        assert!(population.best().cost() <= best);
        assert!(population.members.iter().all(|member| member.life == 1));
    });
}

#[test]
fn a_duplicate_is_rejected_and_only_a_new_best_enters_a_gap() {
    with_clustered(|population, params, context| {
        let best = population.best().clone();
        assert!(!population.offer(
            best.solution.clone(),
            Origin::Random,
            best.id,
            params,
            context.problem
        ));

        let mut random = Random::new(1);
        let in_gap = |order: &Vec<_>| population.clusters.in_gap(perm::deviation(order));
        let order = std::iter::repeat_with(|| random.permutation(30)).find(in_gap).unwrap();
        let child = |cost| Solution { cost, order: order.clone().into() };
        assert!(!population.offer(
            child(best.cost()),
            Origin::Random,
            best.id,
            params,
            context.problem
        ));
        assert!(population.offer(
            child(best.cost() - 1),
            Origin::Random,
            best.id,
            params,
            context.problem
        ));
        assert_eq!(population.find(best.id).unwrap().offspring, 1);
    });
}

#[test]
fn a_long_dormant_member_of_another_cluster_is_the_victim() {
    with_clustered(|population, params, context| {
        let mean = population.mean_cost(crate::problem::Units::WHOLE);
        let sleeper = population
            .members
            .iter_mut()
            .find(|member| member.deviation < 3.0 && member.cost() as f64 > mean)
            .unwrap();
        sleeper.life = 100;
        let sleeper = sleeper.id;
        let zigzag = (0..15).flat_map(|low| [low, 29 - low]).collect();
        assert!(population.offer(
            Solution { cost: population.best().cost(), order: zigzag },
            Origin::Random,
            0,
            params,
            context.problem
        ));
        assert!(population.find(sleeper).is_none());
    });
}

/// The members that a child of this `cost`, outside the gaps, can replace under `selection=figures`.
fn victims(population: &Population, params: &PopulationParams, cost: Cost) -> Vec<Member> {
    let mut random = Random::new(5);
    let orders = std::iter::repeat_with(|| random.permutation(30));
    let clear = orders.filter(|order| !population.clusters.in_gap(perm::deviation(order)));
    let victim = |order: Vec<_>| {
        let cluster = population.clusters.of(perm::deviation(&order));
        let victim =
            population.figures_victim(&Solution { cost, order: order.into() }, 0, params)?;
        assert_eq!(population.cluster_of(&population.members[victim]), cluster);
        Some(population.members[victim].clone())
    };
    clear.take(200).filter_map(victim).collect()
}

#[test]
fn by_the_figures_a_child_replaces_a_dormant_member_of_its_cluster_that_is_no_better() {
    with_clustered(|population, params, _| {
        for (index, member) in population.members.iter_mut().enumerate() {
            (member.life, member.offspring) = [(9, 5), (0, 0), (0, 5)][index % 3];
        }
        let (is_elite, cost) =
            (population.elite(), population.mean_cost(crate::problem::Units::WHOLE) as Cost);
        let found = victims(population, params, cost);
        assert!(found.iter().all(|victim| !is_elite(victim) && victim.cost() >= cost));
        let has =
            |life, offspring| found.iter().any(|it| (it.life, it.offspring) == (life, offspring));
        assert_eq!([has(9, 5), has(0, 0), has(0, 5)], [true, true, false]);
        assert!(victims(population, params, 100_000).is_empty());
    });
}

#[test]
fn a_victim_at_the_boundary_is_the_outermost_of_its_cluster() {
    with_clustered(|population, params, _| {
        let params = PopulationParams { victim: params::Victim::Boundary, ..*params };
        // Nobody is dormant yet, so each of these widens a gap.
        let (found, is_elite) =
            (victims(population, &params, population.best().cost()), population.elite());
        assert!(!found.is_empty());
        for victim in found {
            let (cluster, clusters) = (population.cluster_of(&victim), &population.clusters);
            let peers = || {
                let all = population.members.iter().filter(|member| !is_elite(member));
                all.filter(move |member| clusters.of(member.deviation) == cluster)
            };
            let is_highest = peers().all(|peer| peer.deviation <= victim.deviation);
            assert!(is_highest || peers().all(|peer| peer.deviation >= victim.deviation));
            assert!(!is_highest || population.cluster_of(&victim) < CLUSTERS - 1);
        }
    });
}

#[test]
fn a_least_chaos_edge_refuses_a_child_of_the_mean_cost_but_no_new_best() {
    with_clustered(|population, params, _| {
        let params = PopulationParams { least_ce: 0.2, ..*params };
        assert!(
            victims(
                population,
                &params,
                population.mean_cost(crate::problem::Units::WHOLE) as Cost
            )
            .is_empty()
        );
        assert!(!victims(population, &params, population.best().cost() - 1).is_empty());
    });
}
