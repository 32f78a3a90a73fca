//! Where in its source a Rust subject last panicked. An outcome has only the message.

use std::cell::RefCell;
use std::panic::PanicHookInfo;

use seqcheck_model::Outcome;

thread_local! {
    /// The latest panic as std prints it: `panicked at PLACE:`, and the message on the next line.
    static LATEST: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Returns the panic's text.
pub(super) fn note(panic: &PanicHookInfo<'_>) -> String {
    let text = panic.to_string();
    let _ = LATEST.try_with(|latest| latest.borrow_mut().clone_from(&text));
    text
}

/// For a panic in another process, whose outcome is about to be judged.
pub(crate) fn note_elsewhere(place: Option<&str>) {
    LATEST.set(place.map_or(String::new(), |place| format!("panicked at {place}:\n")));
}

/// The place of the latest panic, if that gave this outcome.
pub(crate) fn of(outcome: &Outcome) -> Option<String> {
    let (Outcome::Panics(given), latest) = (outcome, LATEST.take()) else { return None };
    let (place, message) = latest.strip_prefix("panicked at ")?.split_once(":\n")?;
    given.contains(message).then(|| place.to_owned())
}

/// A place within std or seqcheck says nothing of the subject. A method that tracks its caller, as `index` does, gives one.
pub(crate) fn is_in_subject(place: &str) -> bool {
    !place.starts_with("/rustc/") && !place.contains(seqcheck_model::FILE_OF_DRIVERS.trim_end_matches("mod.rs"))
}
