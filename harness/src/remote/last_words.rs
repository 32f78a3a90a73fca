//! Picks the cause of a process's end out of what it last printed.

use crate::text::short_place;

const PANIC: &str = "panicked at ";

pub(super) fn last_words(output: &str) -> Option<String> {
    let is_telling = |line: &&str| !line.is_empty() && !line.contains("RUST_BACKTRACE");
    let lines: Vec<&str> = output.lines().map(str::trim).filter(is_telling).collect();
    // Std's last line is the same for every panic that cannot unwind, and the first panic is the one that matters.
    let panic =
        lines.iter().find_map(|line| line.strip_prefix(PANIC)).map(|panic| format!("{PANIC}{}", short_place(panic)));
    panic.or_else(|| (!lines.is_empty()).then(|| lines[lines.len().saturating_sub(2)..].join(" / ")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_panic_is_kept_with_no_more_of_its_path_than_names_the_crate() {
        let output = "hello\npanicked at /a/b/list-0.2.0/src/lib.rs:2:7: no a/b/c/d\npanicked at src/x.rs:1:1: again\n";
        assert_eq!(last_words(output).unwrap(), "panicked at list-0.2.0/src/lib.rs:2:7: no a/b/c/d");
        assert_eq!(last_words("panicked at src/x.rs:1:1: no").unwrap(), "panicked at src/x.rs:1:1: no");
    }

    #[test]
    fn other_output_is_cut_to_its_last_two_lines() {
        assert_eq!(last_words("a\nb\n\nc\nnote: run with `RUST_BACKTRACE=1`\n").unwrap(), "b / c");
        assert_eq!(last_words("\n"), None);
    }
}
