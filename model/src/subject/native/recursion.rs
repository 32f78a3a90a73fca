//! Notices that elements are dropped by a recursion, as those of a linked list with no `Drop` of its own are.
//!
//! Such a list overflows the stack only at a size that a check may never reach. But at any size, each of its drops is
//! made a fixed distance further along the stack than the one before.

/// More drops than any balanced tree has levels.
const TELLING_RUN: u32 = 500;

pub(super) const REMARK: &str = "it drops its elements by a recursion, one call deeper for each, which overflows the stack once \
                                 there are enough of them; a loop does not";

pub(super) struct DropDepths {
    /// Where the last two drops were made. Each is compared with the last but one, since a map drops a key and a value
    /// on each level.
    last: usize,
    last_but_one: usize,
    stride: usize,
    run: u32,
    has_recursed: bool,
}

impl DropDepths {
    pub const NONE: DropDepths = DropDepths { last: 0, last_but_one: 0, stride: 0, run: 0, has_recursed: false };

    #[inline]
    pub fn note_drop(&mut self) {
        let place = place_on_stack();
        let stride = place.wrapping_sub(self.last_but_one);
        self.run = if stride == self.stride && stride != 0 { self.run + 1 } else { 0 };
        // A panic breaks off even a `Drop` that loops, and leaves the rest to a recursion.
        self.has_recursed |= self.run >= TELLING_RUN && !std::thread::panicking();
        (self.last_but_one, self.last, self.stride) = (self.last, place, stride);
    }

    /// Never under a sanitizer that gives each local a new address, where the places say nothing of the depth.
    pub fn show_recursion(&self) -> bool {
        self.has_recursed && place_on_stack() == place_on_stack()
    }
}

#[inline(never)]
fn place_on_stack() -> usize {
    let local = 0_u8;
    std::hint::black_box(&raw const local) as usize
}
