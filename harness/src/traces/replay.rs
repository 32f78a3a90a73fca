//! Runs the cases in a file on a subject, and has the model judge what it does now.

use seqcheck_model::{Call, Extras, Handle, Modifier, Origin, Outcome, Param, ROOT, Script, Step, Trace};

use super::{Case, TraceFile};
use crate::error::{Error, Result};
use crate::report::{Failure, Report};
use crate::run::{CaseRunner, Conformance, OfferedCalls, exceeded_limit, predict_skips};
use crate::text::{clip, printable};
use crate::tuning::TRIES_TO_REPLAY;

/// The trace's script in the offered calls, or why it cannot be run.
pub(crate) fn adapt(trace: &Trace, offered: &OfferedCalls) -> std::result::Result<Script, String> {
    if !trace.profile.shares_contract_with(&offered.profile) {
        return Err(format!("`profile {}` is of another contract", trace.profile));
    }
    offered.check_init(&trace.init)?;
    let mut script = trace.script();
    let mut origins: Vec<(Handle, Origin)> = Vec::new();
    for step in &mut script.steps {
        let origin = origins.iter().find(|(handle, _)| *handle == step.on).and_then(|(_, origin)| *origin);
        // One spelling can be two calls: `getFirst` is a deque's on one subject and a list's on another.
        let spelled_alike =
            |call: &&Call| call.name() == step.call.name() && call.spec().params == step.call.spec().params;
        let lacking = format!("it does not offer {}", step.call.signature());
        let call = *offered.calls_on(origin).iter().find(spelled_alike).ok_or(&lacking)?;
        if call.takes(Param::Label) {
            let label = trace.profile.words(step.call)[usize::from(step.args.word)];
            step.args.word = offered.profile.words(call).iter().position(|own| *own == label).ok_or(&lacking)? as u8;
        }
        step.call = call;
        if let Some((extra, _)) = Extras::named()
            .into_iter()
            .find(|&(_, extra)| step.extras().includes(extra) && !offered.extras(origin, call).includes(extra))
        {
            let extra = step.args.modifier.filter(|_| extra == "modifier").map_or(extra, Modifier::word);
            return Err(format!("its {}() does not take `{extra}`", call.name()));
        } else if !offered.offers_step(origin, step) {
            return Err(lacking);
        } else if let Some(made) = call.makes(origin) {
            origins.retain(|(handle, _)| *handle != step.bind);
            origins.push((step.bind, made));
        }
    }
    Ok(script)
}

/// The first step that the runner would leave out for a limit on size, with that limit.
fn first_past_limit(script: &Script, offered: &OfferedCalls) -> Option<(usize, String)> {
    let mut skipped = None;
    predict_skips(offered, script, |position, step, model| {
        let limit = model.handle_info(step.on).and_then(|info| exceeded_limit(model, step, info.len));
        skipped = skipped.take().or(limit.map(|limit| (position.index(), limit)));
    });
    skipped
}

/// Replays cases, and keeps count.
pub(crate) struct Replay<'a, 's> {
    runner: &'a mut Conformance<'s>,
    pub report: Report,
    /// How many cases the subject could not run, and why not the first.
    pub skipped: (u64, Option<String>),
    /// Steps that were left out, as the contract leaves them open.
    unspecified: u64,
    /// What the strategies gave in the latest case, by the index of the step.
    inputs: Vec<(usize, Box<str>)>,
}

impl<'a, 's> Replay<'a, 's> {
    pub fn new(runner: &'a mut Conformance<'s>) -> Self {
        let report = Report::new(runner.subject.name(), &runner.offered.profile);
        Replay { runner, report, skipped: (0, None), unspecified: 0, inputs: Vec::new() }
    }

    /// Returns how many cases the file holds.
    pub fn file(&mut self, file: &mut TraceFile<'_>, fail_fast: bool) -> Result<u64> {
        let mut cases = 0;
        while let Some(Case { trace, start, line_numbers }) = file.next_case()? {
            cases += u64::from(!trace.lines.is_empty() || trace.init_failure.is_some());
            if crate::interrupt::interrupted() || (fail_fast && !self.report.passed()) {
                break;
            }
            match adapt(&trace, self.runner.offered) {
                Ok(script) => {
                    if let Some((index, limit)) = first_past_limit(&script, self.runner.offered) {
                        return Err(Error::at(file.place(line_numbers.get(index).copied().unwrap_or(start)), limit));
                    }
                    let line = |failure: &Failure| {
                        failure.index.and_then(|index| line_numbers.get(index).or(line_numbers.last()).copied())
                    };
                    let is_unsteady = trace.name.as_deref() == Some(Failure::UNSTEADY_CASE);
                    let tries = if is_unsteady { TRIES_TO_REPLAY } else { self.runner.offered.tries(TRIES_TO_REPLAY) };
                    let failure = self
                        .script(script, tries)?
                        .map(|failure| Failure { place: Some(file.place(line(&failure).unwrap_or(start))), ..failure });
                    let changed = self.changed_input(&trace).filter(|_| failure.is_none());
                    self.report.warnings.extend(changed.map(|change| format!("{}: {change}", file.place(start))));
                    self.report.failures.extend(failure);
                }
                Err(cause) => {
                    self.skipped.0 += 1;
                    self.skipped.1.get_or_insert_with(|| format!("{}: {cause}", file.place(start)));
                }
            }
        }
        Ok(cases)
    }

    /// A trace holds only the seed of an input, which means something else once the strategy has changed.
    fn changed_input(&self, trace: &Trace) -> Option<String> {
        trace.lines.iter().enumerate().find_map(|(index, line)| {
            let Some(Outcome::Yields(saved)) = line.recorded.in_round(0) else { return None };
            let now = self.inputs.iter().find(|(at, _)| *at == index).map_or("nothing", |(_, given)| given);
            (!saved.given.is_empty() && *saved.given != *now).then(|| {
                let [saved, now] = [&saved.given, now].map(|given| clip(&printable(given)));
                format!("it was saved with {saved}, but the strategy now gives {now}")
            })
        })
    }

    fn script(&mut self, mut script: Script, tries: u32) -> Result<Option<Failure>> {
        let offered = self.runner.offered;
        let (written, len) = (script.calls(), script.steps.len());
        // Whatever a script reads on the way, the content is compared at the end.
        script.steps.extend(offered.conventions.closing_calls().map(|call| Step::new(ROOT, call)));
        let mut ran = 0;
        self.inputs.clear();
        let hit = self.runner.examine_repeatedly(&script, tries, &mut |position, _, outcome, _| {
            ran += u64::from(position.scripted && position.index() < len);
            if let Outcome::Yields(yields) = outcome {
                self.inputs.push((position.index(), yields.given.clone()));
            }
        })?;
        self.report.cases += 1;
        self.report.steps += ran;
        let Some(hit) = hit else {
            self.unspecified += written - ran;
            return Ok(None);
        };
        let explained = self.runner.explain_failure(&script)?;
        let failure = explained.map_or_else(|| Failure::unrepeatable(&self.report.name, &hit, offered), Failure::from);
        Ok(Some(Failure { hit: Some(hit), ..failure }))
    }

    /// Refuses to pass a replay that checked nothing.
    pub fn finish(mut self) -> Result<Report> {
        match self.skipped {
            (_, Some(first)) if self.report.cases == 0 => {
                return Err(Error::new(format!("{first}; no case can be run on {}", self.report.name)));
            }
            (count, Some(first)) => {
                self.report.warnings.push(format!("{count} case(s) could not be run; the first is {first}"))
            }
            _ => {}
        }
        if self.report.steps == 0 && self.report.passed() && self.unspecified > 0 {
            let cause = self.report.warnings.last().map_or("the contract leaves every step open", String::as_str);
            return Err(Error::at(&self.report.name, format!("{cause}, so nothing was checked")));
        }
        let unspecified = (self.unspecified > 0).then_some(self.unspecified);
        self.report.notes.extend(
            unspecified.map(|count| format!("{count} step(s) were left out, as the contract leaves them open")),
        );
        self.report.notes.extend(self.runner.subject.remarks());
        Ok(self.report)
    }
}
