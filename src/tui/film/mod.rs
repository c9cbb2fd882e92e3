//! A stored run as something to hand out: a GIF for a slide, or a page that plays.

mod camera;
mod options;
mod page;
mod replay;

use std::time::Duration;

use super::shot::Paper;
use super::shot::gif::Animation;
use crate::engine::{EngineError, Snapshot};
use crate::tui::lesson::Lesson;
use camera::{Camera, Still};
pub use options::{FilmFormat, FilmOptions};
use page::Page;
pub use replay::Replay;

/// A loop rests so long on its last frame.
const LAST_STAY: Duration = Duration::from_secs(3);

/// The film's file. `progress` is told each generation that has been drawn.
pub fn shoot(
    replay: &Replay,
    options: &FilmOptions,
    stop: &(dyn Fn() -> bool + Sync),
    mut progress: impl FnMut(u64),
) -> Result<Vec<u8>, EngineError> {
    let failed = |cause| EngineError::Failed(format!("cannot make the GIF: {cause}"));
    let mut camera = Camera::new(&replay.setup, options);
    let paper = Paper::new(camera.is_light());
    let generations = generations(replay, options.frames);
    let mut roll = |keep: &mut dyn FnMut(Still) -> Result<(), EngineError>| {
        let show = |snapshot: Snapshot| {
            let mut stills = camera.take(&snapshot, stop)?;
            if snapshot.view.generation == replay.last_generation() {
                stills.last_mut().into_iter().for_each(|it| it.stay = it.stay.max(LAST_STAY));
            }
            progress(snapshot.view.generation);
            stills.into_iter().try_for_each(&mut *keep)
        };
        match options.repeats {
            true => replay.repeat(&generations, stop, show),
            false => replay.recall(&generations, show),
        }
    };
    match options.format {
        FilmFormat::Gif { scale } => {
            let mut animation = Animation::new(options.size, scale, paper).map_err(failed)?;
            roll(&mut |still| animation.add(&still.frame, still.stay).map_err(failed))?;
            animation.finish().map_err(failed)
        }
        FilmFormat::Page => {
            let mut page = Page::new(&replay.setup, paper);
            roll(&mut |still| {
                page.add(&still);
                Ok(())
            })?;
            Ok(page.finish().into_bytes())
        }
    }
}

/// Those that get a frame, rising. A knob that was held down makes many edits, so they get at most as many `frames` again.
fn generations(replay: &Replay, frames: u64) -> Vec<u64> {
    let last = replay.last_generation();
    let inputs = &replay.setup.inputs;
    let even = (0..frames)
        .map(|frame| (u128::from(last) * u128::from(frame) / u128::from(frames.max(2) - 1)) as u64);
    let stride = inputs.edits.len().div_ceil(frames as usize).max(1);
    let edits = inputs.edits.iter().step_by(stride).map(|edit| edit.generation);
    let lesson = Lesson::of(inputs);
    let units = replay.setup.instance.problem.units();
    let cues = lesson.iter().flat_map(|lesson| lesson.cues(replay.history(), units));
    let mut generations: Vec<_> =
        even.chain(edits).chain(cues.map(|cue| cue.generation)).chain([last]).collect();
    generations.retain(|&generation| generation <= last);
    generations.sort_unstable();
    generations.dedup();
    generations
}
