//! The FixSet panel by the problem's own attributes: a row and a column for each element.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::wrong::Wrong;
use super::{Caption, Scene, fixset};
use crate::perm::{self, Element};
use crate::problem::space::{Attribute, AttributeKind};
use crate::tui::agreement::aligned_members;
use crate::tui::plot::{Axis, Bin, Grid, Heat, Plot, Scale};
use crate::tui::theme::Ink;

/// Where every pair has a value, so many elements stand for the rest along each side.
const MOST_COMPARED: usize = 160;
const MOST_MEMBERS_COMPARED: usize = 48;

pub fn body(scene: &Scene, kind: AttributeKind, area: Rect, buffer: &mut Buffer) -> Caption {
    let Scene { view, theme, .. } = *scene;
    let problem = &*scene.instance.problem;
    let n = problem.size();
    let scale = Scale::new(0.5, n as f64 + 0.5).whole();
    let names = match kind {
        AttributeKind::Edge => ("its neighbour", "next"),
        AttributeKind::Side => ("one on the same side", "with"),
        AttributeKind::Order => ("one that comes later", "later"),
        _ => ("the one that comes next", "next"),
    };
    let y = Axis { scale, names: ("element, by its place in the best solution", "elem") };
    let Some(plot) = Plot::draw(Axis { scale, names }, y, true, area, theme, buffer) else {
        return Caption::default();
    };
    let heat = Heat::new(plot.area, theme);
    let map = Map { scene, kind, lines: lines(scene, kind), pixels: heat.pixels() };
    let members = aligned_members(view, problem);
    let (shares, fixed) = match kind {
        AttributeKind::Order | AttributeKind::Side => map.of_all_pairs(&members),
        _ => map.of_links(&members),
    };
    heat.paint_with_fixed(&shares, &fixed, buffer);
    let wrong = Wrong::of(scene).filter(|_| view.fixed_kind == kind);
    let places = perm::inverse(&map.lines);
    let cell = |Attribute(first, second): Attribute| {
        let other = if kind == AttributeKind::Side { first } else { second };
        places.get(other as usize).copied().zip(places.get(first as usize).copied())
    };
    wrong.iter().for_each(|wrong| wrong.mark_map(&plot, cell, buffer));
    let mut legend = vec![
        heat.scale(if area.width < 48 { 5 } else { 15 }, ["0", "all"], None),
        heat.fixed_entry(1.0, "fixed"),
    ];
    legend.extend(wrong.map(|wrong| wrong.entry()));
    legend.push(scene.entry("a", Ink::ACCENT, "positions"));
    Caption { readings: fixset::readings(view), legend, ..Caption::default() }
}

/// The element of each row and column: as in the best solution, but machine by machine.
fn lines(scene: &Scene, kind: AttributeKind) -> Vec<Element> {
    let best = &scene.view.best.order;
    if !matches!(kind, AttributeKind::Order | AttributeKind::Precedence) {
        return best.to_vec();
    }
    let places = perm::inverse(best);
    let mut queues = scene.instance.problem.space().queues(best.len());
    queues.iter_mut().for_each(|queue| queue.sort_by_key(|&it| places[it as usize]));
    queues.concat()
}

struct Map<'a> {
    scene: &'a Scene<'a>,
    kind: AttributeKind,
    lines: Vec<Element>,
    pixels: (usize, usize),
}

/// For each pixel, the share of the members that have its attributes, and 1 if they are fixed.
type Shades = (Vec<f64>, Vec<f64>);

impl Map<'_> {
    /// Where each element is linked to one or two others.
    fn of_links(&self, members: &[Vec<Element>]) -> Shades {
        let n = self.lines.len();
        let places = perm::inverse(&self.lines);
        let is_mutual = self.kind == AttributeKind::Edge;
        let add = |grid: &mut Grid, Attribute(from, to): Attribute, amount: f64| {
            // The depot has no row.
            if let (Some(&row), Some(&column)) =
                (places.get(from as usize), places.get(to as usize))
            {
                grid.add(row as usize, column as usize, amount);
                if is_mutual {
                    grid.add(column as usize, row as usize, amount);
                }
            }
        };
        let space = self.scene.instance.problem.space();
        let mut votes = Grid::new(n, self.pixels);
        for attribute in
            members.iter().flat_map(|it| space.attributes(it, &self.scene.view.best.order))
        {
            add(&mut votes, attribute, 1.0 / members.len() as f64);
        }
        let mut fixed = Grid::new(n, self.pixels);
        self.fixed().iter().for_each(|&attribute| add(&mut fixed, attribute, 1.0));
        let each = if is_mutual { 2.0 } else { 1.0 };
        // A pixel is fixed if most of the votes under it are for what is fixed.
        let sums = [&fixed, &votes].map(|grid| grid.pixels(|bin| bin.sum));
        let is_fixed =
            |(&fixed, &votes): (&f64, &f64)| f64::from(fixed > 0.0 && 2.0 * fixed >= votes);
        (votes.shares(each), sums[0].iter().zip(&sums[1]).map(is_fixed).collect())
    }

    /// Where a solution says something of any two elements.
    fn of_all_pairs(&self, members: &[Vec<Element>]) -> Shades {
        let n = self.lines.len();
        let count = n.min(MOST_COMPARED);
        let shown: Vec<_> =
            (0..count).map(|index| self.lines[index * n / count] as usize).collect();
        let places: Vec<_> =
            members.iter().take(MOST_MEMBERS_COMPARED).map(|it| perm::inverse(it)).collect();
        let mut queue_of = vec![0; n];
        for (number, queue) in self.scene.instance.problem.space().queues(n).iter().enumerate() {
            queue.iter().for_each(|&element| queue_of[element as usize] = number);
        }
        let has = |places: &[Element], one: usize, other: usize| match self.kind {
            AttributeKind::Side => {
                let side = |element: usize| 2 * places[element] as usize >= n;
                side(one) == side(other)
            }
            _ => places[one] < places[other],
        };
        let is_listed = |first: usize, second: usize| {
            self.fixed().binary_search(&Attribute(first as Element, second as Element)).is_ok()
        };
        let is_fixed = |one: usize, other: usize| match self.kind {
            AttributeKind::Side => {
                (0..2).any(|side| is_listed(one, side) && is_listed(other, side))
            }
            _ => is_listed(one, other),
        };
        let [mut votes, mut fixed] = [(); 2].map(|()| Grid::new(count, self.pixels));
        for (row, &one) in shown.iter().enumerate() {
            for (column, &other) in
                shown.iter().enumerate().filter(|it| queue_of[*it.1] == queue_of[one])
            {
                let having = places.iter().filter(|places| has(places, one, other)).count();
                votes.add(row, column, having as f64 / places.len().max(1) as f64);
                fixed.add(row, column, f64::from(is_fixed(one, other)));
            }
        }
        let mean = |bin: Bin| bin.sum / (bin.rows * bin.columns) as f64;
        // Chance gives a half here, so the shades are spread evenly, and not by the root.
        (votes.pixels(|bin| mean(bin).powi(2)), fixed.pixels(|bin| f64::from(mean(bin) >= 0.5)))
    }

    fn fixed(&self) -> &[Attribute] {
        let view = self.scene.view;
        if view.fixed_kind == self.kind { &view.fixed_attributes } else { &[] }
    }
}
