use super::*;
use crate::problem::{Depth, checks};

fn item(
    parent: Option<Element>,
    work: Cost,
    earliness: Cost,
    tardiness: Cost,
    due: Period,
) -> Item {
    Item { parent, work, earliness, tardiness, due }
}

fn example() -> Plant {
    Plant {
        capacities: [10, 10],
        items: vec![item(None, 5, 4, 20, 2), item(Some(0), 6, 1, 0, 0), item(Some(0), 6, 2, 0, 0)],
    }
}

#[test]
fn two_parts_that_cannot_share_a_period_make_their_product_late() {
    let production = Production::new(example()).unwrap();
    assert_eq!((production.plan(&[0, 2, 1]), production.cost(&[0, 2, 1])), (vec![3, 1, 2], 21));
    assert_eq!(checks::brute_force(&production), 21);
}

#[test]
fn hooks_agree_with_cost() {
    for size in [1, 2, 3, 8, 40] {
        checks::hooks_agree_with_cost(&Production::new(Plant::random(size, 3)).unwrap());
    }
}

#[test]
fn the_deep_search_finds_the_optimum_of_small_plants() {
    for seed in 0..4 {
        let production = Production::new(Plant::random(7, seed)).unwrap();
        let found = checks::search(&production, Depth::Deep, &perm::identity(7), 2000);
        assert_eq!(production.cost(&found), checks::brute_force(&production));
    }
}

#[test]
fn a_plant_that_cannot_be_made_is_refused() {
    let refusal = |change: fn(&mut Plant)| {
        let mut plant = example();
        change(&mut plant);
        Production::new(plant).err().unwrap().0
    };
    assert!(refusal(|plant| plant.items[1].work = 11).contains("machining capacity"));
    assert!(refusal(|plant| plant.items[0].parent = Some(1)).contains("cycle"));
    assert!(refusal(|plant| plant.items[2].parent = Some(9)).contains("missing"));
    assert!(refusal(|plant| plant.items[0].due = 0).contains("due period"));
}

#[test]
fn a_plant_that_would_take_hours_to_decode_is_refused() {
    let all_due_at_once =
        |count| Plant { capacities: [1, 1], items: vec![item(None, 1, 1, 1, 1); count] };
    assert_eq!(Production::new(all_due_at_once(40)).unwrap().cost(&perm::identity(40)), 780);
    assert!(Production::new(all_due_at_once(3000)).err().unwrap().0.contains("overloaded"));
}
