//! `permlab film`.

use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::time::Duration;

use super::failure::{print, tell};
use super::options::{Threads, load_record};
use super::{Failure, interrupt, outputs, progress};
use crate::engine;
use crate::format::plain;
use crate::tui::film::{self, FilmFormat, FilmOptions, Replay};
use crate::tui::{Look, PanelId, Shows, ThemeChoice};

#[derive(clap::Args)]
pub struct Args {
    /// A file written by --record or :save
    record: PathBuf,
    /// A .gif for a slide, or an .html page that plays and scrubs
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    #[arg(long, value_name = "KEY", help = panel_help())]
    #[arg(value_parser = clap::value_parser!(u8).range(1..=PanelId::ALL.len() as i64))]
    panel: Option<u8>,
    /// The screen's size in characters
    #[arg(long, value_name = "COLUMNSxROWS", default_value = "110x32", value_parser = size)]
    size: (u16, u16),
    /// Draw so many evenly spaced moments, beside those of edits and captions
    #[arg(long, default_value_t = 100, value_parser = clap::value_parser!(u64).range(1..=2000))]
    frames: u64,
    /// Frames a second. Edits and captions stay longer
    #[arg(long, default_value_t = 10, value_parser = clap::value_parser!(u32).range(1..=50))]
    rate: u32,
    /// Make a GIF so many times larger than 10×20 pixels a character
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=4))]
    scale: u8,
    /// The background
    #[arg(long, default_value = "dark", ignore_case = true)]
    theme: ThemeChoice,
    #[command(flatten)]
    threads: Threads,
}

fn panel_help() -> String {
    let birth = PanelId::Birth.key();
    let later = PanelId::ALL[birth..].iter().map(|id| format!(", or {}", id.key()));
    let later = String::from_iter(later);
    format!(
        "Show only the panel of this key: 1 to {}{later} [default: the whole screen]",
        birth - 1
    )
}

fn size(text: &str) -> Result<(u16, u16), String> {
    let numbers = text.split_once(['x', 'X', '×']);
    numbers
        .and_then(|(columns, rows)| columns.parse().ok().zip(rows.parse().ok()))
        .filter(|(columns, rows)| (30..=300).contains(columns) && (10..=100).contains(rows))
        .ok_or_else(|| "expected 30 to 300 columns and 10 to 100 rows, such as 110x32".into())
}

pub fn run(args: Args) -> Result<(), Failure> {
    let ending = args.out.extension().unwrap_or_default().to_ascii_lowercase();
    let format = match ending.to_str() {
        Some("gif") => FilmFormat::Gif { scale: args.scale },
        Some("html" | "htm") => FilmFormat::Page,
        _ => return Err(Failure::WrongCall("a film's file must end in .gif or .html".into())),
    };
    let panel = args.panel.and_then(|key| PanelId::with_key(key.into()));
    if let Some(key) = panel.filter(|id| id.panel().shows == Shows::Child).map(PanelId::key) {
        return Err(Failure::WrongCall(format!(
            "panel {key} shows one child, and makes no film; `permlab explain` prints births"
        )));
    }
    let record = load_record(&args.record)?;
    outputs::check_spared(&args.out, &args.record, "the record")?;
    outputs::check_writable(&args.out)?;
    let replay = Replay::of(&record)?;
    replay.omission().inspect(|omission| tell("note", omission));
    let obstacle = replay.obstacle(&record);
    let panel = match (&obstacle, panel) {
        (None, panel) => panel,
        (Some(cause), Some(id)) if id.panel().shows != Shows::Curves => {
            let stored = PanelId::keys_where(|panel| panel.shows == Shows::Curves);
            return Err(Failure::Other(format!("{cause}; only panels {stored} are stored")));
        }
        (Some(cause), panel) => {
            tell("note", format!("{cause}; the film shows the stored curves"));
            panel.or(Some(PanelId::Best))
        }
    };
    let options = FilmOptions {
        format,
        size: args.size,
        panel,
        frames: args.frames,
        frame_time: Duration::from_secs(1) / args.rate,
        look: Look { ascii: false, theme: args.theme },
        repeats: obstacle.is_none(),
    };
    let interrupt = interrupt::flag()?;
    let generations = replay.last_generation();
    let stop = || interrupt.load(Ordering::Relaxed);
    let bar = progress::display("{elapsed:>4} {bar:24} gen {pos} of {len}", generations);
    let file = engine::pool(args.threads.threads)?
        .install(|| film::shoot(&replay, &options, &stop, |done| bar.set_position(done)))?;
    drop(bar);
    engine::save_bytes(&args.out, &file)?;
    let name = plain(&args.out.to_string_lossy());
    let megabytes = file.len() as f64 / 1e6;
    print(&format!("{name}: {generations} generations, {megabytes:.1} MB\n"))
}
