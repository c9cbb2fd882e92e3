//! Cohesive crossover, after Z. Drezner, "A new genetic algorithm for the quadratic assignment
//! problem", INFORMS Journal on Computing 15 (2003).

use crate::perm::{self, Element, HOLE, Random};
use crate::problem::Cost;

/// Parents say what stands on each site. The child follows the first on the half of the sites
/// nearest to a random one, and the second elsewhere as far as it can. The rest is drawn at random.
pub fn cohesive(parents: [&[Element]; 2], distances: &[Cost], random: &mut Random) -> Vec<Element> {
    let n = parents[0].len();
    let from_centre = &distances[random.below(n) * n..][..n];
    let mut sites = random.permutation(n);
    sites.sort_by_key(|&site| from_centre[site as usize]);
    let mut child = vec![HOLE; n];
    let mut is_placed = vec![false; n];
    for (rank, site) in sites.into_iter().enumerate() {
        let facility = parents[usize::from(rank >= n / 2)][site as usize];
        if !std::mem::replace(&mut is_placed[facility as usize], true) {
            child[site as usize] = facility;
        }
    }
    perm::fill_holes(&mut child, random);
    child
}
