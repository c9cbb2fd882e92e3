//! A built-in problem with its data.

use pyo3::prelude::*;
use pyo3::types::PyDict;
use serde_json::{Value, json};

use super::errors::{exception, raised};
use crate::format::{self, Data};
use crate::{Cost, Drawing, Element, Error, Ink, Item, Shape, Units};

type Rows = Vec<Vec<f64>>;

#[pyclass(frozen, module = "permlab._native")]
pub struct Instance(pub crate::Instance);

/// Builds without the interpreter's lock, since a large instance takes a while.
fn built(
    py: Python,
    build: impl FnOnce() -> Result<crate::Instance, Error> + Send,
) -> PyResult<Instance> {
    py.detach(build).map(Instance).map_err(|error| raised(py, &error))
}

/// An int, unless the `units` have decimals.
pub fn number_of(py: Python, cost: Cost, units: Units) -> PyResult<Bound<PyAny>> {
    Ok(match units.scale() {
        1 => cost.into_pyobject(py)?.into_any(),
        _ => units.value(cost).into_pyobject(py)?.into_any(),
    })
}

#[pymethods]
impl Instance {
    #[staticmethod]
    fn open(py: Python, spec: &str, given: Vec<(String, String)>) -> PyResult<Self> {
        let mut options = format::ReadOptions::default();
        for (name, value) in &given {
            let refusal = |cause| exception(py, "InputError", format!("{name}: {cause}"));
            options.set(name, value).map_err(refusal)?;
        }
        built(py, || crate::Instance::open_with(spec, &options))
    }

    /// The constructor of this `name`, on its arrays. A list is an array of one row.
    #[staticmethod]
    fn of_arrays(py: Python, name: &str, arrays: Vec<Rows>) -> PyResult<Self> {
        use crate::Instance as Built;
        built(py, || match (name, &arrays[..]) {
            ("tsp", [distances]) => Built::tsp(distances),
            ("tsp_points", [points]) => Built::tsp_points(points),
            ("flowshop", [times]) => Built::flowshop(times),
            ("blocking", [times]) => Built::blocking(times),
            ("nowait", [times]) => Built::nowait(times),
            ("qap", [flows, distances]) => Built::qap(flows, distances),
            ("tardiness", [times, dues, weights]) => {
                Built::tardiness(&times.concat(), &dues.concat(), &weights.concat())
            }
            ("setups", [times, dues, weights, setups]) => {
                Built::setups(&times.concat(), &dues.concat(), &weights.concat(), setups)
            }
            ("cvrp", [distances, demands, capacity]) => {
                Built::cvrp(distances, &demands.concat(), capacity.concat().iter().sum())
            }
            _ => Err(Error::new(
                crate::ErrorKind::Argument,
                format!("there is no constructor {name}"),
            )),
        })
    }

    #[staticmethod]
    fn jobshop(py: Python, jobs: Vec<Vec<(usize, f64)>>) -> PyResult<Self> {
        built(py, || crate::Instance::jobshop(&jobs))
    }

    #[staticmethod]
    fn partition(py: Python, vertices: usize, edges: Vec<(Element, Element)>) -> PyResult<Self> {
        built(py, || crate::Instance::partition(vertices, &edges))
    }

    #[staticmethod]
    fn production(py: Python, capacities: [Cost; 2], items: Vec<StoredItem>) -> PyResult<Self> {
        let item = |StoredItem { parent, work, earliness, tardiness, due }| Item {
            parent,
            work,
            earliness,
            tardiness,
            due,
        };
        let items: Vec<_> = items.into_iter().map(item).collect();
        built(py, || crate::Instance::production(capacities, &items))
    }

    /// What a pickle holds.
    fn to_text(&self) -> String {
        ron::to_string(&(self.0.name(), self.notes(), self.0.0.data())).unwrap_or_default()
    }

    #[staticmethod]
    fn from_text(py: Python, text: &str) -> PyResult<Self> {
        let restore = || {
            let (name, notes, data): (String, Vec<String>, Option<Data>) =
                ron::from_str(text).ok()?;
            let mut instance = format::Instance::new(&name, data?).ok()?;
            instance.notes = notes;
            Some(Self(crate::Instance(instance)))
        };
        restore()
            .ok_or_else(|| exception(py, "InputError", "the pickled instance is damaged".into()))
    }

    #[getter]
    fn name(&self) -> &str {
        self.0.name()
    }

    #[getter]
    fn problem(&self) -> &str {
        self.0.problem().unwrap_or_default()
    }

    #[getter]
    fn size(&self) -> usize {
        self.0.size()
    }

    #[getter]
    fn best_known(&self) -> Option<f64> {
        self.0.best_known()
    }

    #[getter]
    fn notes(&self) -> Vec<String> {
        let warnings = self.0.warnings().iter().map(|warning| format!("warning: {warning}"));
        self.0.notes().iter().cloned().chain(warnings).collect()
    }

    /// An int, unless the data have decimals.
    fn cost<'py>(&self, py: Python<'py>, order: Vec<Element>) -> PyResult<Bound<'py, PyAny>> {
        number_of(py, self.0.cost(&order).map_err(|error| raised(py, &error))?, self.0.units())
    }

    fn distance(&self, py: Python, first: Vec<Element>, second: Vec<Element>) -> PyResult<usize> {
        self.0.distance(&first, &second).map_err(|error| raised(py, &error))
    }

    fn data<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyDict>>> {
        self.0.0.data().map(|data| super::data::of(py, data)).transpose()
    }

    /// As JSON.
    fn details(&self, py: Python, order: Vec<Element>) -> PyResult<String> {
        self.0.details(&order).map_err(|error| raised(py, &error))
    }

    /// As JSON, which is `null` if the problem has no picture.
    fn draw(&self, py: Python, order: Vec<Element>) -> PyResult<String> {
        let drawing = self.0.draw(&order).map_err(|error| raised(py, &error))?;
        Ok(drawing.as_ref().map_or(Value::Null, picture).to_string())
    }
}

/// As `permlab.Item` has it.
#[derive(FromPyObject)]
struct StoredItem {
    parent: Option<Element>,
    work: Cost,
    earliness: Cost,
    tardiness: Cost,
    due: u32,
}

fn picture(drawing: &Drawing) -> Value {
    let ink = |ink: &Ink| match ink {
        Ink::Series(index) => json!(index),
        Ink::Muted => json!("muted"),
        Ink::Alert => json!("alert"),
        _ => json!("plain"),
    };
    let shapes = |shape: &Shape| match shape {
        Shape::Bar(from, to, colour, label) => {
            vec![json!({"kind": "bar", "points": [from, to], "ink": ink(colour), "label": label})]
        }
        Shape::Path(points, colour) => {
            vec![json!({"kind": "path", "points": points, "ink": ink(colour), "label": ""})]
        }
        Shape::Dot(point, colour, label) => {
            vec![json!({"kind": "dot", "points": [point], "ink": ink(colour), "label": label})]
        }
        Shape::Matrix(rows, _, cells, colour) => {
            let heaviest = cells.iter().map(|cell| cell.2.abs()).fold(f32::MIN_POSITIVE, f32::max);
            let bar = |&(row, column, weight): &(u32, u32, f32)| {
                let (x, y) = (f64::from(column), *rows as f64 - f64::from(row));
                json!({"kind": "bar", "points": [[x, y - 1.0], [x + 1.0, y]], "ink": ink(colour), "label": "", "opacity": weight.abs() / heaviest})
            };
            cells.iter().map(bar).collect()
        }
    };
    json!({
        "caption": drawing.caption,
        "lanes": drawing.lanes,
        "to_scale": drawing.to_scale,
        "shapes": drawing.shapes.iter().flat_map(shapes).collect::<Vec<_>>(),
    })
}
