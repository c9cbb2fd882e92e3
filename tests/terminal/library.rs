//! The lab on a library user's own problem.

use std::sync::atomic::{AtomicUsize, Ordering};

use permlab::{Cost, Element, Problem, Run};
use portable_pty::CommandBuilder;

use crate::harness::Lab;

/// Set for the copy of this program that runs in the terminal.
const IN_TERMINAL: &str = "PERMLAB_TEST_IN_TERMINAL";

/// Panics once it has been priced so often that the lab has long been on screen.
struct Faulty(AtomicUsize);

impl Problem for Faulty {
    fn size(&self) -> usize {
        8
    }

    fn cost(&self, order: &[Element]) -> Cost {
        assert!(self.0.fetch_add(1, Ordering::Relaxed) < 100_000, "a fault in the cost function");
        order[0].into()
    }
}

#[test]
fn a_panic_in_a_cost_function_restores_the_terminal_and_becomes_an_error() {
    if std::env::var_os(IN_TERMINAL).is_some() {
        let error = Run::new("faulty", Faulty(AtomicUsize::new(0))).lab().unwrap_err();
        return assert!(error.to_string().contains("panicked"));
    }
    let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
    command.args(["a_panic_in_a_cost_function", "--nocapture"]);
    command.env(IN_TERMINAL, "1");
    command.env("RUST_BACKTRACE", "0");
    let mut lab = Lab::of(command);
    assert_eq!(lab.end(), 0);
    assert!(lab.text().contains("a fault in the cost function"), "{}", lab.text());
}
