//! SOMA (Thesis chapter 3), with permutative (§4.2) or discrete set handling.

use super::{Brood, Child, Offspring};
use crate::method::{Member, Params, Stopped};
use crate::perm::{self, Element, Keep, Random};
use crate::problem::Tally;

pub fn breed(brood: &Brood, parent: &Member, random: &mut Random, tally: &mut Tally) -> Child {
    brood.best_migration(parent, random, |leader, random| {
        let points = path(parent.order(), leader.order(), brood.context.params, random);
        brood.context.cheapest(points.map(|point| repaired(point, random)), tally)
    })
}

/// Discrete set handling (§4.1): members travel by their vectors of indices, which may repeat.
pub fn breed_discrete(
    brood: &Brood,
    parent: &Member,
    random: &mut Random,
    tally: &mut Tally,
) -> Result<Option<Offspring>, Stopped> {
    let indices =
        |member: &Member| member.indices.clone().unwrap_or_else(|| member.solution.order.clone());
    let mut best: Option<Offspring> = None;
    for leader in brood.leaders_for(parent, random) {
        for point in path(&indices(parent), &indices(leader), brood.context.params, random) {
            brood.context.check_stop()?;
            let solution = brood.context.solution(repaired(point.clone(), random), tally);
            if best.as_ref().is_none_or(|best| solution.cost < best.solution.cost) {
                best = Some(Offspring { solution, indices: Some(point.into()) });
            }
        }
    }
    Ok(best)
}

/// Fig. 4.3.
fn repaired(mut point: Vec<Element>, random: &mut Random) -> Vec<Element> {
    perm::repair(&mut point, Keep::First, random);
    point
}

/// Eq. 3.2: x + (leader − x)·t·PRTVector for t = Step, 2·Step, … ≤ PathLength, rounded. A point
/// lies on a line through two points of `0..n`, so it is dragged back within those bounds.
fn path<'a>(
    from: &'a [Element],
    leader: &'a [Element],
    params: &Params,
    random: &mut Random,
) -> impl Iterator<Item = Vec<Element>> + use<'a> {
    let prt_vector: Vec<_> = (0..from.len()).filter(|_| random.chance(params.prt)).collect();
    let (step, top) = (params.step, (from.len() - 1) as f64);
    let jumps = (params.path_length / step + 1e-9) as u32;
    (1..=jumps).map(move |jump| {
        let mut point = from.to_vec();
        for &position in &prt_vector {
            let (x, target) = (f64::from(from[position]), f64::from(leader[position]));
            point[position] =
                (x + (target - x) * f64::from(jump) * step).round().clamp(0.0, top) as Element;
        }
        point
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn points(settings: &[&str]) -> Vec<Vec<Element>> {
        let params = Params::default().with(settings.iter().map(|text| text.parse().unwrap()));
        path(&[0, 1, 2, 3, 4], &[2, 1, 4, 3, 0], &params, &mut Random::new(1)).collect()
    }

    #[test]
    fn the_path_passes_the_leader_and_overshoots_within_bounds() {
        assert_eq!(
            points(&["prt=1", "step=0.5", "path_length=1.5"]),
            [[1, 1, 3, 3, 2], [2, 1, 4, 3, 0], [3, 1, 4, 3, 0]]
        );
    }

    #[test]
    fn the_thesis_values_give_thirteen_points_and_prt_0_freezes_them() {
        assert_eq!(points(&["prt=0"]), vec![[0, 1, 2, 3, 4]; 13]);
    }
}
