//! Who may work on a document's models, and when.
//!
//! A document has one check running at a time. Whoever needs verdicts waits for that check instead of starting
//! another, and an edit stops it. Each other kind of costly work has a turn of its own.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::Instant;

use rayon::{ThreadPool, ThreadPoolBuilder};
use tokio::sync::{Mutex, OwnedMutexGuard};

use crate::analysis::Analysis;

/// Checks have threads of their own, so that lint never queues behind one.
static CHECKERS: LazyLock<Option<ThreadPool>> =
    LazyLock::new(|| ThreadPoolBuilder::new().thread_name(|_| "check".to_owned()).build().ok());

/// One state of a document: its text, its settings and its models. The default is a new document's first.
#[derive(Clone, Default)]
pub struct Revision {
    number: u64,
    schedule: Arc<Schedule>,
}

/// What the revisions of one document share.
#[derive(Default)]
struct Schedule {
    latest_revision: AtomicU64,
    checks: Queue,
    lints: Queue,
    trials: Queue,
    counts: Queue,
}

#[derive(Default)]
struct Queue {
    turn: Arc<Mutex<()>>,
    /// How many have asked for a turn so far.
    asked: AtomicU64,
}

/// Work on a model that is no part of the check, but can take as long.
#[derive(Clone, Copy)]
pub enum Work {
    /// Lint looks up in the model which data type a property has.
    Lint,
    /// Code actions try each change that they suggest.
    Trials,
    /// Completion counts the values in the model.
    Counts,
}

/// The right to do one kind of work, until it is dropped.
pub type Turn = OwnedMutexGuard<()>;

#[derive(Debug, PartialEq, Eq)]
pub enum Interrupted {
    Superseded,
    Panicked,
}

impl Revision {
    /// The revision that supersedes all so far.
    pub fn next(&self) -> Revision {
        let number = self.schedule.latest_revision.fetch_add(1, Ordering::Relaxed) + 1;
        Revision { number, schedule: self.schedule.clone() }
    }

    pub fn is_superseded(&self) -> bool {
        self.schedule.latest_revision.load(Ordering::Relaxed) != self.number
    }

    /// Waits until this revision's analysis has all its verdicts. The check goes on if the caller stops waiting.
    pub async fn check(&self, analysis: &Arc<Analysis>) -> Result<(), Interrupted> {
        let (checked, analysis) = (analysis.clone(), analysis.clone());
        self.run(move || checked.is_complete(), move |is_wanted| analysis.complete(is_wanted)).await
    }

    async fn run(
        &self,
        is_done: impl Fn() -> bool,
        check: impl FnOnce(&(dyn Fn() -> bool + Sync)) + Send + 'static,
    ) -> Result<(), Interrupted> {
        if is_done() {
            return Ok(());
        }
        let turn = self.schedule.checks.turn.clone().lock_owned().await;
        if !is_done() && !self.is_superseded() {
            let revision = self.clone();
            let job = move || {
                let started = Instant::now();
                let check = || check(&|| !revision.is_superseded());
                match &*CHECKERS {
                    Some(pool) => pool.install(check),
                    None => check(),
                }
                let end = if revision.is_superseded() { "was superseded" } else { "ended" };
                tracing::debug!("A check {end} after {:.1?}", started.elapsed());
                drop(turn);
            };
            tokio::task::spawn_blocking(job).await.map_err(|_| Interrupted::Panicked)?;
        }
        if is_done() { Ok(()) } else { Err(Interrupted::Superseded) }
    }

    /// Waits for the work of this kind that is running. There is no turn for one who has been overtaken meanwhile:
    /// the document has changed, and the same is being asked again.
    pub async fn turn(&self, work: Work) -> Option<Turn> {
        let queue = match work {
            Work::Lint => &self.schedule.lints,
            Work::Trials => &self.schedule.trials,
            Work::Counts => &self.schedule.counts,
        };
        let place = queue.asked.fetch_add(1, Ordering::Relaxed) + 1;
        let turn = queue.turn.clone().lock_owned().await;
        let is_overtaken = self.is_superseded() && queue.asked.load(Ordering::Relaxed) != place;
        if is_overtaken { None } else { Some(turn) }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicBool, AtomicUsize};

    use futures::future::join_all;
    use futures::poll;

    use super::*;

    /// A check that counts its starts, and runs until it may end or is no longer wanted.
    #[derive(Default)]
    struct Mock {
        starts: AtomicUsize,
        may_end: AtomicBool,
        is_done: AtomicBool,
    }

    async fn wait_for(revision: Revision, mock: Arc<Mock>) -> Result<(), Interrupted> {
        let running = mock.clone();
        let check = move |is_wanted: &(dyn Fn() -> bool + Sync)| {
            running.starts.fetch_add(1, Ordering::SeqCst);
            while is_wanted() && !running.may_end.load(Ordering::SeqCst) {
                std::thread::sleep(std::time::Duration::from_millis(1));
            }
            running.is_done.store(is_wanted(), Ordering::SeqCst);
        };
        revision.run(|| mock.is_done.load(Ordering::SeqCst), check).await
    }

    #[tokio::test]
    async fn all_who_wait_share_one_check_even_if_the_first_gives_up() {
        let (revision, mock) = (Revision::default(), Arc::new(Mock::default()));
        assert!(poll!(Box::pin(wait_for(revision.clone(), mock.clone()))).is_pending());
        let mut waiting = Box::pin(join_all((0..10).map(|_| wait_for(revision.clone(), mock.clone()))));
        assert!(poll!(&mut waiting).is_pending());
        mock.may_end.store(true, Ordering::SeqCst);
        assert!(waiting.await.iter().all(Result::is_ok));
        assert_eq!(mock.starts.load(Ordering::SeqCst), 1);
    }

    #[tokio::test]
    async fn an_edit_stops_the_running_check_and_skips_those_that_wait() {
        let first = Revision::default();
        let mocks: [Arc<Mock>; 3] = Default::default();
        mocks[2].may_end.store(true, Ordering::SeqCst);
        let mut running = Box::pin(wait_for(first.clone(), mocks[0].clone()));
        assert!(poll!(&mut running).is_pending());
        let (second, third) = (first.next(), first.next());
        let ends = tokio::join!(running, wait_for(second, mocks[1].clone()), wait_for(third, mocks[2].clone()));
        assert_eq!(ends, (Err(Interrupted::Superseded), Err(Interrupted::Superseded), Ok(())));
        assert_eq!(mocks.map(|mock| mock.starts.load(Ordering::SeqCst)), [1, 0, 1]);
    }

    #[tokio::test]
    async fn of_the_requests_of_a_burst_only_the_last_gets_a_turn() {
        let mut revision = Revision::default();
        let running = revision.turn(Work::Trials).await;
        let mut waiting = Vec::new();
        for _ in 0..5 {
            revision = revision.next();
            let asking = revision.clone();
            let mut request = Box::pin(async move { asking.turn(Work::Trials).await.is_some() });
            assert!(poll!(&mut request).is_pending());
            waiting.push(request);
        }
        assert!(revision.turn(Work::Counts).await.is_some());
        drop(running);
        assert_eq!(join_all(waiting).await, [false, false, false, false, true]);
    }
}
