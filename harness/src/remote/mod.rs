//! Subjects that run in another process, behind the protocol in `docs/protocol.md`.

mod boxes;
mod driver;
mod exec;
mod isolate;
mod jvm;
mod last_words;
mod process;
mod questions;
mod serve;
mod starter;
mod subject;
mod waiting;

pub use exec::Exec;
pub(crate) use isolate::{Isolation, isolate, isolate_and_run};
pub use jvm::Jvm;
#[cfg(feature = "cli")]
pub(crate) use process::Launch;
pub use serve::serve;
pub use subject::Remote;

pub(crate) use crate::run::DEFAULT_TIMEOUT;
