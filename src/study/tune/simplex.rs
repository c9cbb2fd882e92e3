//! The simplex method of Park and Kim §3, within the unit cube.

/// Of reflection, expansion and contraction: the paper's ξ, ζ and ψ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Coefficients {
    /// 1, 2 and 0.5
    Textbook,
    /// 1/3, 2 and 1.5
    Paper,
}

/// A place, and what was measured there.
#[derive(Clone, Debug)]
pub struct Vertex<T> {
    pub place: Vec<f64>,
    pub measured: T,
}

/// What the simplex moves over.
pub trait Landscape {
    type Measured: Clone;
    type Halt;

    fn measure(&mut self, place: &[f64]) -> Result<Self::Measured, Self::Halt>;

    /// Lower is better. A score may depend on its rivals, as a rank does.
    fn scores(&self, rivals: &[&Self::Measured]) -> Vec<f64>;

    fn vertex(&mut self, place: Vec<f64>) -> Result<Vertex<Self::Measured>, Self::Halt> {
        let place: Vec<_> =
            place.into_iter().map(|coordinate| coordinate.clamp(0.0, 1.0)).collect();
        Ok(Vertex { measured: self.measure(&place)?, place })
    }

    /// The best first.
    fn sort(&self, simplex: &mut Vec<Vertex<Self::Measured>>) {
        let scores =
            self.scores(&simplex.iter().map(|vertex| &vertex.measured).collect::<Vec<_>>());
        let mut scored: Vec<_> = scores.into_iter().zip(simplex.drain(..)).collect();
        scored.sort_by(|a, b| a.0.total_cmp(&b.0));
        simplex.extend(scored.into_iter().map(|(_, vertex)| vertex));
    }
}

/// The point `factor` times as far from `origin` as `target` is.
fn towards(origin: &[f64], target: &[f64], factor: f64) -> Vec<f64> {
    origin.iter().zip(target).map(|(from, to)| from + factor * (to - from)).collect()
}

/// Steps 2 to 5, once, on a sorted simplex. If it is halted, the simplex is whole all the same.
pub fn iterate<L: Landscape>(
    simplex: &mut [Vertex<L::Measured>],
    coefficients: Coefficients,
    land: &mut L,
) -> Result<(), L::Halt> {
    let (reflection, expansion, contraction) = match coefficients {
        Coefficients::Textbook => (1.0, 2.0, 0.5),
        Coefficients::Paper => (1.0 / 3.0, 2.0, 1.5),
    };
    let worst = simplex.len() - 1;
    let centre: Vec<_> = (0..worst)
        .map(|axis| {
            simplex[..worst].iter().map(|vertex| vertex.place[axis]).sum::<f64>() / worst as f64
        })
        .collect();
    let scores = |land: &L, simplex: &[Vertex<L::Measured>], others: &[&Vertex<L::Measured>]| {
        land.scores(
            &simplex
                .iter()
                .chain(others.iter().copied())
                .map(|vertex| &vertex.measured)
                .collect::<Vec<_>>(),
        )
    };

    let reflected = land.vertex(towards(&centre, &simplex[worst].place, -reflection))?;
    let score = scores(land, simplex, &[&reflected]);
    if score[..worst].iter().any(|&other| score[worst + 1] <= other) {
        simplex[worst] = reflected;
        if score[..worst].iter().all(|&other| score[worst + 1] < other) {
            let expanded = land.vertex(towards(&centre, &simplex[worst].place, expansion))?;
            let score = scores(land, simplex, &[&expanded]);
            if score[worst + 1] < score[worst] {
                simplex[worst] = expanded;
            }
        }
        return Ok(());
    }
    let lesser = if score[worst + 1] < score[worst] { reflected } else { simplex[worst].clone() };
    let contracted = land.vertex(towards(&centre, &lesser.place, contraction))?;
    let score = scores(land, &simplex[..worst], &[&lesser, &contracted]);
    if score[worst + 1] <= score[worst] {
        simplex[worst] = contracted;
        return Ok(());
    }
    for index in 1..=worst {
        simplex[index] = land.vertex(towards(&simplex[0].place, &simplex[index].place, 0.5))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A bowl whose lowest point is outside the cube, at (0.3, 1.2).
    struct Bowl;

    impl Landscape for Bowl {
        type Measured = f64;
        type Halt = ();

        fn measure(&mut self, place: &[f64]) -> Result<f64, ()> {
            Ok((place[0] - 0.3).powi(2) + (place[1] - 1.2).powi(2))
        }

        fn scores(&self, rivals: &[&f64]) -> Vec<f64> {
            rivals.iter().map(|&&value| value).collect()
        }
    }

    fn start() -> Vec<Vertex<f64>> {
        let mut simplex = [[0.9, 0.1], [0.6, 0.1], [0.9, 0.4]]
            .map(|place| Bowl.vertex(place.into()).unwrap())
            .into();
        Bowl.sort(&mut simplex);
        simplex
    }

    #[test]
    fn the_simplex_finds_the_lowest_point_within_its_bounds() {
        let mut simplex = start();
        for _ in 0..40 {
            iterate(&mut simplex, Coefficients::Textbook, &mut Bowl).unwrap();
            Bowl.sort(&mut simplex);
        }
        assert!(
            (simplex[0].place[0] - 0.3).abs() < 0.05 && simplex[0].place[1] == 1.0,
            "{simplex:?}"
        );
    }

    #[test]
    fn with_the_papers_coefficients_even_an_expansion_falls_short_of_the_mirror_image() {
        let mut simplex = start();
        iterate(&mut simplex, Coefficients::Paper, &mut Bowl).unwrap();
        assert!(
            (simplex[2].place[0] - 0.65).abs() < 1e-9 && (simplex[2].place[1] - 0.35).abs() < 1e-9,
            "{simplex:?}"
        );
    }
}
