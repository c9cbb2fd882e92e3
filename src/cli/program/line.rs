//! The lines that a program prints, and those that it is sent.

use serde::Deserialize;
use serde_json::{Map, Number, Value};

use crate::method::{Knob, Params};
use crate::perm::{self, Element};

const EXAMPLE: &str = r#"{"evaluations": 1200, "orders": [[3, 1, 2]]}"#;
/// So much of a wrong line is shown.
const SHOWN: usize = 60;
/// Beyond it a float skips whole numbers.
const MOST_EVALUATIONS: f64 = 9e15;

/// It declares knobs, or reports a generation, or both.
pub struct Line {
    pub knobs: Vec<Knob>,
    pub generation: Option<Generation>,
}

pub struct Generation {
    /// Since the program's start.
    pub evaluations: u64,
    /// With elements from 0.
    pub orders: Vec<Vec<Element>>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object")]
struct Printed {
    /// Some languages print every number as a float.
    evaluations: Option<f64>,
    orders: Option<Vec<Vec<Element>>>,
    knobs: Option<Map<String, Value>>,
}

/// Line `number` of a program on `size` elements. An error continues a sentence that begins with its name.
pub fn parse(text: &[u8], number: u64, size: usize) -> Result<Line, String> {
    read(text, size).map_err(|cause| {
        let text = String::from_utf8_lossy(&text[..text.len().min(4 * SHOWN)]);
        let shown: String = text.chars().take(SHOWN).collect();
        let rest = if shown.len() < text.len() { "…" } else { "" };
        format!("printed a wrong line {number}: {cause}. The line: {shown}{rest}")
    })
}

fn read(text: &[u8], size: usize) -> Result<Line, String> {
    if !text.starts_with(b"{") {
        return Err(format!("expected {EXAMPLE}; all else goes to standard error"));
    }
    let printed: Printed = serde_json::from_slice(text).map_err(|cause| {
        let cause = cause.to_string().replace("at line 1 column", "at column");
        cause.replace("u32", "an element from 1").chars().take(2 * SHOWN).collect::<String>()
    })?;
    let generation = match (printed.evaluations, printed.orders) {
        (Some(count), Some(orders)) => Some(generation(count, orders, size)?),
        (None, None) if printed.knobs.is_some() => None,
        _ => return Err(format!("expected both fields of {EXAMPLE}")),
    };
    let knobs = printed.knobs.into_iter().flatten().map(|(name, range)| knob(&name, range));
    Ok(Line { knobs: knobs.collect::<Result<_, _>>()?, generation })
}

fn generation(
    count: f64,
    mut orders: Vec<Vec<Element>>,
    size: usize,
) -> Result<Generation, String> {
    if !(0.0..=MOST_EVALUATIONS).contains(&count) || count.fract() != 0.0 {
        return Err(format!("evaluations must be a whole number from 0 to {MOST_EVALUATIONS:e}"));
    }
    if orders.is_empty() {
        return Err("it has 0 orders".into());
    }
    for (number, order) in (1..).zip(&mut orders) {
        if let Some(flaw) = perm::flaw(order, size, 1) {
            return Err(format!("order {number} is no permutation: {flaw}"));
        }
        order.iter_mut().for_each(|element| *element -= 1);
    }
    Ok(Generation { evaluations: count as u64, orders })
}

fn knob(name: &str, range: Value) -> Result<Knob, String> {
    let numbers: [Number; 3] = serde_json::from_value(range)
        .map_err(|_| "a knob is declared as [least, greatest, first]".to_owned())?;
    if let [Some(least), Some(greatest), Some(first)] = numbers.each_ref().map(Number::as_i64) {
        return Ok(Knob::whole(name, least, greatest, first));
    }
    let [least, greatest, first] = numbers.map(|number| number.as_f64().unwrap_or(f64::NAN));
    Ok(Knob::real(name, least, greatest, first))
}

/// Such as `{"d": 4, "heat": 0.5}`, in the order of their declaration.
pub fn of_knobs(params: &Params) -> String {
    let fields: Vec<_> =
        params.knobs().map(|(knob, value)| format!("\"{}\": {value}", knob.symbol)).collect();
    format!("{{{}}}\n", fields.join(", "))
}
