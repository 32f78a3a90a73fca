//! Starts threads that nobody joins.

use std::io;
use std::thread::{Builder, JoinHandle};

/// The work is boxed, since std compiles much code for each type of closure that a thread is given.
pub(crate) fn start_thread(name: &str, work: Box<dyn FnOnce() + Send>) -> io::Result<JoinHandle<()>> {
    Builder::new().name(format!("seqcheck-{name}")).spawn(work)
}
