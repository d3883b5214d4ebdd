//! The models that open documents share: read in the background, read again when an export has ended, and freed when
//! no document uses them.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, Weak};
use std::time::{Duration, Instant};

use super::poller::{LOOK_EVERY, Poller};
use super::registry::Registry;
use crate::analysis::ModelState;
use crate::ifc::{ModelError, Progress};
use crate::schema::ClassSet;
use crate::workspace::model_file::{Stamp, has_ending};
use crate::workspace::{files, lock, read_model};

/// A file that ends as a model does is read once it has not changed for this long.
const SETTLED_AFTER: Duration = Duration::from_millis(150);
/// A file that is missing, locked or cut off is taken for a running export until it has not changed for this long.
const ABANDONED_AFTER: Duration = Duration::from_secs(3);
/// The least time between two reads of a file that shows no change, such as one that another program has locked.
const RETRY_AFTER: Duration = Duration::from_secs(2);

pub enum ModelEvent<'a> {
    /// A read has begun. It is over when nobody else holds its progress.
    Reading(&'a Path, Weak<Progress>),
    /// The model's state has changed.
    Changed(&'a Path),
}

type Listener = Arc<dyn Fn(ModelEvent) + Send + Sync>;

pub struct Models {
    by_path: Registry<PathBuf, WatchedModel>,
    listener: Listener,
}

/// One model file. Documents keep it alive.
pub struct WatchedModel {
    pub path: PathBuf,
    shared: Arc<Mutex<Shared>>,
    listener: Listener,
    poller: Poller,
}

pub struct CurrentModel {
    pub state: ModelState,
    /// The file has changed since this model was read from it.
    pub is_stale: bool,
}

/// What documents and the model's thread both see.
struct Shared {
    state: ModelState,
    is_stale: bool,
    /// The classes that documents have asked for.
    wanted: ClassSet,
    task: Task,
    /// That of the read whose result counts.
    progress: Weak<Progress>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Task {
    /// Nothing is read until a document says which classes it needs.
    Wait,
    Read,
    Follow,
}

impl Models {
    pub fn new(listener: Listener) -> Models {
        Models { by_path: Registry::default(), listener }
    }

    pub fn watch(&self, path: &Path) -> Arc<WatchedModel> {
        self.by_path.get_or_create(path.to_owned(), |path| {
            let shared = Arc::new(Mutex::new(Shared::unread()));
            let mut follower = ModelFollower {
                path: path.clone(),
                shared: shared.clone(),
                listener: self.listener.clone(),
                stamp: Stamp::default(),
                changed_at: None,
                may_differ: false,
                read_at: Instant::now(),
            };
            let poller = Poller::start("model", move || follower.look());
            WatchedModel { path: path.clone(), shared, listener: self.listener.clone(), poller }
        })
    }
}

impl Shared {
    fn unread() -> Shared {
        let (state, wanted) = (ModelState::Loading, ClassSet::default());
        Shared { state, is_stale: false, wanted, task: Task::Wait, progress: Weak::new() }
    }

    fn cancel_read(&self) {
        if let Some(progress) = self.progress.upgrade() {
            progress.cancel();
        }
    }
}

impl WatchedModel {
    /// The model as it stands, without waiting. It is read again where it lacks needed classes.
    pub fn current(&self, needed: ClassSet) -> CurrentModel {
        let mut shared = lock(&self.shared);
        shared.wanted = shared.wanted | needed;
        let lacks_classes = matches!(&shared.state, ModelState::Ready(loaded) if !loaded.model.store.holds(needed));
        // A stale model is about to be read again in any case.
        if shared.task == Task::Wait || lacks_classes && !shared.is_stale {
            shared.task = Task::Read;
            self.poller.wake();
        }
        if lacks_classes {
            shared.state = ModelState::Loading;
            shared.is_stale = false;
        }
        CurrentModel { state: shared.state.clone(), is_stale: shared.is_stale }
    }

    /// Forgets the model, so that it is read anew for the classes that are needed now.
    pub fn reload(&self) {
        let forgotten = std::mem::replace(&mut *lock(&self.shared), Shared::unread());
        forgotten.cancel_read();
        (self.listener)(ModelEvent::Changed(&self.path));
    }
}

impl Drop for WatchedModel {
    fn drop(&mut self) {
        let mut shared = lock(&self.shared);
        shared.task = Task::Wait;
        shared.cancel_read();
    }
}

/// What the model's thread alone sees.
struct ModelFollower {
    path: PathBuf,
    shared: Arc<Mutex<Shared>>,
    listener: Listener,
    /// The file as it was last seen.
    stamp: Stamp,
    /// When its content last changed, if that was after the last read.
    changed_at: Option<Instant>,
    /// Another read could give another result, though the content seems the same.
    may_differ: bool,
    read_at: Instant,
}

impl ModelFollower {
    fn look(&mut self) -> Duration {
        let task = lock(&self.shared).task;
        match task {
            Task::Wait => {}
            Task::Read => {
                self.stamp = Stamp::of(&self.path);
                self.read(true);
            }
            Task::Follow => self.follow(),
        }
        if self.changed_at.is_some() { SETTLED_AFTER } else { LOOK_EVERY }
    }

    fn follow(&mut self) {
        let stamp = Stamp::of(&self.path);
        let last = std::mem::replace(&mut self.stamp, stamp);
        if stamp.content != last.content {
            return self.note_change();
        }
        self.may_differ |= stamp != last;
        match self.changed_at.map(|at| at.elapsed()) {
            Some(calm) if calm >= SETTLED_AFTER && has_ending(&self.path) => self.read(true),
            Some(calm) if calm >= ABANDONED_AFTER => self.read(false),
            None if self.may_differ && self.read_at.elapsed() >= RETRY_AFTER => self.read(false),
            _ => {}
        }
    }

    /// Documents hear of an export once, however long it takes.
    fn note_change(&mut self) {
        if self.changed_at.replace(Instant::now()).is_some() {
            return;
        }
        tracing::info!("{} has changed, and is read again when it is complete", files::display(&self.path));
        let mut shared = lock(&self.shared);
        if matches!(shared.state, ModelState::Ready(_)) {
            shared.is_stale = true;
        } else {
            shared.state = ModelState::Loading;
        }
        // Each document asks again when it hears of this, so what none needs any more is not read again.
        shared.wanted = ClassSet::default();
        drop(shared);
        (self.listener)(ModelEvent::Changed(&self.path));
    }

    fn read(&mut self, shows_progress: bool) {
        let progress = Arc::new(Progress::default());
        let token = Arc::downgrade(&progress);
        let mut shared = lock(&self.shared);
        if shared.task == Task::Wait {
            return;
        }
        shared.task = Task::Follow;
        shared.progress = token.clone();
        let wanted = shared.wanted;
        drop(shared);

        if shows_progress {
            (self.listener)(ModelEvent::Reading(&self.path, token.clone()));
        }
        let state = read_apart(&self.path, wanted, &progress);
        if matches!(state, ModelState::Failed(ModelError::Changed)) {
            return self.note_change();
        }
        self.changed_at = None;
        self.read_at = Instant::now();
        // A lock that another program holds can go without a trace on the file.
        self.may_differ = matches!(state, ModelState::Failed(ModelError::Unreadable(_)));

        let mut shared = lock(&self.shared);
        let is_same_error =
            matches!((&shared.state, &state), (ModelState::Failed(old), ModelState::Failed(new)) if old == new);
        if !shared.progress.ptr_eq(&token) || is_same_error {
            return;
        }
        let _freed_after_the_lock = std::mem::replace(&mut shared.state, state);
        shared.is_stale = false;
        drop(shared);
        (self.listener)(ModelEvent::Changed(&self.path));
    }
}

/// Reads on threads of its own, since those that wait for a slow drive can do nothing for other documents.
fn read_apart(path: &Path, wanted: ClassSet, progress: &Progress) -> ModelState {
    static READS: AtomicUsize = AtomicUsize::new(0);
    let reads = READS.fetch_add(1, Ordering::Relaxed) + 1;
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let read = || read_model(path, wanted, progress);
    let result = catch_unwind(AssertUnwindSafe(|| {
        match rayon::ThreadPoolBuilder::new().num_threads(cores.div_ceil(reads)).build() {
            Ok(pool) => pool.install(read),
            Err(_) => read(),
        }
    }));
    READS.fetch_sub(1, Ordering::Relaxed);
    result.unwrap_or(Err(ModelError::Internal)).into()
}
