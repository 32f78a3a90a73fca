//! Questions about a case that only our JVM driver answers. They are no part of the pipe protocol.

use seqcheck_model::Step;

/// Whether the JDK's code made this step of the process's last case.
pub(super) fn inherits(step: &Step) -> Vec<u8> {
    let (key, on, arguments) = (step.call.key(), step.on, step.call.spec().params.len());
    format!("{{\"inherits\":\"{key}\",\"on\":{on},\"arguments\":{arguments}}}\n").into_bytes()
}

/// Where in the subject's code a case throws: in the last of this many steps, or with none in the filling.
pub(super) fn place_of_throw(request: &[u8], after: usize) -> Option<Vec<u8>> {
    Some([format!("{{\"throws_after\":{after},").as_bytes(), request.strip_prefix(b"{")?].concat())
}
