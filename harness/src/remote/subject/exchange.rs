//! Sends one case to the process, and reads what comes of it.

use std::time::{Duration, Instant};

use seqcheck_model::syntax::parse_outcome;
use seqcheck_model::{Breach, Elem, Feed, Outcome, Step};

use super::Remote;
use crate::codec::protocol::{DONE, Hello, write_request};
use crate::interrupt::interrupted;
use crate::remote::process::Silence;
use crate::remote::serve::PANIC_PLACE;
use crate::run::panic_place;
use crate::tuning::{IMPATIENT, WHOLE_CASE};

const AFTER_A_CASE: &str = "after the last step of a case, it";

/// How the outcomes of a case are waited for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wait {
    /// They come together, within one limit.
    WholeCase,
    /// Each comes by itself, within a limit of its own.
    Stepwise,
    /// As `Stepwise`, but a slow case is left unfinished.
    StepwiseUnlessSlow,
    /// As `Stepwise`, but the last step has just had its full time, and so gets only a moment.
    StepwiseToAHang,
}

impl Wait {
    fn stepwise(may_give_up: bool) -> Wait {
        if may_give_up { Wait::StepwiseUnlessSlow } else { Wait::Stepwise }
    }
}

/// A case up to the step that did not return. A failure is run again to see whether it is only a broken guess, which
/// would mean the same wait for the same answer.
pub(super) struct Hang {
    init: Vec<Elem>,
    steps: Vec<Step>,
    outcomes: Vec<Outcome>,
    had_full_time: bool,
}

impl Hang {
    /// Under another profile, the content is read after other steps, and the steps that were skipped are gone.
    fn is_repeated_by(&self, steps: &[Step]) -> bool {
        let mut earlier = self.steps.iter();
        self.steps.last() == steps.last()
            && steps.iter().filter(|step| step.writes()).all(|step| earlier.any(|it| it == step))
    }
}

impl Remote {
    /// The outcome of the filling and of each step that was made. A hang or a crash is the last of them.
    pub(super) fn outcomes(&mut self, init: &[Elem], feed: &mut dyn Feed) -> Result<Vec<Outcome>, String> {
        let (is_impatient, may_give_up) = (self.waiting.is_impatient(), self.waiting.may_give_up());
        let last_hang = self.last_hang.take().filter(|hang| hang.init == init && (hang.had_full_time || is_impatient));
        if let Some(hang) = last_hang.as_ref().filter(|hang| feed.batch().starts_with(&hang.steps)) {
            return Ok(hang.outcomes.clone());
        }
        let wait = if last_hang.is_some_and(|hang| hang.is_repeated_by(feed.batch())) {
            Wait::StepwiseToAHang
        } else if self.waiting.expects_silence() || self.hangs_after_failing {
            Wait::stepwise(may_give_up)
        } else {
            Wait::WholeCase
        };
        // An earlier case may have spoilt its heap, so only a new process shows that this one hangs or crashes.
        let may_be_spoilt = self.is_tests_child && self.process.is_some();
        let (mut outcomes, mut silence) = self.exchange(init, feed, wait, &[])?;
        if silence.is_some() && (wait == Wait::WholeCase || may_be_spoilt) && !interrupted() {
            let is_slow = matches!(silence, Some(Silence::TimedOut));
            (outcomes, silence) =
                self.exchange(init, feed, Wait::stepwise(is_slow && may_give_up), &outcomes[..self.passed_on])?;
        }
        if self.waiting.is_shrinking_a_hang_or_crash() && self.is_tests_child {
            self.process = None;
        }
        // After Ctrl-C, the silence is the harness's own doing.
        let breach = silence.filter(|_| !interrupted()).map(|silence| match silence {
            Silence::TimedOut => Outcome::Breach(
                Breach::Hang,
                format!("no reply within {:?}", self.waiting.limit(init, feed.batch())).into(),
            ),
            Silence::Ended(how) => Outcome::Breach(Breach::Crash, how.into()),
        });
        if let Some(breach) = breach.as_ref().filter(|_| outcomes.len() > feed.batch().len()) {
            // A corrupt heap ends the process with other words each time, and one that is being shrunk gets a report.
            let is_told = self.noticed.iter().any(|remark| remark.starts_with(AFTER_A_CASE));
            if !is_told && !self.waiting.is_shrinking_a_hang_or_crash() {
                self.notice(format!("{AFTER_A_CASE} {breach}"));
            }
        }
        outcomes.extend(breach);
        if let [done @ .., Outcome::Breach(Breach::Hang, _)] = &outcomes[..] {
            let had_full_time = !is_impatient;
            self.waiting.has_hung |= had_full_time;
            let steps = feed.batch().get(..done.len()).map(<[Step]>::to_vec);
            self.last_hang =
                steps.map(|steps| Hang { init: init.to_vec(), steps, outcomes: outcomes.clone(), had_full_time });
        }
        Ok(outcomes)
    }

    /// The outcome of the filling and of each step, and why they stopped short, if they did. `judged` are those that
    /// the feed has had from another process. The case ends where this one differs, as the two cannot be mixed.
    fn exchange(
        &mut self,
        init: &[Elem],
        feed: &mut dyn Feed,
        wait: Wait,
        judged: &[Outcome],
    ) -> Result<(Vec<Outcome>, Option<Silence>), String> {
        let mut process = match self.process.take().map_or_else(|| self.starter.restart(), Ok) {
            Ok(process) => process,
            // Nothing starts after Ctrl-C, and an error would lose the report on what was found before it.
            Err(_) if interrupted() => return Ok((Vec::new(), Some(Silence::TimedOut))),
            Err(cause) => return Err(format!("it could not be restarted: {cause}")),
        };
        // A case always gets a moment, so that one with a hang can reach it again. A call that has begun is awaited.
        let time_left = feed.deadline().map_or(Duration::MAX, |end| end.saturating_duration_since(Instant::now()));
        let time_left = time_left.max(IMPATIENT);
        let (limit, steps, stepwise) = (feed.walk_limit(), feed.batch(), wait != Wait::WholeCase);
        let time = Some(if stepwise {
            self.waiting.limit(init, steps)
        } else {
            WHOLE_CASE.min(self.waiting.timeout).min(time_left)
        });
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
                Err(silence) => {
                    self.hangs_after_failing |= is_settled && !self.waiting.is_impatient();
                    return Ok((outcomes, Some(silence).filter(|_| !is_settled)));
                }
            }
            if judged.get(outcomes.len() - 1).is_some_and(|earlier| Some(earlier) != outcomes.last()) {
                return Ok((judged.to_vec(), None));
            }
            is_settled |= stepwise && !self.pass_on(&outcomes, feed) && outcomes.len() <= steps;
            if is_settled && self.is_tests_child {
                // A test's child starts again in a moment, where a JVM is worth a short wait.
                self.hangs_after_failing |= !self.waiting.is_shrinking_a_hang_or_crash();
                return Ok((outcomes, None));
            } else if stepwise && start.elapsed() > time_left {
                return Ok((outcomes, None));
            } else if wait == Wait::StepwiseUnlessSlow && start.elapsed() > WHOLE_CASE {
                self.waiting.note_unfinished_case();
                self.notice("a very slow case was left unfinished; --cases without --time finishes all".to_owned());
                return Ok((outcomes, None));
            } else if stepwise {
                let is_known_hang = wait == Wait::StepwiseToAHang && outcomes.len() == steps;
                process.allow(if is_settled || is_known_hang { Some(IMPATIENT) } else { time });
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
        self.waiting.note_finished_case();
        Ok((outcomes, None))
    }

    /// Gives the feed the outcomes that it has not had yet, and says whether it wants more.
    pub(super) fn pass_on(&mut self, outcomes: &[Outcome], feed: &mut dyn Feed) -> bool {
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
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::parsed;

    #[test]
    fn a_hang_is_repeated_by_steps_that_end_alike_and_write_nothing_else() {
        let steps = |lines: &str| parsed("list", lines).1.steps;
        let (init, outcomes) = (Vec::new(), Vec::new());
        let hang = Hang { init, steps: steps("add(1); add(2); get(0)"), outcomes, had_full_time: true };
        let others = ["add(1); toArray(); get(0)", "add(1); add(3); get(0)", "add(1); add(2); get(1)"];
        assert_eq!(others.map(|lines| hang.is_repeated_by(&steps(lines))), [true, false, false]);
    }
}
