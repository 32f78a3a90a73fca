//! The harness's end of the pipe.

mod exchange;

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::time::Duration;

use seqcheck_model::syntax::parse_outcome;
use seqcheck_model::{Call, Declaration, Elem, Extras, Feed, Origin, Outcome, Patience, Profile, Step, Subject};

use super::process::{Launch, Process};
use super::starter::{FalseStart, Starter};
use super::waiting::Waiting;
use super::{boxes, questions};
use crate::codec::protocol::Hello;
use crate::error::{Error, Result};
use exchange::Hang;

/// A subject in another process. [`Jvm`](super::Jvm) and [`Exec`](super::Exec) start one.
pub struct Remote {
    name: String,
    declaration: Declaration,
    pub(super) starter: Starter,
    hello: Hello,
    process: Option<Process>,
    waiting: Waiting,
    /// A test's child may write out of bounds, and whether that ends it depends on all that its heap has been through.
    /// So while its crash is shrunk, each script gets a new process.
    is_tests_child: bool,
    /// A process makes all the steps of a case, even after one has failed, and this one has hung or crashed in those. So each
    /// outcome is asked for by itself, and the case is left at its failure.
    hangs_after_failing: bool,
    /// How many outcomes of this case the feed has had, that of the filling among them.
    passed_on: usize,
    /// Where it has panicked in this case, by the index of the outcome.
    panic_places: HashMap<usize, String>,
    /// What was noticed on the way, such as that it prints.
    noticed: Vec<String>,
    caveats: Vec<String>,
    /// Keeps alive whatever the command needs, such as a temporary folder.
    pub(super) keep: Option<crate::scratch::ScratchFolder>,
    pub(super) is_our_jvm_driver: bool,
    /// How many steps of the last case were judged, if the last of them threw.
    threw_after: Option<usize>,
    /// The last case looks like one that shows `==` on boxed integers.
    has_equal_boxes: bool,
    request: Vec<u8>,
    last_hang: Option<Hang>,
}

impl Remote {
    pub(super) fn try_start(name: &str, launch: Launch, timeout: Duration) -> std::result::Result<Remote, FalseStart> {
        let (starter, process, hello) = Starter::start(launch)?;
        let (name, process) = (name.to_owned(), Some(process));
        Ok(Remote {
            name,
            declaration: Declaration::default(),
            starter,
            hello,
            process,
            waiting: Waiting::new(timeout),
            is_tests_child: false,
            hangs_after_failing: false,
            passed_on: 0,
            panic_places: HashMap::new(),
            noticed: Vec::new(),
            caveats: Vec::new(),
            keep: None,
            is_our_jvm_driver: false,
            threw_after: None,
            has_equal_boxes: false,
            request: Vec::new(),
            last_hang: None,
        })
    }

    pub(crate) fn start(name: &str, launch: Launch, timeout: Duration) -> Result<Remote> {
        Remote::try_start(name, launch, timeout).map_err(|trouble| Error::at(name, trouble.into_cause()))
    }

    /// Takes over what a greeting cannot carry, such as the meanings of a subject's own calls.
    pub(super) fn stand_in_for(&mut self, subject: &dyn Subject) {
        (self.declaration, self.hello.profile) = (subject.declaration(), subject.profile().clone());
        self.noticed.extend(subject.remarks());
        self.caveats = subject.caveats();
        self.is_tests_child = true;
    }

    #[cfg(feature = "cli")]
    pub(crate) fn java_source(&self) -> Option<&str> {
        self.hello.source.as_deref()
    }

    #[cfg(feature = "cli")]
    pub(crate) fn java_types(&self) -> &[String] {
        &self.hello.java_types
    }

    /// A process that does not answer is ended.
    fn ask_jvm(&mut self, question: &[u8]) -> Option<Outcome> {
        let mut process = self.process.take_if(|_| self.is_our_jvm_driver)?;
        process.allow(Some(self.waiting.timeout));
        process.send(question);
        let answer = parse_outcome(&process.reply().ok()?).ok()?;
        process.allow(None);
        self.process = Some(process);
        Some(answer)
    }

    pub(super) fn notice(&mut self, remark: String) {
        if !self.noticed.contains(&remark) {
            self.noticed.push(remark);
        }
    }
}

impl Subject for Remote {
    fn name(&self) -> &str {
        &self.name
    }

    fn profile(&self) -> &Profile {
        &self.hello.profile
    }

    fn required_profile(&self) -> Option<&Profile> {
        self.hello.required.as_ref()
    }

    fn offers(&self, origin: Origin, call: Call) -> bool {
        self.hello.offers(origin, call)
    }

    fn extras(&self, origin: Origin, call: Call) -> Extras {
        self.hello.extras(origin, call)
    }

    fn declaration(&self) -> Declaration {
        self.declaration.clone()
    }

    fn init_sizes(&self) -> RangeInclusive<usize> {
        self.hello.sizes.clone()
    }

    fn run(&mut self, init: &[Elem], feed: &mut dyn Feed) -> std::result::Result<(), String> {
        self.passed_on = 0;
        let outcomes = self.outcomes(init, feed)?;
        self.pass_on(&outcomes, feed);
        let judged = self.passed_on - 1;
        let has_thrown = matches!(outcomes.get(judged), Some(Outcome::Throws(_) | Outcome::ThrowsOther(_)));
        self.threw_after = has_thrown.then_some(judged);
        self.has_equal_boxes = self.is_our_jvm_driver && boxes::needs_equal_boxes(init, feed.batch());
        Ok(())
    }

    fn remarks(&self) -> Vec<String> {
        let printed = self.process.as_ref().and_then(Process::first_output);
        let printed =
            printed.map(|line| format!("it printed output of its own, which was ignored, starting with: {line}"));
        self.hello.notes.iter().chain(&self.noticed).cloned().chain(printed).collect()
    }

    fn caveats(&self) -> Vec<String> {
        self.caveats.clone()
    }

    fn remark_on_last_call(&mut self) -> Option<String> {
        let Some(steps) = self.threw_after else { return self.has_equal_boxes.then(|| boxes::REMARK.to_owned()) };
        let question = questions::place_of_throw(&self.request, steps)?;
        let Outcome::Text(place) = self.ask_jvm(&question)? else { return None };
        Some(format!("it was thrown in {}", crate::text::printable(&place)))
    }

    fn inherits(&mut self, step: &Step) -> bool {
        self.ask_jvm(&questions::inherits(step)) == Some(Outcome::Bool(true))
    }

    fn runs_elsewhere(&self) -> bool {
        true
    }

    fn set_patience(&mut self, patience: Patience) {
        self.waiting.set_patience(patience);
    }
}
