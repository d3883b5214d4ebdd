//! The models that open documents share: read in the background, read again when their files change,
//! and freed when no document uses them.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::{Duration, Instant};

use dashmap::DashMap;

use super::model_file::{Stamp, read_model};
use crate::analysis::ModelState;
use crate::ifc::{ModelError, Progress};
use crate::schema::ClassSet;

/// A lock that another program holds can go without a trace on the file.
const RETRY_AFTER: Duration = Duration::from_secs(2);

pub enum Event<'a> {
    /// A read has begun. It is over when nobody else holds its progress.
    Reading(&'a Path, Weak<Progress>),
    /// The model's state has changed.
    Changed(&'a Path),
}

type Listener = Arc<dyn Fn(Event) + Send + Sync>;

pub struct ModelCache {
    models: DashMap<PathBuf, Weak<Watched>>,
    listener: Listener,
}

/// One model file. Documents keep it alive.
pub struct Watched {
    pub path: PathBuf,
    listener: Listener,
    reading: Mutex<Option<Reading>>,
}

/// The latest read of a file, running or done.
struct Reading {
    stamp: Option<Stamp>,
    wanted: ClassSet,
    started: Instant,
    progress: Weak<Progress>,
    state: ModelState,
}

impl Drop for Reading {
    fn drop(&mut self) {
        if let Some(progress) = self.progress.upgrade() {
            progress.cancel();
        }
    }
}

impl ModelCache {
    pub fn new(listener: impl Fn(Event) + Send + Sync + 'static) -> ModelCache {
        ModelCache { models: DashMap::new(), listener: Arc::new(listener) }
    }

    pub fn watch(&self, path: &Path) -> Arc<Watched> {
        self.models.retain(|_, watched| watched.strong_count() > 0);
        let mut entry = self.models.entry(path.to_owned()).or_default();
        entry.upgrade().unwrap_or_else(|| {
            let watched =
                Arc::new(Watched { path: path.to_owned(), listener: self.listener.clone(), reading: Mutex::new(None) });
            *entry = Arc::downgrade(&watched);
            watched
        })
    }

    /// Reads again every model whose file has changed. Looking is done by polling, which also works
    /// on network drives and for files that are replaced or do not exist yet.
    pub fn poll(&self) {
        let models: Vec<_> = self.models.iter().filter_map(|watched| watched.upgrade()).collect();
        models.iter().for_each(Watched::poll);
    }
}

impl Watched {
    /// The model as it stands, without waiting. It is read first where it lacks needed classes.
    pub fn state(self: &Arc<Self>, needed: ClassSet) -> ModelState {
        let mut reading = self.lock();
        match &*reading {
            None => self.read(&mut reading, needed, ModelState::Loading),
            Some(Reading { state: ModelState::Ready(loaded), wanted, .. }) if !loaded.model.store.holds(needed) => {
                let wanted = *wanted | needed;
                self.read(&mut reading, wanted, ModelState::Loading);
            }
            Some(known) => return known.state.clone(),
        }
        ModelState::Loading
    }

    /// Forgets the model, so that it is read anew for the classes that are needed now.
    pub fn reload(&self) {
        *self.lock() = None;
        (self.listener)(Event::Changed(&self.path));
    }

    fn poll(self: &Arc<Self>) {
        let stamp = Stamp::of(&self.path);
        let mut reading = self.lock();
        match &*reading {
            Some(known) if known.stamp != stamp => {
                drop(reading);
                self.reload();
            }
            Some(Reading {
                state: state @ ModelState::Failed(ModelError::Unreadable(_)),
                wanted,
                started,
                progress,
                ..
            }) if started.elapsed() > RETRY_AFTER && progress.strong_count() == 0 => {
                let (wanted, state) = (*wanted, state.clone());
                self.read(&mut reading, wanted, state);
            }
            _ => {}
        }
    }

    /// Starts a read that supersedes the last; until it ends, the model's state is `meanwhile`.
    fn read(self: &Arc<Self>, reading: &mut Option<Reading>, wanted: ClassSet, meanwhile: ModelState) {
        let progress = Arc::new(Progress::default());
        let token = Arc::downgrade(&progress);
        if matches!(meanwhile, ModelState::Loading) {
            (self.listener)(Event::Reading(&self.path, token.clone()));
        }
        *reading = Some(Reading {
            stamp: Stamp::of(&self.path),
            wanted,
            started: Instant::now(),
            progress: token.clone(),
            state: meanwhile,
        });
        let (watched, path) = (Arc::downgrade(self), self.path.clone());
        std::thread::spawn(move || {
            let result = catch_unwind(AssertUnwindSafe(|| read_model(&path, wanted, &progress)));
            let state = result.unwrap_or(Err(ModelError::Internal)).into();
            let Some(watched) = watched.upgrade() else { return };
            if let Some(reading) = watched.lock().as_mut().filter(|reading| reading.progress.ptr_eq(&token)) {
                reading.state = state;
            }
            (watched.listener)(Event::Changed(&path));
        });
    }

    fn lock(&self) -> MutexGuard<'_, Option<Reading>> {
        self.reading.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
