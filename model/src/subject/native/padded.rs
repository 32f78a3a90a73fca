//! Room around a sequence under test.

use std::mem::MaybeUninit;

/// A sequence that keeps its elements inline, and overruns them a little, writes here and not over the heap's
/// own records. The model then gets to report it.
#[repr(C)]
pub(super) struct Padded<S> {
    before: MaybeUninit<[u8; 128]>,
    pub sequence: S,
    after: MaybeUninit<[u8; 512]>,
}

impl<S> Padded<S> {
    /// Boxed, so that it never moves.
    pub fn new(sequence: S) -> Box<Self> {
        Box::new(Padded { before: MaybeUninit::uninit(), sequence, after: MaybeUninit::uninit() })
    }
}
