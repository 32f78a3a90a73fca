//! The text form of traces.

mod lexer;
mod print;
mod reader;
mod step;
#[allow(missing_docs)]
mod trace;
mod values;

pub use print::{Names, PrintedLine};
pub use reader::{Item, Reader, parse};
pub use trace::{Line, Recorded, Trace};
pub use values::parse_outcome;

/// The newest version of the trace format.
pub const FORMAT_VERSION: u32 = 1;

/// What one case may hold. Each is far above real use, and keeps hostile input quick to refuse.
pub mod limits {
    /// Elements in one list, once ranges and runs are written out; also the most a collection may grow to.
    pub const ELEMENTS: usize = 1_000_000;
    /// Rounds of one `repeat`.
    pub const ROUNDS: u32 = 100_000;
    /// Steps that take turns in one `repeat`.
    pub const LOOP_STEPS: usize = 16;
    /// Distinct handle names.
    pub const HANDLES: usize = 4096;
    /// Views of views, and splits of splits.
    pub const NESTING: usize = 256;
    /// Elements times live handles, since each handle may need its own copy.
    pub const HELD: usize = 1 << 23;
    /// Elements that one `repeat` may scan in all.
    pub const SCANNED: u64 = 1 << 28;
    /// Bytes in one line.
    pub const LINE_BYTES: usize = 16 << 20;
}
