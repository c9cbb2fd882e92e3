//! Random tours, as TSPLIB's text.

use crate::format::options::GenerateOptions;
use crate::perm::Random;
use crate::problem::DataError;

const TOWNS_IN_A_CLUSTER: usize = 15;

/// Uniform points in a square, as in the DIMACS challenge.
pub fn uniform(&GenerateOptions { size, seed, .. }: &GenerateOptions) -> Result<String, DataError> {
    let mut random = Random::new(seed);
    let places = (0..size).map(|_| [(); 2].map(|()| random.below(side(size))));
    Ok(write(&format!("tsp-{size}"), &format!("--size {size} --seed {seed}"), places.collect()))
}

/// Bell-shaped clusters of several widths, in a land that is twice as wide as it is deep.
pub fn towns(&GenerateOptions { size, seed, .. }: &GenerateOptions) -> Result<String, DataError> {
    let mut random = Random::new(seed);
    let side = side(size);
    let count = size.div_ceil(TOWNS_IN_A_CLUSTER);
    // Each cluster lies within a plot of its own, so that they stay apart.
    let rows = count.isqrt();
    let plot = side / rows;
    let mut plots = random.permutation(2 * rows * rows);
    plots.truncate(count);
    let cluster = |number: u32| {
        let width = random.between(plot * 6 / 10, plot * 9 / 10);
        let corner = [number as usize / rows, number as usize % rows];
        (corner.map(|index| index * plot + random.between(0, plot - width)), width)
    };
    let clusters: Vec<_> = plots.into_iter().map(cluster).collect();
    let town = |_| {
        let (corner, width) = clusters[random.below(clusters.len())];
        corner.map(|start| start + (random.below(width) + random.below(width)) / 2)
    };
    let options = format!("--pattern towns --size {size} --seed {seed}");
    Ok(write(&format!("towns-{size}"), &options, (0..size).map(town).collect()))
}

fn side(size: usize) -> usize {
    if size <= 1000 { 1000 } else { 1_000_000 }
}

fn write(name: &str, options: &str, places: Vec<[usize; 2]>) -> String {
    let size = places.len();
    let cities: String =
        (1..).zip(places).map(|(city, [x, y])| format!("{city} {x} {y}\n")).collect();
    format!(
        "NAME : {name}\nCOMMENT : permlab generate tsp {options}\n\
         TYPE : TSP\nDIMENSION : {size}\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n{cities}EOF\n"
    )
}
