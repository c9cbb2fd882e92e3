//! A matrix of distances in which roads may be missing, and whose numbers may be far apart in size.

use super::text::{Decimal, bare_name, is_unknown};
use crate::perm::Element;
use crate::problem::distances::{Distances, Geometry};
use crate::problem::drawing::Point;
use crate::problem::{Cost, DataError, MAX_COST, MAX_DENSE, Units};

/// What a file says of the way from one place to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Road {
    Length(Decimal),
    Missing,
    /// Nothing: an empty cell, a dash, or a pair that is not listed.
    Blank,
}

impl Road {
    /// A number that is not negative, or a word for infinity.
    pub fn parse(word: &str) -> Option<Self> {
        match Decimal::parse(word) {
            Some(length) => (!length.is_negative()).then_some(Self::Length(length)),
            None => {
                let is_endless = word.parse::<f64>().is_ok_and(|it| it > 1e18);
                (is_endless || word == "∞").then_some(Self::Missing)
            }
        }
    }

    /// What a sheet's cell that is no number may stand for.
    pub fn without_length(cell: &str) -> Option<Self> {
        match &*bare_name(cell) {
            _ if is_unknown(cell) => None,
            _ if Self::parse(cell) == Some(Self::Missing) => Some(Self::Missing),
            "" | "x" | "na" | "nan" | "null" | "none" => Some(Self::Blank),
            "m" | "noroad" => Some(Self::Missing),
            _ => None,
        }
    }
}

// In place of a number of decimals. A list of `Road`s would take twice the memory.
const MISSING: u8 = u8::MAX;
const BLANK: u8 = u8::MAX - 1;

/// The roads between some places, row by row. All begin blank.
pub struct Roads {
    places: usize,
    digits: Vec<i64>,
    decimals: Vec<u8>,
    was_rounded: bool,
}

impl Roads {
    pub fn new(places: usize) -> Result<Self, DataError> {
        DataError::check_count(places, MAX_DENSE, "places in a table of distances")?;
        let cells = places * places;
        Ok(Self {
            places,
            digits: vec![0; cells],
            decimals: vec![BLANK; cells],
            was_rounded: false,
        })
    }

    pub fn places(&self) -> usize {
        self.places
    }

    /// Returns whether that agrees with what was set before. The diagonal stays 0.
    pub fn set(&mut self, from: usize, to: usize, road: Road) -> bool {
        let at = from * self.places + to;
        let new = match road {
            Road::Length(length) if from != to => {
                self.was_rounded |= length.was_rounded();
                (length.digits(), length.decimals())
            }
            Road::Missing if from != to => (0, MISSING),
            _ => return true,
        };
        let agrees = self.decimals[at] == BLANK || (self.digits[at], self.decimals[at]) == new;
        (self.digits[at], self.decimals[at]) = new;
        agrees
    }

    /// The cells of each pair of places: the one below the diagonal, and the one above.
    fn pairs(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        let n = self.places;
        (0..n).flat_map(move |row| (0..row).map(move |column| [row * n + column, column * n + row]))
    }

    fn is_zero(&self, at: usize) -> bool {
        (self.digits[at], self.decimals[at]) == (0, 0)
    }

    /// The edges, if the table holds only 0, 1 and blanks, and is no one-way table.
    pub fn as_edges(&self) -> Option<Vec<(Element, Element)>> {
        let is_flag =
            |at: usize| matches!((self.digits[at], self.decimals[at]), (0 | 1, 0 | BLANK));
        (0..self.digits.len()).all(is_flag).then(|| {
            let joined = self.pairs().filter(|pair| pair.iter().any(|&at| self.digits[at] == 1));
            joined
                .map(|[_, at]| ((at / self.places) as Element, (at % self.places) as Element))
                .collect()
        })
    }

    /// Where most pairs are given one way only, the way back is as long. Says what else looks amiss.
    pub fn complete(
        &mut self,
        name: impl Fn(usize) -> String,
        notes: &mut Vec<String>,
        warnings: &mut Vec<String>,
    ) {
        for side in 0..2 {
            let is_filler = |side: usize| self.pairs().all(|pair| self.is_zero(pair[side]));
            if is_filler(side) && !is_filler(1 - side) {
                self.pairs().for_each(|pair| self.decimals[pair[side]] = BLANK);
            }
        }
        let mut with_blanks = [0_usize; 3];
        self.pairs().for_each(|pair| {
            with_blanks[pair.iter().filter(|&&at| self.decimals[at] == BLANK).count()] += 1
        });
        if with_blanks[1] > with_blanks[0] {
            for [one, other] in self.pairs() {
                let (blank, given) =
                    if self.decimals[one] == BLANK { (one, other) } else { (other, one) };
                if self.decimals[blank] == BLANK {
                    (self.digits[blank], self.decimals[blank]) =
                        (self.digits[given], self.decimals[given]);
                }
            }
            notes.push("a distance that is given one way only holds both ways; write inf against a one-way road".into());
        }
        let n = self.places;
        let describe = |is_one: &dyn Fn(usize) -> bool| {
            let mut cells = (0..n * n).filter(|&at| is_one(at) && at / n != at % n);
            let first = cells.next()?;
            let others = match cells.count() {
                0 => String::new(),
                count => format!(" (and {count} more)"),
            };
            Some(format!("from {} to {}{others}", name(first / n), name(first % n)))
        };
        warnings.extend(
            describe(&|at| self.decimals[at] == BLANK)
                .map(|way| format!("no distance is given {way}, so there is no road")),
        );
        warnings.extend(
            describe(&|at| self.is_zero(at))
                .map(|way| format!("the distance {way} is 0; if there is no road, write inf")),
        );
    }

    /// The matrix, and the length that stands for a missing road if there is one.
    pub fn into_matrix(
        mut self,
        display: Vec<Point>,
        notes: &mut Vec<String>,
    ) -> Result<(Geometry, Option<Cost>), DataError> {
        let n = self.places;
        (0..n).for_each(|place| self.decimals[place * (n + 1)] = 0);
        let wanted = self.finest();
        if self.scale_that_fits() != Some(wanted) && self.drop_stand_ins() {
            notes.push(
                "the largest distance dwarfs the others, and is taken for a missing road".into(),
            );
        }
        let too_large =
            || DataError("the distances are so large that a cost could overflow 64 bits".into());
        let decimals = self.scale_that_fits().ok_or_else(too_large)?;
        if self.was_rounded || decimals < self.finest() {
            notes.push(format!("numbers were rounded to {decimals} decimals"));
        }
        let missing = self.missing_length(decimals).map(|length| length as Cost);
        let units = Units::decimal(decimals);
        notes.extend(missing.map(|length| {
            format!(
                "a missing road counts as {}, so that no solution takes one if it can be helped",
                units.show(length)
            )
        }));
        for (digits, &own) in self.digits.iter_mut().zip(&self.decimals) {
            *digits = if own >= BLANK {
                missing.unwrap_or(0)
            } else {
                scaled(*digits, own, decimals) as Cost
            };
        }
        Ok((Geometry::Matrix { nodes: n, units, weights: self.digits, display }, missing))
    }

    fn finest(&self) -> u8 {
        self.decimals.iter().copied().filter(|&it| it < BLANK).max().unwrap_or(0)
    }

    /// The longest road, in units of so many `decimals`.
    fn longest(&self, decimals: u8) -> i128 {
        let mut most = [0; 1 << u8::BITS];
        for (&digits, &own) in self.digits.iter().zip(&self.decimals) {
            most[usize::from(own)] = digits.max(most[usize::from(own)]);
        }
        (0..=self.finest())
            .map(|own| scaled(most[usize::from(own)], own, decimals))
            .max()
            .unwrap_or(0)
    }

    /// A power of ten beyond all routes that keep to the roads.
    fn missing_length(&self, decimals: u8) -> Option<i128> {
        let has_gaps = self.decimals.iter().any(|&it| it >= BLANK);
        has_gaps.then(|| {
            10_i128.pow((2 * self.places as i128 * self.longest(decimals)).max(1).ilog10() + 1)
        })
    }

    /// The most decimals at which every sum of distances fits a cost.
    fn scale_that_fits(&self) -> Option<u8> {
        (0..=self.finest()).rev().find(|&decimals| {
            let longest = self.missing_length(decimals).unwrap_or_else(|| self.longest(decimals));
            longest * 2 * self.places as i128 <= MAX_COST.into()
        })
    }

    /// Takes the longest roads for missing, if one of them is far longer than any tour without them.
    fn drop_stand_ins(&mut self) -> bool {
        let finest = self.finest();
        let longest = self.longest(finest);
        let length = |at: usize| {
            (self.decimals[at] < BLANK).then(|| scaled(self.digits[at], self.decimals[at], finest))
        };
        let cells = 0..self.digits.len();
        let next = cells.clone().filter_map(length).filter(|&it| it < longest).max().unwrap_or(0);
        if next == 0 || longest < 1000 * self.places as i128 * next {
            return false;
        }
        let stand_ins: Vec<_> = cells.filter(|&at| length(at) == Some(longest)).collect();
        stand_ins.into_iter().for_each(|at| (self.digits[at], self.decimals[at]) = (0, MISSING));
        true
    }
}

/// `digits` with `own` decimals, rounded to the `wanted` number of them.
fn scaled(digits: i64, own: u8, wanted: u8) -> i128 {
    let power = i128::from(10_i64.pow(own.abs_diff(wanted).into()));
    if wanted >= own {
        i128::from(digits) * power
    } else {
        (i128::from(digits) + power / 2) / power
    }
}

/// Names the first leg of a `walk` that takes a missing road.
pub fn missing_leg(
    distances: &Distances,
    missing: Cost,
    walk: &[Element],
    name: impl Fn(Element) -> String,
) -> Option<String> {
    let leg = walk
        .windows(2)
        .find(|leg| distances.between(leg[0] as usize, leg[1] as usize) == missing)?;
    Some(format!("there is no road from {} to {}", name(leg[0]), name(leg[1])))
}

/// All of so many `nodes` in their order, but for the `depot`.
pub fn depot_first(depot: usize, nodes: usize) -> Vec<usize> {
    [depot].into_iter().chain((0..nodes).filter(|&node| node != depot)).collect()
}

/// The distances between the `chosen` nodes, in their order.
pub fn select(geometry: Geometry, chosen: &[usize]) -> Geometry {
    match geometry {
        _ if chosen.iter().copied().eq(0..geometry.nodes()) => geometry,
        Geometry::Points { metric, exact, places } => Geometry::Points {
            metric,
            exact,
            places: chosen.iter().map(|&node| places[node]).collect(),
        },
        Geometry::Matrix { nodes, units, weights, display } => {
            let cells =
                chosen.iter().flat_map(|from| chosen.iter().map(move |to| from * nodes + to));
            let weights = cells.map(|at| weights[at]).collect();
            let display = chosen.iter().filter_map(|&node| display.get(node).copied()).collect();
            Geometry::Matrix { nodes: chosen.len(), units, weights, display }
        }
    }
}
