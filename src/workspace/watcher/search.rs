//! Keeping the files that a pattern names current, at a cost that does not grow with the folder.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::poller::{LOOK_EVERY, Poller};
use super::registry::Registry;
use crate::text::{count, quote};
use crate::workspace::search::Search;
use crate::workspace::{files, lock, paths};

/// The pause that each folder looked at and each entry listed must earn. Either takes a few microseconds, so all
/// searches together take less than a hundredth of a core, and a larger folder is searched less often instead.
const PAUSE_FOR_EACH: Duration = Duration::from_micros(700);
/// A slow drive costs no processor time, but is not to be kept busy either.
const MAX_PAUSE_FOR_SLOWNESS: Duration = Duration::from_secs(5);
/// An exporter often deletes a model before it writes the next.
const KEEP_MISSING_FOR: Duration = Duration::from_secs(2);

#[derive(Default)]
pub struct Searches {
    by_pattern: Registry<(String, PathBuf), WatchedSearch>,
    /// Each running search holds this, so its count tells among how many the time is shared.
    running: Arc<()>,
}

pub struct WatchedSearch {
    result: Arc<SearchResult>,
    _poller: Poller,
}

#[derive(Default)]
struct SearchResult {
    /// None until the first run has ended.
    files: Mutex<Option<Vec<PathBuf>>>,
    is_known: Condvar,
}

impl Searches {
    pub fn watch(&self, pattern: &str, base: &Path) -> Arc<WatchedSearch> {
        self.by_pattern.get_or_create(shared_form(pattern, base), |(pattern, base)| {
            let result = Arc::new(SearchResult::default());
            let mut follower = SearchFollower {
                search: Search::new(pattern, base),
                pattern: pattern.clone(),
                base: base.clone(),
                result: result.clone(),
                running: self.running.clone(),
                list_all_at: Instant::now(),
                last_seen: BTreeMap::new(),
            };
            WatchedSearch { result, _poller: Poller::start("search", move || follower.look()) }
        })
    }
}

/// The same pattern and base for settings in different folders that mean the same, as `../*.ifc` does.
fn shared_form(pattern: &str, base: &Path) -> (String, PathBuf) {
    let pattern = pattern.replace('\\', "/");
    if Path::new(&pattern).is_absolute() {
        return (pattern, PathBuf::new());
    }
    let (mut rest, mut base) = (pattern.as_str(), base.to_owned());
    while let Some((step @ ("." | ".."), below)) = rest.split_once('/') {
        base.push(step);
        rest = below.trim_start_matches('/');
    }
    (rest.to_owned(), paths::normalise(&base))
}

impl WatchedSearch {
    /// What the search last found, as [`expand`](crate::workspace::search::expand) gives it. None if the first run
    /// does not end within `patience`.
    pub fn files(&self, patience: Duration) -> Option<Vec<PathBuf>> {
        let waited =
            self.result.is_known.wait_timeout_while(lock(&self.result.files), patience, |files| files.is_none());
        waited.unwrap_or_else(PoisonError::into_inner).0.clone()
    }
}

struct SearchFollower {
    search: Search,
    pattern: String,
    base: PathBuf,
    result: Arc<SearchResult>,
    running: Arc<()>,
    /// When every folder is listed again, whether it seems changed or not.
    list_all_at: Instant,
    last_seen: BTreeMap<PathBuf, Instant>,
}

impl SearchFollower {
    fn look(&mut self) -> Duration {
        let started = Instant::now();
        let lists_all = started >= self.list_all_at;
        if lists_all {
            self.search.forget_listings();
        }
        let found = self.search.run();
        let (now, took) = (Instant::now(), started.elapsed());
        if lock(&self.result.files).is_none() {
            let (files, folders) =
                (count(found.files.len(), "file", "files"), count(found.folders as usize, "folder", "folders"));
            let (pattern, base) = (quote(&self.pattern), files::display(&self.base));
            tracing::info!("Found {files} for {pattern} from {base}, in {folders} and {took:.1?}");
        }
        self.last_seen.extend(found.files.into_iter().map(|file| (file, now)));
        self.last_seen.retain(|_, seen| now - *seen < KEEP_MISSING_FOR);
        let mut files: Vec<_> = self.last_seen.keys().cloned().collect();
        if files.is_empty() {
            files.push(paths::resolve(&self.pattern, &self.base));
        }
        *lock(&self.result.files) = Some(files);
        self.result.is_known.notify_all();

        let searches = Arc::strong_count(&self.running).saturating_sub(1).max(1) as u32;
        let pause_for = |amount: u32| PAUSE_FOR_EACH.saturating_mul(amount).saturating_mul(searches);
        if lists_all {
            self.list_all_at = now + pause_for(found.entries);
        }
        pause_for(found.folders).max(LOOK_EVERY).max((took * 10).min(MAX_PAUSE_FOR_SLOWNESS))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn settings_that_mean_the_same_folder_share_one_search() {
        let (top, searches) = (tempfile::tempdir().unwrap(), Searches::default());
        let first = searches.watch("**/*.ifc", top.path());
        assert!(Arc::ptr_eq(&first, &searches.watch(r"..\.\**\*.ifc", &top.path().join("mep"))));
        assert!(!Arc::ptr_eq(&first, &searches.watch("**/*.ifc", &top.path().join("mep"))));
    }
}
