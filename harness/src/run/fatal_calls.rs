//! The calls that a search no longer makes, because the subject has hung or crashed with them.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use seqcheck_model::Call;

/// By row. All the workers of a search share it, and it changes only between rounds.
#[derive(Clone)]
pub(crate) struct FatalCalls(Arc<[AtomicBool]>);

impl FatalCalls {
    pub(super) fn none_of(rows: usize) -> FatalCalls {
        FatalCalls((0..rows).map(|_| AtomicBool::new(false)).collect())
    }

    /// Says whether the call is new.
    pub fn add(&self, call: Call) -> bool {
        !self.0[call.row()].swap(true, Relaxed)
    }

    #[inline(always)]
    pub(super) fn has(&self, call: Call) -> bool {
        self.0[call.row()].load(Relaxed)
    }
}
