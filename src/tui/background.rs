//! Work that the screen has done on the side, so that it never waits.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};

use crossbeam_channel::{Receiver, Sender, bounded};

use crate::engine::{self, EngineError};

/// Starts tasks, and wakes the screen when one has news.
pub struct BackgroundTasks {
    bell: Sender<()>,
    rung: Receiver<()>,
    /// Each with the flag that stops it.
    threads: Vec<(JoinHandle<()>, Arc<AtomicBool>)>,
}

/// The screen's end of a task. Dropping it cancels the work.
pub struct BackgroundTask<T> {
    news: Receiver<T>,
    is_cancelled: Arc<AtomicBool>,
}

/// The worker's end.
pub struct Reporter<T> {
    outbox: Sender<T>,
    unread: Receiver<T>,
    bell: Sender<()>,
    is_cancelled: Arc<AtomicBool>,
}

impl Default for BackgroundTasks {
    fn default() -> Self {
        let (bell, rung) = bounded(1);
        Self { bell, rung, threads: Vec::new() }
    }
}

impl BackgroundTasks {
    pub fn bell(&self) -> &Receiver<()> {
        &self.rung
    }

    /// Runs `work` on a pool of so many `threads`.
    pub fn start<T: Send + 'static>(
        &mut self,
        threads: Option<usize>,
        work: impl FnOnce(&Reporter<T>) + Send + 'static,
    ) -> Result<BackgroundTask<T>, EngineError> {
        let (outbox, news) = bounded(1);
        let is_cancelled = Arc::new(AtomicBool::new(false));
        let reporter = Reporter {
            outbox,
            unread: news.clone(),
            bell: self.bell.clone(),
            is_cancelled: is_cancelled.clone(),
        };
        let pool = engine::pool(threads)?;
        let thread = thread::Builder::new()
            .name("task".into())
            .spawn(move || pool.install(|| work(&reporter)))
            .map_err(|cause| EngineError::Failed(format!("cannot start a thread: {cause}")))?;
        self.threads.retain(|(thread, _)| !thread.is_finished());
        self.threads.push((thread, is_cancelled.clone()));
        Ok(BackgroundTask { news, is_cancelled })
    }
}

impl Drop for BackgroundTasks {
    /// A user's cost function must not be called once the lab has closed.
    fn drop(&mut self) {
        for (thread, is_cancelled) in self.threads.drain(..) {
            is_cancelled.store(true, Ordering::Relaxed);
            thread.join().ok();
        }
    }
}

impl<T> BackgroundTask<T> {
    /// The latest, if it has not been taken.
    pub fn news(&self) -> Option<T> {
        self.news.try_recv().ok()
    }
}

impl<T> Drop for BackgroundTask<T> {
    fn drop(&mut self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }
}

impl<T> Reporter<T> {
    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }

    /// In place of any news that the screen has not taken.
    pub fn report(&self, news: T) {
        self.unread.try_recv().ok();
        self.outbox.try_send(news).ok();
        self.bell.try_send(()).ok();
    }
}
