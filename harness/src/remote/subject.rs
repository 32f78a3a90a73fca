//! The harness's end of the pipe.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::time::{Duration, Instant};

use seqcheck_model::syntax::parse_outcome;
use seqcheck_model::{
    Breach, Call, Declaration, Elem, Extras, Feed, Origin, Outcome, Patience, Profile, Step, Subject,
};

use super::process::{Launch, Process, Silence};
use super::questions;
use super::serve::PANIC_PLACE;
use crate::codec::protocol::{DONE, Hello, MARK, write_request};
use crate::error::{Error, Result};
use crate::interrupt::interrupted;
use crate::run::panic_place;
use crate::tuning::{
    COST_OF_GIVING_UP, IMPATIENT, MOST_TIMES_THE_LIMIT, SIZE_WITH_TWICE_THE_TIME, STARTING_CREDIT, WHOLE_CASE,
};

const STARTING: Duration = Duration::from_secs(30);

const AFTER_A_CASE: &str = "after the last step of a case, it";

/// A subject in another process. [`Jvm`](super::Jvm) and [`Exec`](super::Exec) start one.
pub struct Remote {
    name: String,
    declaration: Declaration,
    pub(super) launch: Launch,
    hello: Hello,
    /// The text of `hello`.
    greeting: String,
    process: Option<Process>,
    timeout: Duration,
    patience: Patience,
    credit: u64,
    /// A test's child may write out of bounds, and whether that ends it depends on all that its heap has been through.
    /// So while its crash is shrunk, each script gets a new process.
    is_tests_child: bool,
    /// A process makes all the steps of a case, even after one has failed, and this one has hung or crashed in those. So each
    /// outcome is asked for by itself, and the case is left at its failure.
    hangs_after_failing: bool,
    /// A step has had its full time, and has not returned.
    has_hung: bool,
    /// How many outcomes of this case the feed has had, that of the filling among them.
    passed_on: usize,
    /// Where it has panicked in this case, by the index of the outcome.
    panic_places: HashMap<usize, String>,
    /// What was noticed on the way, such as that it prints.
    noticed: Vec<String>,
    /// Keeps alive whatever the command needs, such as a temporary folder.
    pub(super) keep: Option<crate::scratch::ScratchFolder>,
    pub(super) is_our_jvm_driver: bool,
    /// How many steps of the last case were judged, if the last of them threw.
    threw_after: Option<usize>,
    request: Vec<u8>,
    last_hang: Option<Hang>,
}

/// A case that was given its full time, up to the step that did not return. A failure is run again to see whether it is
/// only a broken guess, which would mean the same wait for the same answer.
struct Hang {
    init: Vec<Elem>,
    steps: Vec<Step>,
    outcomes: Vec<Outcome>,
}

/// Why a process did not start: for a reason that it gave, or with no word.
pub(super) enum FalseStart {
    Refused(String),
    Silent(String),
}

impl FalseStart {
    pub fn into_cause(self) -> String {
        let (FalseStart::Refused(cause) | FalseStart::Silent(cause)) = self;
        cause
    }
}

/// Starts the process, and returns it with its greeting.
fn greet(launch: &Launch) -> std::result::Result<(Process, String), FalseStart> {
    let mut process = Process::start(launch)
        .map_err(|cause| FalseStart::Refused(format!("cannot run `{}`: {cause}", launch.program.display())))?;
    process.allow(Some(STARTING));
    let hello = match process.reply() {
        Ok(line) => line.into_owned(),
        Err(Silence::Ended(how)) => return Err(FalseStart::Silent(format!("it ended before its greeting ({how})"))),
        Err(Silence::TimedOut) => {
            return Err(FalseStart::Silent(format!(
                "no greeting, a line starting `{MARK}`, came within {} s",
                STARTING.as_secs()
            )));
        }
    };
    process.allow(None);
    // Start-up chatter is not the subject's doing.
    process.take_first_output();
    Ok((process, hello))
}

impl Remote {
    pub(super) fn try_start(name: &str, launch: Launch, timeout: Duration) -> std::result::Result<Remote, FalseStart> {
        let (process, greeting) = greet(&launch)?;
        let hello = Hello::parse(&greeting).map_err(FalseStart::Refused)?;
        let (name, process) = (name.to_owned(), Some(process));
        Ok(Remote {
            name,
            declaration: Declaration::default(),
            launch,
            hello,
            greeting,
            process,
            timeout,
            patience: Patience::Full,
            credit: STARTING_CREDIT,
            is_tests_child: false,
            hangs_after_failing: false,
            has_hung: false,
            passed_on: 0,
            panic_places: HashMap::new(),
            noticed: Vec::new(),
            keep: None,
            is_our_jvm_driver: false,
            threw_after: None,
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
        self.is_tests_child = true;
    }

    #[cfg(feature = "cli")]
    pub(crate) fn java_source(&self) -> Option<&str> {
        self.hello.source.as_deref()
    }

    fn restart(&self) -> std::result::Result<Process, String> {
        if interrupted() {
            return Err("the run was interrupted".to_owned());
        }
        let (process, greeting) = greet(&self.launch).map_err(FalseStart::into_cause)?;
        // Parsing it is slow in a debug build, and shrinking a crash takes thousands of restarts.
        if greeting != self.greeting {
            Hello::parse(&greeting)?;
        }
        Ok(process)
    }

    /// The outcome of the filling and of each step, and why they stopped short, if they did. `judged` are those that
    /// the feed has had from another process. The case ends where this one differs, as the two cannot be mixed.
    fn exchange(
        &mut self,
        init: &[Elem],
        feed: &mut dyn Feed,
        stepwise: bool,
        may_give_up: bool,
        judged: &[Outcome],
    ) -> std::result::Result<(Vec<Outcome>, Option<Silence>), String> {
        let mut process = match self.process.take().map_or_else(|| self.restart(), Ok) {
            Ok(process) => process,
            // Nothing starts after Ctrl-C, and an error would lose the report on what was found before it.
            Err(_) if interrupted() => return Ok((Vec::new(), Some(Silence::TimedOut))),
            Err(cause) => return Err(format!("it could not be restarted: {cause}")),
        };
        // A case always gets a moment, so that one with a hang can reach it again. A call that has begun is awaited.
        let time_left = feed.deadline().map_or(Duration::MAX, |end| end.saturating_duration_since(Instant::now()));
        let time_left = time_left.max(IMPATIENT);
        let (limit, steps) = (feed.walk_limit(), feed.batch());
        let time = Some(if stepwise { self.limit(init, steps) } else { WHOLE_CASE.min(self.timeout).min(time_left) });
        self.request.clear();
        self.panic_places.clear();
        write_request(&mut self.request, init, steps, stepwise, limit, &self.hello.profile);
        process.allow(time);
        process.send(&self.request);
        let (steps, start) = (steps.len(), Instant::now());
        let (mut outcomes, mut is_settled) = (Vec::with_capacity(steps + 1), false);
        loop {
            match process.reply() {
                Ok(reply) if reply == DONE => break,
                Ok(reply) if reply.starts_with(PANIC_PLACE) && self.is_tests_child => {
                    self.panic_places.insert(outcomes.len(), reply[PANIC_PLACE.len()..].to_owned());
                    continue;
                }
                Ok(reply) if outcomes.len() <= steps => {
                    let garbled = |cause| format!("it replied `{}`: {cause}", crate::text::clip(&reply));
                    let outcome = parse_outcome(&reply);
                    outcomes
                        .push(outcome.map_err(|cause| Hello::refusal_in(&reply).unwrap_or_else(|| garbled(cause)))?);
                }
                Ok(_) => return Err(format!("it replied more often than the {} step(s) call for", steps)),
                Err(silence) => return Ok((outcomes, Some(silence).filter(|_| !is_settled))),
            }
            if judged.get(outcomes.len() - 1).is_some_and(|earlier| Some(earlier) != outcomes.last()) {
                return Ok((judged.to_vec(), None));
            }
            is_settled |= stepwise && !self.pass_on(&outcomes, feed) && outcomes.len() <= steps;
            if is_settled && self.is_tests_child {
                // A test's child starts again in a moment, where a JVM is worth a short wait.
                self.hangs_after_failing |= self.patience != Patience::ShortSteps;
                return Ok((outcomes, None));
            } else if stepwise && start.elapsed() > time_left {
                return Ok((outcomes, None));
            } else if may_give_up && start.elapsed() > WHOLE_CASE {
                self.credit -= COST_OF_GIVING_UP;
                self.notice("a very slow case was left unfinished; --cases without --time finishes all".to_owned());
                return Ok((outcomes, None));
            } else if stepwise {
                process.allow(if is_settled { Some(IMPATIENT) } else { time });
            }
        }
        if outcomes.len() <= steps && outcomes.first().is_none_or(|filled| *filled == Outcome::Ok) {
            return Err(format!(
                "it said `{DONE}` after {} replies, for the filling and {} step(s)",
                outcomes.len(),
                steps
            ));
        }
        process.allow(None);
        self.process = Some(process);
        self.credit += 1;
        Ok((outcomes, None))
    }

    /// Gives the feed the outcomes that it has not had yet, and says whether it wants more.
    fn pass_on(&mut self, outcomes: &[Outcome], feed: &mut dyn Feed) -> bool {
        if self.passed_on == 0 {
            self.note_panic_place();
            feed.filled(outcomes.first().unwrap_or(&Outcome::Ok));
            self.passed_on = 1;
        }
        while let (Some(_), Some(outcome)) = (feed.step(), outcomes.get(self.passed_on)) {
            self.note_panic_place();
            feed.answer(outcome);
            self.passed_on += 1;
        }
        feed.step().is_some()
    }

    /// For the outcome that is passed on next.
    fn note_panic_place(&self) {
        panic_place::note_elsewhere(self.panic_places.get(&self.passed_on).map(String::as_str));
    }

    /// A process that does not answer is ended.
    fn ask_jvm(&mut self, question: &[u8]) -> Option<Outcome> {
        let mut process = self.process.take_if(|_| self.is_our_jvm_driver)?;
        process.allow(Some(self.timeout));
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

    fn is_impatient(&self) -> bool {
        self.patience == Patience::ShortSteps || (self.patience == Patience::OneHang && self.has_hung)
    }

    /// How long each step of this case may take.
    fn limit(&self, init: &[Elem], steps: &[Step]) -> Duration {
        if self.is_impatient() {
            return IMPATIENT.min(self.timeout);
        }
        let size = (init.len() + steps.iter().map(|step| step.args.values.len()).max().unwrap_or(0)) as u64;
        let times = 1 + size.pow(2) / SIZE_WITH_TWICE_THE_TIME.pow(2);
        self.timeout.saturating_mul(times.min(MOST_TIMES_THE_LIMIT) as u32)
    }

    /// The outcome of the filling and of each step that was made. A hang or a crash is the last of them.
    fn outcomes(&mut self, init: &[Elem], feed: &mut dyn Feed) -> std::result::Result<Vec<Outcome>, String> {
        let stepwise = self.is_impatient();
        let may_give_up = self.patience == Patience::ShortCases && self.credit >= COST_OF_GIVING_UP;
        let starts_stepwise = stepwise || self.hangs_after_failing;
        // An earlier case may have spoilt its heap, so only a new process shows that this one hangs or crashes.
        let may_be_spoilt = self.is_tests_child && self.process.is_some();
        let (mut outcomes, mut silence) =
            self.exchange(init, feed, starts_stepwise, starts_stepwise && may_give_up, &[])?;
        if silence.is_some() && (!starts_stepwise || may_be_spoilt) && !interrupted() {
            let is_slow = matches!(silence, Some(Silence::TimedOut));
            (outcomes, silence) =
                self.exchange(init, feed, true, is_slow && may_give_up, &outcomes[..self.passed_on])?;
        }
        if self.patience == Patience::ShortSteps && self.is_tests_child {
            self.process = None;
        }
        // After Ctrl-C, the silence is the harness's own doing.
        let breach = silence.filter(|_| !interrupted()).map(|silence| match silence {
            Silence::TimedOut => {
                Outcome::Breach(Breach::Hang, format!("no reply within {:?}", self.limit(init, feed.batch())).into())
            }
            Silence::Ended(how) => Outcome::Breach(Breach::Crash, how.into()),
        });
        if let Some(breach) = breach.as_ref().filter(|_| outcomes.len() > feed.batch().len()) {
            // A corrupt heap ends the process with other words each time.
            if !self.noticed.iter().any(|remark| remark.starts_with(AFTER_A_CASE)) {
                self.notice(format!("{AFTER_A_CASE} {breach}"));
            }
        }
        outcomes.extend(breach);
        if let (false, [done @ .., Outcome::Breach(Breach::Hang, _)]) = (stepwise, &outcomes[..]) {
            self.has_hung = true;
            let steps = feed.batch().get(..done.len()).map(<[Step]>::to_vec);
            self.last_hang = steps.map(|steps| Hang { init: init.to_vec(), steps, outcomes: outcomes.clone() });
        }
        Ok(outcomes)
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
        let known = self.last_hang.take().filter(|hang| hang.init == init && feed.batch().starts_with(&hang.steps));
        let outcomes = known.map_or_else(|| self.outcomes(init, feed), |hang| Ok(hang.outcomes))?;
        self.pass_on(&outcomes, feed);
        let judged = self.passed_on - 1;
        let has_thrown = matches!(outcomes.get(judged), Some(Outcome::Throws(_) | Outcome::ThrowsOther(_)));
        self.threw_after = has_thrown.then_some(judged);
        Ok(())
    }

    fn remarks(&self) -> Vec<String> {
        let printed = self.process.as_ref().and_then(Process::first_output);
        let printed =
            printed.map(|line| format!("it printed output of its own, which was ignored, starting with: {line}"));
        self.hello.notes.iter().chain(&self.noticed).cloned().chain(printed).collect()
    }

    fn remark_on_last_call(&mut self) -> Option<String> {
        let question = questions::place_of_throw(&self.request, self.threw_after?)?;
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
        self.patience = patience;
    }
}
