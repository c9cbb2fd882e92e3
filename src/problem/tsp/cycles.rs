//! AB-cycles: closed walks that take an edge of tour A and an edge of tour B in turn.

use super::network::legs;
use crate::perm::{Element, Random};

pub const NOBODY: Element = Element::MAX;

pub type Edge = (Element, Element);

/// For each node, the one before it and the one after it.
pub type Links = Vec<[Element; 2]>;

pub fn links(tour: &[Element]) -> Links {
    let mut links = vec![[NOBODY; 2]; tour.len()];
    for (from, to) in legs(tour) {
        links[from as usize][1] = to;
        links[to as usize][0] = from;
    }
    links
}

/// Each begins with an edge of A. Directed arcs of A are walked forward, and those of B backward.
pub struct Cycle(Vec<Element>);

impl Cycle {
    pub fn edges_of_a(&self) -> impl Iterator<Item = Edge> {
        self.0.chunks_exact(2).map(|pair| (pair[0], pair[1]))
    }

    pub fn edges_of_b(&self) -> impl Iterator<Item = Edge> {
        legs(&self.0).skip(1).step_by(2).map(|(head, tail)| (tail, head))
    }
}

/// Up to `count` random cycles, of edges that only one of the `tours` has.
pub fn ab_cycles(
    tours: [&Links; 2],
    directed: bool,
    count: usize,
    random: &mut Random,
) -> Vec<Cycle> {
    let mut unused = [0, 1].map(|tour| -> Links {
        let only = |(own, other): (&[Element; 2], &[Element; 2])| {
            [0, 1].map(|side| {
                let shared = own[side] == other[side] || !directed && own[side] == other[1 - side];
                if shared || directed && side == tour { NOBODY } else { own[side] }
            })
        };
        tours[tour].iter().zip(tours[1 - tour]).map(only).collect()
    });
    let nodes = 0..unused[0].len() as Element;
    let mut starts: Vec<_> = nodes.filter(|&it| unused[0][it as usize] != [NOBODY; 2]).collect();
    // Where the walk is about to leave each node by an edge of A, and by one of B.
    let mut visits = vec![[NOBODY; 2]; unused[0].len()];
    let mut cycles = Vec::new();
    let mut walk = Vec::new();
    while cycles.len() < count && !starts.is_empty() {
        let pick = random.below(starts.len());
        let mut node = starts[pick];
        if unused[0][node as usize] == [NOBODY; 2] {
            starts.swap_remove(pick);
            continue;
        }
        loop {
            let tour = walk.len() % 2;
            visits[node as usize][tour] = walk.len() as Element;
            walk.push(node);
            node = take_edge(&mut unused[tour], node, directed, random);
            let earlier = visits[node as usize][1 - tour];
            if earlier != NOBODY {
                let mut cycle = walk.split_off(earlier as usize);
                cycle.rotate_left(1 - tour);
                (0..cycle.len()).for_each(|at| visits[cycle[at] as usize][at % 2] = NOBODY);
                cycles.push(Cycle(cycle));
            }
            if walk.is_empty() || cycles.len() == count {
                break;
            }
        }
    }
    cycles
}

fn take_edge(unused: &mut Links, from: Element, directed: bool, random: &mut Random) -> Element {
    let sides = &mut unused[from as usize];
    let side = match *sides {
        [NOBODY, _] => 1,
        [_, NOBODY] => 0,
        _ => random.below(2),
    };
    let to = std::mem::replace(&mut sides[side], NOBODY);
    if !directed {
        unused[to as usize][1 - side] = NOBODY;
    }
    to
}
