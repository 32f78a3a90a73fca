//! Traces in files: reading, judging, replaying and saving them.

mod decode;
mod file;
mod replay;
mod store;
mod verify;

pub(crate) use file::{Case, TraceFile, no_cases, trace_files};
pub(crate) use replay::{Replay, adapt};
pub(crate) use store::{Store, file_name, write_new};
pub(crate) use verify::{Verified, verify};
