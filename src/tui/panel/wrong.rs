//! What is fixed but not in the reference, for the panels that mark it.

use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use ratatui::text::Line;

use super::Scene;
use crate::perm::Element;
use crate::problem::drawing::{Drawing, Point};
use crate::problem::space::{Attribute, AttributeKind};
use crate::tui::plot::Plot;
use crate::tui::text::count;
use crate::tui::theme::Ink;

const CROSS: &str = "×";
const WRONG: Ink = Ink::PINK;
/// Where many fixed attributes share a place, it is marked if one in so many is wrong.
const ONE_IN: u32 = 3;

/// Each of the view's fixed attributes, and whether it is wrong.
pub struct Wrong<'a> {
    scene: &'a Scene<'a>,
    judged: Vec<(Attribute, bool)>,
}

#[derive(Clone, Copy, Default)]
struct Count {
    fixed: u32,
    wrong: u32,
}

impl Count {
    fn add(&mut self, is_wrong: bool) {
        self.fixed += 1;
        self.wrong += u32::from(is_wrong);
    }

    fn is_marked(self) -> bool {
        self.wrong > 0 && ONE_IN * self.wrong >= self.fixed
    }
}

impl<'a> Wrong<'a> {
    /// `None` without a reference, or while nothing is fixed.
    pub fn of(scene: &'a Scene) -> Option<Self> {
        let view = scene.view;
        let reference = scene.evidence.reference().filter(|_| !view.fixed_attributes.is_empty())?;
        let best = view.members.iter().min_by_key(|member| member.cost())?;
        let right = reference.attributes(&*scene.instance.problem, view.fixed_kind, best.order());
        let judged = view.fixed_attributes.iter().map(|&it| (it, !right.has(it))).collect();
        Some(Self { scene, judged })
    }

    fn attributes(&self) -> impl Iterator<Item = Attribute> {
        self.judged.iter().filter_map(|&(attribute, is_wrong)| is_wrong.then_some(attribute))
    }

    pub fn entry(&self) -> Line<'static> {
        let wrong = count(self.attributes().count() as f64);
        self.scene.entry(CROSS, WRONG, format!("{wrong} wrong"))
    }

    /// On a map whose axes count from 1. `cells` gives an attribute's columns and rows, from 0.
    pub fn mark_map<Cells: IntoIterator<Item = (Element, Element)>>(
        &self,
        plot: &Plot,
        cells: impl Fn(Attribute) -> Cells,
        buffer: &mut Buffer,
    ) {
        let lines = 1..=self.scene.view.best.order.len() as u32;
        let columns: Vec<_> = lines.clone().map(|it| usize::from(plot.column(it.into()))).collect();
        let rows: Vec<_> = lines.map(|it| usize::from(plot.row(it.into()))).collect();
        let width = usize::from(plot.area.width);
        let mut counts = vec![Count::default(); plot.area.area() as usize];
        for &(attribute, is_wrong) in &self.judged {
            for (column, row) in cells(attribute) {
                counts[rows[row as usize] * width + columns[column as usize]].add(is_wrong);
            }
        }
        let marked = plot.area.positions().zip(counts).filter(|(_, count)| count.is_marked());
        marked.for_each(|(at, _)| cross(self.scene, at, buffer));
    }

    /// Where to mark the `drawing` of `order`.
    pub fn points(&self, drawing: &Drawing, order: &[Element]) -> Vec<Point> {
        let problem = &*self.scene.instance.problem;
        let kind = self.scene.view.fixed_kind;
        if matches!(kind, AttributeKind::Edge | AttributeKind::Successor) {
            let middles = problem.middles_of_edges(order, &self.attributes().collect::<Vec<_>>());
            if !middles.is_empty() {
                return middles;
            }
        }
        let mut counts = vec![Count::default(); order.len()];
        for &(attribute, is_wrong) in &self.judged {
            kind.elements(attribute, order.len()).for_each(|it| counts[it as usize].add(is_wrong));
        }
        let is_marked: Vec<_> = counts.into_iter().map(Count::is_marked).collect();
        problem.places_of_elements(drawing, order, &is_marked)
    }
}

pub fn mark_points(scene: &Scene, plot: &Plot, points: &[Point], buffer: &mut Buffer) {
    for &(x, y) in points {
        cross(
            scene,
            Position::new(plot.area.x + plot.column(x), plot.area.y + plot.row(y)),
            buffer,
        );
    }
}

fn cross(scene: &Scene, at: Position, buffer: &mut Buffer) {
    // The mark must read on any shade, and on any bar.
    let mut style = scene.theme.style(WRONG).bold();
    style.bg = scene.theme.heat(0);
    buffer[at].reset();
    buffer[at].set_symbol(CROSS).set_style(style);
}
