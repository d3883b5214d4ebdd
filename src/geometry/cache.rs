//! A model's meshes, made once.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

use super::{Meshes, Shortfall};

pub struct MeshCache {
    /// No other cache of this process has the same.
    pub serial: u64,
    meshes: OnceLock<Meshes>,
    /// Held while they are being made, so that two pictures start one mesher.
    making: Mutex<()>,
}

impl Default for MeshCache {
    fn default() -> MeshCache {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        MeshCache { serial: NEXT.fetch_add(1, Ordering::Relaxed), meshes: OnceLock::new(), making: Mutex::new(()) }
    }
}

impl MeshCache {
    pub fn get(&self) -> Option<&Meshes> {
        self.meshes.get()
    }

    /// Makes the meshes, unless they are there. What a cancelled run has made is not kept.
    pub fn fill(&self, make: impl FnOnce() -> Meshes) {
        let _making = self.making.lock().unwrap_or_else(PoisonError::into_inner);
        if self.meshes.get().is_none() {
            let meshes = make();
            if meshes.shortfall != Some(Shortfall::Cancelled) {
                self.meshes.get_or_init(|| meshes);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn meshes_are_made_again_only_after_a_cancellation() {
        let cache = MeshCache::default();
        for shortfall in [Shortfall::Cancelled, Shortfall::Stopped, Shortfall::Changed] {
            cache.fill(|| Meshes { shortfall: Some(shortfall), ..Meshes::default() });
        }
        assert_eq!(cache.get().unwrap().shortfall, Some(Shortfall::Stopped));
    }
}
