//! The thread that called `solve` or `lab`. It makes every call into the user's code, since only it
//! has the user's thread-local state and, if it is the main thread, can be interrupted by Ctrl-C.

use std::cell::OnceCell;
use std::sync::{Mutex, PoisonError};
use std::thread::{self, ThreadId};
use std::time::Duration;

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender, bounded, unbounded};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::engine::Halt;

const BETWEEN_SIGNAL_CHECKS: Duration = Duration::from_millis(20);
const BETWEEN_CHORES: Duration = Duration::from_millis(2);

type Request = Box<dyn FnOnce(Python) + Send>;

pub struct Caller {
    thread: ThreadId,
    requests: Sender<Request>,
    inbox: Receiver<Request>,
    pub halt: Halt,
    /// The first exception, which ends the run.
    failure: Mutex<Option<PyErr>>,
}

impl Caller {
    pub fn here() -> Self {
        let (requests, inbox) = unbounded();
        let (thread, halt) = (thread::current().id(), Halt::default());
        Self { thread, requests, inbox, halt, failure: Mutex::default() }
    }

    /// Has the caller do `work`, from any thread. `None` if the run has failed, now or before.
    pub fn call<T: Send + 'static>(
        &self,
        work: impl FnOnce(Python) -> PyResult<T> + Send + 'static,
    ) -> Option<T> {
        self.call_while(work, || ())
    }

    /// The same. A thread that has to wait for it does a chore `meanwhile`, again and again.
    pub fn call_while<T: Send + 'static>(
        &self,
        work: impl FnOnce(Python) -> PyResult<T> + Send + 'static,
        meanwhile: impl Fn(),
    ) -> Option<T> {
        if self.has_failed() {
            return None;
        }
        // A function that is written in C would never look at the signals.
        let work = |py: Python| py.check_signals().and_then(|()| work(py));
        let result = if self.is_here() {
            Python::attach(work)
        } else {
            let (reply, replies) = bounded(1);
            self.requests.send(Box::new(move |py| drop(reply.send(work(py))))).ok()?;
            loop {
                match replies.recv_timeout(BETWEEN_CHORES) {
                    Err(RecvTimeoutError::Timeout) => meanwhile(),
                    reply => break reply.ok()?,
                }
            }
        };
        result.map_err(|exception| self.fail(exception)).ok()
    }

    pub fn is_here(&self) -> bool {
        thread::current().id() == self.thread
    }

    pub fn fail(&self, exception: PyErr) {
        self.failure.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(exception);
        self.halt.set();
    }

    pub fn has_failed(&self) -> bool {
        self.halt.is_set() && self.failure.lock().is_ok_and(|failure| failure.is_some())
    }

    pub fn take_failure(&self) -> Option<PyErr> {
        self.failure.lock().unwrap_or_else(PoisonError::into_inner).take()
    }

    /// Runs `job` on a thread of its own. Meanwhile the caller takes its calls and heeds signals,
    /// and between those it leaves the interpreter to other threads.
    pub fn serve<T: Send>(&self, py: Python, job: impl FnOnce() -> T + Send) -> T {
        thread::scope(|scope| {
            let (working, done) = bounded::<()>(0);
            let worker = scope.spawn(move || {
                let _working = working;
                job()
            });
            let next = || {
                crossbeam_channel::select! {
                    recv(self.inbox) -> request => Some(request.ok()),
                    recv(done) -> _ => None,
                    default(BETWEEN_SIGNAL_CHECKS) => Some(None),
                }
            };
            while let Some(request) = py.detach(next) {
                py.check_signals().unwrap_or_else(|exception| self.fail(exception));
                if let Some(request) = request.filter(|_| !self.has_failed()) {
                    request(py);
                }
            }
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }
}

/// Makes this thread a pool of one, so that the search's parallel loops stay on it and a call costs
/// no change of thread. That cannot be undone, but no other code shares this module's pools.
pub fn become_pool() {
    thread_local!(static POOL: OnceCell<Option<ThreadPool>> = const { OnceCell::new() });
    let build = || ThreadPoolBuilder::new().num_threads(1).use_current_thread().build().ok();
    POOL.with(|pool| _ = pool.get_or_init(build));
}
