//! A picture of a solution as plain shapes and labels, for any medium to render.

/// A picture. Its extent is that of its shapes; x runs right and y runs up.
///
/// [`Problem::draw`](crate::Problem::draw) returns one, and key `5` of the lab shows it.
///
/// ```
/// use permlab::{Drawing, Element, Ink, Point, Shape};
///
/// fn trip(places: &[Point], order: &[Element]) -> Drawing {
///     let stops: Vec<Point> = order.iter().map(|&stop| places[stop as usize]).collect();
///     let mut drawing = Drawing::default();
///     drawing.to_scale = true;
///     drawing.shapes.push(Shape::Path(stops.clone(), Ink::Plain));
///     drawing.shapes.push(Shape::Dot(stops[0], Ink::Alert, "start".into()));
///     drawing.legend.push((Ink::Plain, "the trip".into()));
///     drawing
/// }
///
/// let drawing = trip(&[(0.0, 0.0), (3.0, 4.0)], &[1, 0]);
/// assert_eq!(drawing.shapes[1], Shape::Dot((3.0, 4.0), Ink::Alert, "start".into()));
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Drawing {
    /// What is shown, in a line.
    pub caption: String,
    /// What x measures.
    pub x_label: String,
    /// What y measures.
    pub y_label: String,
    /// If not empty, the picture is a stack of named lanes from the top down, and lane `i`
    /// spans y from `i` to `i + 1`.
    pub lanes: Vec<String>,
    /// Whether a unit must be as long across as up, as on a map.
    pub to_scale: bool,
    /// Later shapes cover earlier ones.
    pub shapes: Vec<Shape>,
    /// What the inks mean.
    pub legend: Vec<(Ink, String)>,
}

/// A point (x, y).
pub type Point = (f64, f64);

/// A part of a [`Drawing`]. A label is written where there is room, and may be empty.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Shape {
    /// A filled rectangle between two opposite corners.
    Bar(Point, Point, Ink, String),
    /// Straight lines through the points.
    Path(Vec<Point>, Ink),
    /// A marker.
    Dot(Point, Ink, String),
    /// A matrix with so many rows and columns, from the top left, given by its cells that are not
    /// zero: (row, column, weight). Heavier cells are brighter.
    Matrix(usize, usize, Vec<(u32, u32, f32)>, Ink),
}

/// The role of a shape. The medium picks a colour and a texture for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ink {
    /// The main matter.
    Plain,
    /// One of several things to tell apart, such as jobs or routes.
    Series(usize),
    /// Background, such as blocked or setup time.
    Muted,
    /// What the cost comes from: late jobs, the critical path, cut edges.
    Alert,
}
