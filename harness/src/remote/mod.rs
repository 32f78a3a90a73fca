//! Subjects that run in another process, behind the protocol in `docs/protocol.md`.

mod driver;
mod exec;
mod isolate;
mod jvm;
mod process;
mod protocol;
mod serve;
mod subject;

pub use exec::Exec;
pub(crate) use isolate::{Isolation, isolate, isolate_and_run};
pub use jvm::Jvm;
#[cfg(feature = "cli")]
pub(crate) use process::Launch;
pub use serve::serve;
pub use subject::Remote;

/// How long one call may take before it counts as a hang.
pub(crate) const DEFAULT_TIMEOUT: std::time::Duration = std::time::Duration::from_secs(3);
