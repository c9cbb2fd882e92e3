//! A problem with its data: built in, read from a file, or your own.

use std::fmt;
use std::sync::Arc;

use super::error::{Cause, Error, ErrorKind};
use crate::format::{self, ReadOptions};
use crate::perm::{self, Element};
use crate::problem::{Cost, Drawing, Kind, Problem, Units};

/// A problem with its data, for any number of [`Run`](crate::Run)s. Cloning it is cheap.
///
/// ```
/// use permlab::{Instance, Run};
///
/// let shop = Instance::open("ta001")?;
/// let answer = Run::on(&shop).target(1278).solve()?;
/// assert_eq!(shop.cost(&answer.order)?, 1278);
/// assert_eq!(shop.best_known(), Some(1278.0));
/// # Ok::<(), permlab::Error>(())
/// ```
#[derive(Clone)]
pub struct Instance(pub(crate) format::Instance);

impl Instance {
    /// A built-in instance such as `ta051`, or a file in any format that the command reads.
    pub fn open(name_or_file: &str) -> Result<Self, Error> {
        Self::open_with(name_or_file, &ReadOptions::default())
    }

    pub(crate) fn open_with(name_or_file: &str, options: &ReadOptions) -> Result<Self, Error> {
        format::open(name_or_file, options).map(Self).map_err(Cause::into_error)
    }

    /// The same, read as the `problem` that is named, such as `nowait`.
    pub fn open_as(name_or_file: &str, problem: &str) -> Result<Self, Error> {
        let kind: Kind = problem.parse().map_err(|cause| Error::new(ErrorKind::Argument, cause))?;
        let options = ReadOptions { problem: Some(kind), ..ReadOptions::default() };
        Self::open_with(name_or_file, &options)
    }

    /// A problem of your own, which the lab will call `name`.
    pub fn new(name: &str, problem: impl Problem + 'static) -> Self {
        Self(format::Instance::custom(name, Arc::new(problem)))
    }

    /// What the lab and the records call it.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Which built-in problem it is, such as `flowshop`; `None` for one of your own.
    pub fn problem(&self) -> Option<&'static str> {
        self.0.kind().map(Kind::name)
    }

    /// The number of elements in an order.
    pub fn size(&self) -> usize {
        self.0.problem.size()
    }

    /// The scale of its costs. With decimals in the data, a [`Cost`] counts fractions.
    pub fn units(&self) -> Units {
        self.0.problem.units()
    }

    /// The best published cost, if it is a published instance.
    pub fn best_known(&self) -> Option<f64> {
        self.0.best_known.as_ref().map(|known| known.cost.value())
    }

    /// What was assumed or rounded while its data were read.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    /// What in its file may make the answer another than you want, such as a column that is not used.
    pub fn warnings(&self) -> &[String] {
        &self.0.warnings
    }

    /// The cost of `order`. Like the next two, it fails unless that is a permutation of `0..size`.
    pub fn cost(&self, order: &[Element]) -> Result<Cost, Error> {
        self.check(order, "the order").map(|()| self.0.problem.cost(order))
    }

    /// What `order` stands for, such as routes or starting times, as a JSON object. Its fields
    /// are those that `permlab solve --json` adds for the problem, and they count from 1.
    pub fn details(&self, order: &[Element]) -> Result<String, Error> {
        self.check(order, "the order")?;
        Ok(serde_json::Value::from(self.0.details(order)).to_string())
    }

    /// A picture of `order`, if the problem has one.
    pub fn draw(&self, order: &[Element]) -> Result<Option<Drawing>, Error> {
        self.check(order, "the order").map(|()| self.0.problem.draw(order))
    }

    /// How unlike two orders are, by the problem's own measure: for tours, the edges that differ.
    pub fn distance(&self, first: &[Element], second: &[Element]) -> Result<usize, Error> {
        self.check(first, "the first order")?;
        self.check(second, "the second order")?;
        let [first, second] = [first, second].map(|order| {
            let mut order = order.to_vec();
            self.0.problem.canonicalize(&mut order);
            order
        });
        Ok(self.0.problem.distance(&first, &second))
    }

    pub(super) fn check(&self, order: &[Element], what: &str) -> Result<(), Error> {
        let refusal =
            |flaw| Error::new(ErrorKind::Argument, format!("{what} is no permutation: {flaw}"));
        perm::flaw(order, self.size(), 0).map(refusal).map_or(Ok(()), Err)
    }
}

impl fmt::Debug for Instance {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} ({})", self.0.name, self.0.problem.summary())
    }
}
