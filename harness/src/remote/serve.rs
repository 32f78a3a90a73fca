//! The subject's end of the pipe, for Rust subjects.

use std::io::{BufRead, Write};

use seqcheck_model::{Feed, Outcome, Step, Subject};

use crate::codec::protocol::{DONE, Hello, MARK, Request, read_request};
use crate::run::{OfferedCalls, panic_place, silence_subject_panics};
use crate::text::printable;

/// Starts the line with which a test's child says where it panicked, before that outcome. It is no part of the protocol.
pub(super) const PANIC_PLACE: &str = "panicked at ";

/// Speaks the pipe protocol for `subject` on standard input and output, and then ends the process.
///
/// Call it from a small `main`, and the program is a subject for the command line, as `exec:COMMAND`.
pub fn serve(mut subject: impl Subject) -> ! {
    serve_any(&mut subject, false)
}

pub(super) fn serve_any(subject: &mut dyn Subject, places_panics: bool) -> ! {
    silence_subject_panics();
    #[cfg(unix)]
    exit_with_parent();
    let mut replies = Replies { text: String::new(), request: None, answered: 0, has_breached: false, places_panics };
    match OfferedCalls::of(&[subject], None, &[]) {
        Ok(offered) => replies.say(Hello::of(subject, &offered)),
        Err(error) => replies.say(Hello::refusal(&error.to_string())),
    }
    replies.flush();
    for line in std::io::stdin().lock().lines().map_while(Result::ok) {
        let request =
            read_request(&line, subject.profile()).ok_or_else(|| "the request is not in the protocol".to_owned());
        let ran = request.and_then(|mut request| {
            let init = std::mem::take(&mut request.init);
            (replies.request, replies.answered, replies.has_breached) = (Some(request), 0, false);
            subject.run(&init, &mut replies)
        });
        replies.say(ran.err().map_or(DONE.to_owned(), |cause| Hello::refusal(&cause)));
        replies.flush();
    }
    std::process::exit(0)
}

/// A subject that hangs would otherwise outlive a harness that was killed.
#[cfg(unix)]
pub(super) fn exit_with_parent() {
    let parent = std::os::unix::process::parent_id();
    let watch = move || {
        while std::os::unix::process::parent_id() == parent {
            std::thread::sleep(std::time::Duration::from_millis(200));
        }
        std::process::exit(1)
    };
    crate::run::start_thread("parent", Box::new(watch)).expect("a thread can be started");
}

struct Replies {
    text: String,
    request: Option<Request>,
    answered: usize,
    has_breached: bool,
    places_panics: bool,
}

impl Replies {
    fn say(&mut self, reply: impl std::fmt::Display) {
        use std::fmt::Write;
        let _ = writeln!(self.text, "{MARK}{reply}");
        if self.request.as_ref().is_some_and(|request| request.flush) {
            self.flush();
        }
    }

    fn say_outcome(&mut self, outcome: &Outcome) {
        if let Some(place) = panic_place::of(outcome).filter(|_| self.places_panics) {
            self.say(format_args!("{PANIC_PLACE}{}", printable(&place)));
        }
        self.say(outcome);
    }

    fn flush(&mut self) {
        let mut output = std::io::stdout().lock();
        if output.write_all(self.text.as_bytes()).and_then(|()| output.flush()).is_err() {
            std::process::exit(1);
        }
        self.text.clear();
    }
}

impl Feed for Replies {
    fn filled(&mut self, outcome: &Outcome) {
        self.say_outcome(outcome);
        self.request.take_if(|_| *outcome != Outcome::Ok);
    }

    fn step(&mut self) -> Option<&Step> {
        self.request.as_ref()?.steps.get(self.answered)
    }

    fn answer(&mut self, outcome: &Outcome) {
        // No rule permits a breach, so the harness reads no further, and the corrupt value is best left alone.
        self.has_breached = matches!(outcome, Outcome::Breach(..));
        let answers = if self.has_breached { self.batch().len() - self.answered } else { 1 };
        self.answered += answers;
        (0..answers).for_each(|_| self.say_outcome(outcome));
    }

    fn batch(&mut self) -> &[Step] {
        self.request.as_ref().map_or(&[], |request| &request.steps)
    }

    fn walk_limit(&self) -> usize {
        self.request.as_ref().map_or(0, |request| request.limit)
    }

    /// The model is at the other end. If a corrupt value takes this process down, it is started again.
    fn is_suspect(&self) -> bool {
        self.has_breached
    }
}
