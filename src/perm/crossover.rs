//! The textbook crossovers. Each comes in its two stages: what the child keeps of the first parent,
//! with holes, and how the second fills them.

use std::ops::Range;

use super::{Element, HOLE, Random, inverse};

/// The parent's elements between two cuts.
pub fn keep_segment(parent: &[Element], segment: Range<usize>) -> Vec<Element> {
    let mut kept = vec![HOLE; parent.len()];
    kept[segment.clone()].copy_from_slice(&parent[segment]);
    kept
}

/// Order crossover (Davis, 1985): from position `start` on, round the end, the holes take the
/// missing elements in the mate's order from there. O(n).
pub fn fill_in_order(child: &mut [Element], mate: &[Element], start: usize) {
    let n = child.len();
    let mut is_kept = vec![false; child.len()];
    child.iter().filter(|&&it| it != HOLE).for_each(|&it| is_kept[it as usize] = true);
    let round = (0..n).map(|offset| (start + offset) % n);
    let mut missing = round.clone().map(|at| mate[at]).filter(|&it| !is_kept[it as usize]);
    for position in round {
        if child[position] == HOLE {
            child[position] = missing.next().unwrap_or(HOLE);
        }
    }
}

/// Partially mapped crossover (Goldberg and Lingle, 1985): each hole takes the mate's element
/// there. If the child has kept that one, it takes what the mate has in its place, and so on. O(n).
pub fn fill_by_mapping(child: &mut [Element], mate: &[Element]) {
    let mut kept_at = vec![None; child.len()];
    for (position, &element) in child.iter().enumerate().filter(|(_, it)| **it != HOLE) {
        kept_at[element as usize] = Some(position);
    }
    for (place, &offered) in child.iter_mut().zip(mate).filter(|(place, _)| **place == HOLE) {
        *place = offered;
        while let Some(position) = kept_at[*place as usize] {
            *place = mate[position];
        }
    }
}

/// Cycle crossover (Oliver, Smith and Holland, 1987): a cycle is a set of positions that hold the
/// same elements in both parents. Keeps those where they agree, and every other one of the rest.
/// The mate's own elements then fit the holes. O(n).
pub fn keep_cycles(parent: &[Element], mate: &[Element]) -> Vec<Element> {
    let places = inverse(parent);
    let mut is_seen = vec![false; parent.len()];
    let mut kept = parent.to_vec();
    let mut is_parents_turn = false;
    for start in (0..parent.len()).filter(|&start| parent[start] != mate[start]) {
        is_parents_turn ^= !is_seen[start];
        let mut position = start;
        while !std::mem::replace(&mut is_seen[position], true) {
            if !is_parents_turn {
                kept[position] = HOLE;
            }
            position = places[mate[position] as usize] as usize;
        }
    }
    kept
}

/// For each element, the different ones beside it in either parent, each read as a ring.
pub fn neighbours(parents: [&[Element]; 2]) -> Vec<Vec<Element>> {
    let mut lists = vec![Vec::new(); parents[0].len()];
    for parent in parents {
        for (&one, &next) in parent.iter().zip(parent.iter().cycle().skip(1)) {
            if one != next && !lists[one as usize].contains(&next) {
                lists[one as usize].push(next);
                lists[next as usize].push(one);
            }
        }
    }
    lists
}

/// Edge recombination (Whitley, Starkweather and Fuquay, 1989): from the parent's first element,
/// always on to the neighbour that has the fewest left, or to any element if there is none. O(n).
pub fn recombine_edges(parents: [&[Element]; 2], random: &mut Random) -> Vec<Element> {
    let n = parents[0].len();
    let mut lists = neighbours(parents);
    let mut child = Vec::with_capacity(n);
    let mut is_used = vec![false; n];
    let mut strangers = random.permutation(n).into_iter();
    let mut next = parents[0].first().copied();
    while let Some(element) = next {
        child.push(element);
        is_used[element as usize] = true;
        let mut choices = std::mem::take(&mut lists[element as usize]);
        choices.iter().for_each(|&it| lists[it as usize].retain(|&other| other != element));
        random.shuffle(&mut choices);
        next = (choices.into_iter().min_by_key(|&it| lists[it as usize].len()))
            .or_else(|| strangers.find(|&it| !is_used[it as usize]));
    }
    child
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::{from_one, identity, is_permutation};

    #[test]
    fn an_example_worked_by_each() {
        let (parent, mate) = (identity(9), from_one(&[9, 3, 7, 8, 2, 6, 5, 1, 4]));
        let [mut ordered, mut mapped] = [(); 2].map(|()| keep_segment(&parent, 3..7));
        fill_in_order(&mut ordered, &mate, 7);
        fill_by_mapping(&mut mapped, &mate);
        assert_eq!(ordered, from_one(&[3, 8, 2, 4, 5, 6, 7, 1, 9]));
        assert_eq!(mapped, from_one(&[9, 3, 2, 4, 5, 6, 7, 1, 8]));
        assert_eq!(keep_cycles(&parent, &mate), from_one(&[1, 0, 0, 4, 0, 6, 0, 8, 9]));
    }

    #[test]
    fn each_child_is_a_permutation_and_keeps_what_its_crossover_is_known_for() {
        let random = &mut Random::new(1);
        let mut edges = 0;
        let mut inherited = 0;
        for n in 1..60 {
            let (parent, mate) = (random.permutation(n), random.permutation(n));
            let [mut ordered, mut mapped] = [(); 2].map(|()| keep_segment(&parent, n / 3..n / 2));
            let mut cycled = keep_cycles(&parent, &mate);
            fill_in_order(&mut ordered, &mate, n / 2);
            fill_by_mapping(&mut mapped, &mate);
            fill_by_mapping(&mut cycled, &mate);
            let joined = recombine_edges([&parent, &mate], random);
            assert!(
                [&ordered, &mapped, &cycled, &joined]
                    .iter()
                    .all(|it| it.len() == n && is_permutation(it))
            );
            assert!((0..n).all(|at| cycled[at] == parent[at] || cycled[at] == mate[at]));
            let lists = neighbours([&parent, &mate]);
            inherited +=
                joined.windows(2).filter(|it| lists[it[0] as usize].contains(&it[1])).count();
            edges += n - 1;
        }
        assert!(100 * inherited > 93 * edges, "{inherited} of {edges}");
    }
}
