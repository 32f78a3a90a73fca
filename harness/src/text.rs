//! Makes a subject's text fit to show, and reads the user's seeds and times.

use std::time::Duration;

/// Longer outcomes are cut in the report. The trace has them whole.
const WIDEST_OUTCOME: usize = 160;

/// Text on one line, with nothing in it that a terminal would act on.
pub(crate) fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() }).collect()
}

pub(crate) fn clip(text: &str) -> String {
    match text.char_indices().nth(WIDEST_OUTCOME) {
        Some((cut, _)) => format!("{} ...", &text[..cut]),
        None => text.to_owned(),
    }
}

pub(crate) fn parse_seed(text: &str) -> Result<u64, String> {
    match text {
        // Short enough to type, and exact in any JSON reader.
        "random" => Ok(fastrand::u32(..).into()),
        _ => text.parse().map_err(|_| "a seed is a whole number, or `random`".to_owned()),
    }
}

pub(crate) fn parse_seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| "a time is a positive number of seconds".to_owned())
}

/// Cuts the path of a dependency's source, at the start of the text, to the like of `some-crate-1.0.0/src/lib.rs`. The
/// user's own files have relative paths, which stay whole.
pub(crate) fn short_place(text: &str) -> &str {
    let path = text.split(".rs:").next().filter(|path| std::path::Path::new(path).has_root()).unwrap_or_default();
    let package = path.rmatch_indices("src").find_map(|(at, _)| path[..at].strip_suffix(['/', '\\']));
    &text[package.and_then(|package| package.rfind(['/', '\\'])).map_or(0, |before| before + 1)..]
}
