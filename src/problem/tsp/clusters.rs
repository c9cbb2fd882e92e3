//! The clusters that Kruskal's algorithm joins, each with the width of the gap around it.
//!
//! A town far from the others needs all its prices moved together, by about that gap. A subgradient
//! has that move only as a trace, so a plain ascent stays a tenth too low on such tours.

use super::one_tree::{Arc, Prices};

struct Cluster {
    /// The cluster that it becomes a part of, which comes later.
    parent: Option<usize>,
    /// The weight of the edge that made it.
    height: f64,
    gap: f64,
}

/// The nodes come first.
#[derive(Default)]
pub struct Clusters(Vec<Cluster>);

impl Clusters {
    /// From the edges of a forest with their weights. A node alone gets a `least_gap` on top.
    pub fn new(nodes: usize, mut edges: Vec<(f64, Arc)>, least_gap: f64) -> Self {
        edges.sort_by(|a, b| a.0.total_cmp(&b.0));
        let alone = |_| Cluster { parent: None, height: 0.0, gap: least_gap };
        let mut clusters: Vec<_> = (0..nodes).map(alone).collect();
        // For each cluster, itself or a later one that holds it.
        let mut holders: Vec<_> = (0..nodes + edges.len()).collect();
        for (height, ends) in edges {
            let joined = clusters.len();
            for mut part in [ends.0, ends.1] {
                while holders[part] != part {
                    part = std::mem::replace(&mut holders[part], joined);
                }
                holders[part] = joined;
                clusters[part].parent = Some(joined);
                clusters[part].gap += (height - clusters[part].height).max(0.0);
            }
            clusters.push(Cluster { parent: None, height, gap: 0.0 });
        }
        Self(clusters)
    }

    /// Each cluster moves all its nodes by its gap times their sum in `direction`. O(n).
    pub fn spread(&self, direction: &Prices) -> Vec<[f64; 2]> {
        let mut amounts = direction.to_vec();
        amounts.resize(self.0.len(), [0.0; 2]);
        for (index, cluster) in self.0.iter().enumerate() {
            if let Some(parent) = cluster.parent {
                amounts[parent] = [0, 1].map(|end| amounts[parent][end] + amounts[index][end]);
            }
        }
        for (index, cluster) in self.0.iter().enumerate().rev() {
            let inherited = cluster.parent.map_or([0.0; 2], |parent| amounts[parent]);
            amounts[index] = [0, 1].map(|end| inherited[end] + cluster.gap * amounts[index][end]);
        }
        amounts.truncate(direction.len());
        amounts
    }
}
