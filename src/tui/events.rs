//! All that can wake the lab: keys, pasted text, the mouse, resizes, signals and snapshots.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender, bounded, select_biased};
use crossterm::event::{self, KeyEvent, KeyEventKind, MouseEvent, MouseEventKind};

use super::host::Host;
use super::keys;
use crate::engine::{Halt, Snapshot};

/// How long the key reader may take to notice that the lab has closed. crossterm sleeps for whole
/// milliseconds and spins through the rest, so this is just over a whole number of them.
const READER_PATIENCE: Duration = Duration::from_micros(50_080);
/// How often an idle lab checks that its terminal is still there: a hang-up may send no signal.
const HANG_UP_CHECK: Duration = Duration::from_millis(500);

pub enum Event {
    Key(KeyEvent),
    Paste(String),
    Mouse(MouseEvent),
    #[cfg_attr(not(unix), allow(dead_code))]
    Suspend,
    Resize,
    Snapshot(Box<Snapshot>),
    /// A task has news.
    Bell,
    /// A signal, a hang-up, or the death of the solver thread.
    End,
    /// The keyboard cannot be read, though the terminal is still there.
    InputFailed(io::Error),
}

pub struct Events {
    sender: Sender<Event>,
    receiver: Receiver<Event>,
    reading: Arc<AtomicBool>,
    /// Disconnects when the key reader has ended.
    reader: Option<Receiver<()>>,
    #[cfg(unix)]
    _signals: Option<super::signals::Watch>,
}

impl Events {
    /// From now on, a signal ends the lab instead of the process, unless the host has handlers.
    pub fn listen(#[cfg_attr(not(unix), allow(unused))] host: &Host) -> io::Result<Self> {
        let (sender, receiver) = bounded(256);
        Ok(Self {
            #[cfg(unix)]
            _signals: host
                .on_interrupt
                .is_none()
                .then(|| {
                    let sender = sender.clone();
                    super::signals::Watch::start(move |suspends| {
                        let _ = sender.send(if suspends { Event::Suspend } else { Event::End });
                    })
                })
                .transpose()?,
            sender,
            receiver,
            reading: Arc::new(AtomicBool::new(true)),
            reader: None,
        })
    }

    pub fn read_keys(&mut self, host: Host, halt: Halt) -> io::Result<()> {
        let sender = self.sender.clone();
        let reading = self.reading.clone();
        let (alive, reader) = bounded(0);
        self.reader = Some(reader);
        thread::Builder::new().name("keys".into()).spawn(move || {
            let _alive: Sender<()> = alive;
            while reading.load(Ordering::Relaxed) {
                let event = match read_input() {
                    _ if halt.is_set() => Event::End,
                    Ok(None) => continue,
                    Ok(Some(event)) => event,
                    Err(fault) if io::stdout().is_terminal() => Event::InputFailed(fault),
                    Err(_) => Event::End,
                };
                if let (Event::Key(key), Some(on_interrupt)) = (&event, &host.on_interrupt)
                    && keys::control(*key) == Some('c')
                {
                    on_interrupt();
                }
                let is_last = matches!(event, Event::InputFailed(_) | Event::End);
                if sender.send(event).is_err() || is_last {
                    break;
                }
            }
        })?;
        Ok(())
    }

    pub fn stop_reading(&self) {
        self.reading.store(false, Ordering::Relaxed);
    }

    /// An event from the user that has already arrived.
    pub fn waiting(&self) -> Option<Event> {
        self.receiver.try_recv().ok()
    }

    /// The next event. The user's come at once, a snapshot no sooner than `next_frame`.
    pub fn wait(
        &self,
        snapshots: &Receiver<Snapshot>,
        bell: &Receiver<()>,
        next_frame: Instant,
    ) -> Event {
        if let Ok(event) = self.receiver.recv_deadline(next_frame) {
            return event;
        }
        loop {
            select_biased! {
                recv(self.receiver) -> event => return event.unwrap_or(Event::End),
                recv(bell) -> _ => return Event::Bell,
                recv(snapshots) -> snapshot => {
                    return snapshot.map_or(Event::End, |snapshot| Event::Snapshot(snapshot.into()));
                }
                default(HANG_UP_CHECK) => if !io::stdout().is_terminal() {
                    return Event::End;
                },
            }
        }
    }
}

impl Drop for Events {
    /// Waits for the key reader, lest it take input meant for others; but not for long, since after
    /// a hang-up crossterm's poll may never return.
    fn drop(&mut self) {
        self.stop_reading();
        if let Some(reader) = &self.reader {
            let _ = reader.recv_timeout(2 * READER_PATIENCE);
        }
    }
}

fn read_input() -> io::Result<Option<Event>> {
    if !event::poll(READER_PATIENCE)? {
        return Ok(None);
    }
    Ok(match event::read()? {
        event::Event::Key(key) if key.kind != KeyEventKind::Release => Some(Event::Key(key)),
        event::Event::Mouse(mouse) if mouse.kind != MouseEventKind::Moved => {
            Some(Event::Mouse(mouse))
        }
        event::Event::Paste(text) => Some(Event::Paste(text)),
        event::Event::Resize(..) => Some(Event::Resize),
        _ => None,
    })
}
