//! A stored run as something to hand out: a GIF for a slide, or a page that plays.

mod camera;
mod options;
mod page;
mod reel;
mod replay;

use std::time::Duration;

use super::shot::Paper;
use super::shot::gif::Animation;
use crate::engine::EngineError;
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
    let mut projector = replay.projector(options.repeats, stop)?;
    let mut camera = Camera::new(&replay.setup, projector.end(), options);
    let paper = Paper::new(camera.is_light());
    let frames = replay.frames(options.frames);
    let mut roll = |keep: &mut dyn FnMut(Still) -> Result<(), EngineError>| {
        let mut shown = Vec::new();
        for (frame, number) in frames.iter().zip(1..) {
            let snapshot = projector.show(frame, stop)?;
            let views = snapshot.lanes.iter().map(|lane| &lane.view).chain([&snapshot.view]);
            // Several frames may fall on one moment that was kept.
            let moment: Vec<_> = views.map(|view| view.generation).collect();
            if std::mem::replace(&mut shown, moment) == shown && number < frames.len() {
                continue;
            }
            let mut stills = camera.take(&snapshot, stop)?;
            if number == frames.len() {
                stills.last_mut().into_iter().for_each(|it| it.stay = it.stay.max(LAST_STAY));
            }
            progress(frame.iter().copied().max().unwrap_or(0));
            stills.into_iter().try_for_each(&mut *keep)?;
        }
        Ok::<_, EngineError>(())
    };
    match options.format {
        FilmFormat::Gif { scale } => {
            let mut animation = Animation::new(options.size, scale, paper).map_err(failed)?;
            roll(&mut |still| animation.add(&still.frame, still.stay).map_err(failed))?;
            animation.finish().map_err(failed)
        }
        FilmFormat::Page => {
            let mut page = Page::new(&replay.setup, &replay.presets(), paper);
            roll(&mut |still| {
                page.add(&still);
                Ok(())
            })?;
            Ok(page.finish().into_bytes())
        }
    }
}
