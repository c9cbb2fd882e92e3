//! The best solution, as its problem draws it.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::sketch::{self, Sketch};
use super::wrong::{self, Wrong};
use super::{Caption, Panel, Place, Scene, Shows, inks};
use crate::format::plain;
use crate::perm::Element;
use crate::problem::drawing::{self, Drawing, Point, Shape};
use crate::problem::space::AttributeKind;
use crate::tui::plot::{Axis, Heat, Plot, Scale};
use crate::tui::theme::Ink;

pub const PANEL: Panel = Panel {
    title: "Best solution",
    gist: "a picture of the best order",
    about: "The best solution so far, or the member that you inspect: a Gantt chart, a tour, routes, a graph or a floor plan. A problem with no picture of its \
            own shows which element stands at which position. Where edges, precedences or sides are fixed, all that is free fades; key a shows it plain.",
    place: Place::Offstage,
    shows: Shows::State,
    ink: Ink::TEAL,
    body,
};

fn body(scene: &Scene, area: Rect, buffer: &mut Buffer) -> Caption {
    let member = scene.cursor.and_then(|cursor| cursor.member(scene.view));
    let order = member.map_or(&*scene.view.best.order, |member| member.order());
    let problem = &scene.instance.problem;
    let fixed = &scene.view.fixed_attributes;
    // Nearly every job is part of some fixed order, so fading the others would say nothing.
    let can_be_drawn =
        !matches!(scene.view.fixed_kind, AttributeKind::Position | AttributeKind::Order);
    let shows_fixed = can_be_drawn && !scene.shows_attributes && scene.view.params.fixset.fixing;
    let drawing = if shows_fixed { problem.draw_fixed(order, fixed) } else { problem.draw(order) };
    let drawing = drawing.unwrap_or_else(|| plain_order(order, scene));
    let count =
        shows_fixed.then(|| format!("{} {} fixed", fixed.len(), scene.view.fixed_kind.name()));
    let wrong = Wrong::of(scene).filter(|_| !scene.shows_attributes);
    let crosses = wrong.as_ref().map(|wrong| wrong.points(&drawing, order)).unwrap_or_default();
    let mut caption = marked_picture(&drawing, &crosses, scene, area, buffer);
    caption.legend.splice(..0, wrong.map(|wrong| wrong.entry()));
    caption
        .readings
        .splice(..0, member.map(|_| "inspected member".into()).into_iter().chain(count));
    caption
}

/// Draws any `drawing` with its axes.
pub(super) fn picture(
    drawing: &Drawing,
    scene: &Scene,
    area: Rect,
    buffer: &mut Buffer,
) -> Caption {
    marked_picture(drawing, &[], scene, area, buffer)
}

fn marked_picture(
    drawing: &Drawing,
    crosses: &[Point],
    scene: &Scene,
    area: Rect,
    buffer: &mut Buffer,
) -> Caption {
    let Some(plot) = axes(drawing, scene, area, buffer) else { return Caption::default() };
    Sketch { plot: &plot, theme: scene.theme, lanes: drawing.lanes.len() }
        .draw(&drawing.shapes, buffer);
    wrong::mark_points(scene, &plot, crosses, buffer);
    let entry = |(ink, meaning): &(drawing::Ink, String)| {
        scene.entry(
            sketch::specimen(*ink, &drawing.shapes, scene.theme),
            inks::colour(*ink),
            plain(meaning),
        )
    };
    let heaviest = drawing.shapes.iter().find_map(|shape| match shape {
        Shape::Matrix(_, _, cells, _) => sketch::heaviest(cells),
        _ => None,
    });
    let legend = match heaviest {
        Some(heaviest) => {
            let meaning = drawing.legend.first().map_or(String::new(), |entry| plain(&entry.1));
            let ends = [format!("{meaning} 0"), heaviest.to_string()];
            vec![Heat::new(plot.area, scene.theme).scale(21, [&ends[0], &ends[1]], None)]
        }
        None => drawing.legend.iter().map(entry).collect(),
    };
    // Its clauses give way one by one.
    let readings = plain(&drawing.caption).split(", ").map(String::from).collect();
    Caption { readings, legend, ..Caption::default() }
}

fn plain_order(order: &[Element], scene: &Scene) -> Drawing {
    let dot = |(position, &element)| {
        Shape::Dot(
            (f64::from(position), f64::from(element + 1)),
            drawing::Ink::Plain,
            scene.instance.problem.label(element),
        )
    };
    let shapes = (1_u32..).zip(order).map(dot).collect();
    Drawing { x_label: "position".into(), y_label: "element".into(), shapes, ..Drawing::default() }
}

fn axes(drawing: &Drawing, scene: &Scene, area: Rect, buffer: &mut Buffer) -> Option<Plot> {
    let (mut x, mut y) = extent(&drawing.shapes);
    let is_matrix = drawing.shapes.iter().any(|shape| matches!(shape, Shape::Matrix(..)));
    if drawing.to_scale && !is_matrix {
        // A character is about twice as high as it is wide, and the axes take their share.
        let room = (
            f64::from(area.width.saturating_sub(6).max(1)),
            2.0 * f64::from(area.height.saturating_sub(3).max(1)),
        );
        let unit = 1.04 * ((x.1 - x.0) / room.0).max((y.1 - y.0) / room.1);
        let widened = |(low, high): (f64, f64), room: f64| {
            ((low + high - unit * room) / 2.0, (low + high + unit * room) / 2.0)
        };
        (x, y) = (widened(x, room.0), widened(y, room.1));
    }
    let (x_name, y_name) = (plain(&drawing.x_label), plain(&drawing.y_label));
    let scale =
        |(low, high)| if is_matrix { Scale::new(low, high).whole() } else { Scale::new(low, high) };
    let (x, y) = (
        Axis { scale: scale(x), names: (&x_name, "") },
        Axis { scale: scale(y), names: (&y_name, "") },
    );
    if drawing.lanes.is_empty() {
        return Plot::draw(x, y, is_matrix, area, scene.theme, buffer);
    }
    let lanes: Vec<_> = drawing.lanes.iter().map(|name| plain(name)).collect();
    Plot::draw_lanes(x, &y_name, &lanes, area, scene.theme, buffer)
}

/// The least and the greatest x, and the same for y.
fn extent(shapes: &[Shape]) -> ((f64, f64), (f64, f64)) {
    let empty = (f64::INFINITY, f64::NEG_INFINITY);
    let (mut across, mut up) = (empty, empty);
    let mut hold = |&(x, y): &Point| {
        (across, up) = ((across.0.min(x), across.1.max(x)), (up.0.min(y), up.1.max(y)))
    };
    for shape in shapes {
        match shape {
            Shape::Bar(from, to, ..) => [from, to].into_iter().for_each(&mut hold),
            Shape::Path(points, _) => points.iter().for_each(&mut hold),
            Shape::Dot(point, ..) => hold(point),
            Shape::Matrix(rows, columns, ..) => {
                [(0.5, 0.5), (*columns as f64 + 0.5, *rows as f64 + 0.5)].iter().for_each(&mut hold)
            }
        }
    }
    (across, up)
}
