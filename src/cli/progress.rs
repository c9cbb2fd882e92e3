//! A progress bar on standard error, if that is a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::engine::{Limits, Sample};
use crate::problem::Units;

const LENGTH: u64 = 1000;
const REFRESH: Duration = Duration::from_millis(100);

/// It is cleared when it is dropped.
pub fn display(template: &str, length: u64) -> ProgressBar {
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length).with_style(style).with_finish(ProgressFinish::AndClear)
}

/// Shows each sample that it is given.
pub fn bar(limits: Limits, units: Option<Units>) -> impl FnMut(&Sample) + Send {
    let bar = display("{elapsed:>4} {bar:24} {wide_msg}", LENGTH);
    if !bar.is_hidden() {
        bar.enable_steady_tick(REFRESH);
    }
    let mut due = 0.0;
    move |sample| {
        if sample.seconds < due {
            return;
        }
        due = sample.seconds + REFRESH.as_secs_f64();
        let shares = [
            limits.seconds.map(|limit| sample.seconds / limit),
            limits.generations.map(|limit| sample.generation as f64 / limit as f64),
            limits.evaluations.map(|limit| sample.evaluations as f64 / limit as f64),
        ];
        bar.set_position((shares.into_iter().flatten().fold(0.0, f64::max) * LENGTH as f64) as u64);
        let best = units.map(|units| format!("  best {}", units.show(sample.best)));
        bar.set_message(format!("gen {}{}", sample.generation, best.unwrap_or_default()));
    }
}
