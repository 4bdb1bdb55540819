//! Running a search on a thread of its own, so that it can be watched and given a time limit.

use super::verdict::Ratio;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

/// How often the watcher is called even if there is no news.
const HEARTBEAT: Duration = Duration::from_millis(250);

/// How far a search has come.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Progress {
    pub stage: &'static str,
    pub ratio: Ratio,
}

/// Carries what a search knows to whoever is waiting.
pub struct Courier<T> {
    news: Sender<(&'static str, T)>,
    is_over: Arc<AtomicBool>,
}

impl<T> Courier<T> {
    pub fn send(&self, stage: &'static str, known: T) {
        // Nobody listens once the time is up.
        let _ = self.news.send((stage, known));
    }

    pub fn is_over(&self) -> bool {
        self.is_over.load(Ordering::Relaxed)
    }
}

/// The last news from `work`, and the stage that it was in if the time ran out. It is then left to wind down
/// by itself, which it does after its present step.
pub fn watch<T: Send + 'static>(
    mut known: T,
    timeout: Option<Duration>,
    work: impl FnOnce(&Courier<T>) + Send + 'static,
    mut watcher: impl FnMut(&'static str, &T),
) -> (T, Option<&'static str>) {
    let ((news, inbox), is_over) = (channel(), Arc::new(AtomicBool::new(false)));
    let courier = Courier { news, is_over: is_over.clone() };
    let worker = std::thread::spawn(move || work(&courier));

    let (deadline, mut stage) =
        (timeout.and_then(|timeout| Instant::now().checked_add(timeout)), "starting");
    loop {
        let left = deadline
            .map_or(HEARTBEAT, |deadline| deadline.saturating_duration_since(Instant::now()));
        match inbox.recv_timeout(left.min(HEARTBEAT)) {
            Ok(news) => (stage, known) = news,
            Err(RecvTimeoutError::Disconnected) => break,
            Err(RecvTimeoutError::Timeout) if left.is_zero() => {
                is_over.store(true, Ordering::Relaxed);
                return (known, Some(stage));
            }
            Err(RecvTimeoutError::Timeout) => {}
        }
        watcher(stage, &known);
    }
    worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    (known, None)
}
