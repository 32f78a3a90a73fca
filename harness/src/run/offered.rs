//! The calls that a run may make: what the profile has and the subject offers, less what is skipped.

use std::ops::RangeInclusive;
use std::time::Instant;

use seqcheck_model::syntax::limits;
use seqcheck_model::{
    Binds, Call, Conventions, Effect, Elem, Extras, Model, Origin, Param, Profile, Step, Subject, all_calls, suggestion,
};

use super::audit::FaultyReads;
use super::fatal_calls::FatalCalls;
use crate::error::{Error, Result};
use crate::tuning::SURELY_WITHIN_LIMITS;

#[derive(Clone)]
pub(crate) struct OfferedCalls {
    pub profile: Profile,
    pub conventions: &'static Conventions,
    /// The calls on each kind of handle that can be reached, the subject's first.
    pub menus: Vec<(Origin, Vec<Call>)>,
    pub init_sizes: RangeInclusive<usize>,
    /// Where the profile was inferred: the same calls under what the subject's interfaces alone require.
    pub required: Option<Box<OfferedCalls>>,
    pub takes_injections: bool,
    /// The calls that are made after every step.
    pub laws: Vec<Call>,
    pub faulty_reads: FaultyReads,
    pub fatal_calls: FatalCalls,
    /// No call is begun after this.
    pub deadline: Option<Instant>,
    /// How many calls the profile's vocabulary has.
    rows: usize,
    /// By origin, then by call.
    table: Vec<bool>,
    /// In the same order: the extras that a step may carry.
    extras: Vec<Extras>,
    skipped_labels: Vec<(Call, u8)>,
}

/// Whether `pattern` is the call's name, bare or after `it.` or its interface, as in `ListIterator.add`.
pub(crate) fn names_call(pattern: &str, call: Call) -> bool {
    let pattern = pattern.trim().trim_end_matches("()");
    let (owner, name) = pattern.rsplit_once('.').unwrap_or(("", pattern));
    let own = call.spec().owner;
    name.eq_ignore_ascii_case(call.name())
        && (owner.is_empty() || owner.eq_ignore_ascii_case(own) || (owner == "it" && own.contains("Iter")))
}

impl OfferedCalls {
    /// What all of `subjects` offer, under the first one's profile unless another is given.
    pub fn of(subjects: &[&dyn Subject], profile: Option<&Profile>, skips: &[String]) -> Result<OfferedCalls> {
        let required = subjects[0].required_profile().filter(|_| profile.is_none() && subjects.len() == 1);
        let profile = profile.unwrap_or(subjects[0].profile()).clone();
        if let Some(odd) = subjects.iter().find(|subject| !subject.profile().shares_contract_with(&profile)) {
            let cause = format!("its profile, `{}`, is of another contract than `{profile}`", odd.profile());
            return Err(Error::at(odd.name(), cause));
        }
        let least = subjects.iter().map(|subject| *subject.init_sizes().start()).max().unwrap_or(0);
        let most = subjects.iter().map(|subject| *subject.init_sizes().end()).min().unwrap_or(usize::MAX);
        let mut offered = OfferedCalls {
            skipped_labels: skipped_labels(&profile, skips)?,
            ..OfferedCalls::blank(&profile, least..=most)
        };
        if offered.init_sizes.is_empty() {
            return Err(Error::at(
                subjects[0].name(),
                "no size of starting content suits every subject and the profile",
            ));
        }
        let is_diff = subjects.len() > 1;
        offered.explore(|origin, call| {
            let is_left_out = skips.iter().any(|skip| names_call(skip, call))
                || (is_diff && !subjects.iter().all(|subject| subject.profile().is_comparable(origin, call)));
            // Correct subjects differ in what they reserve, and in what a panic leaves.
            let comparable = Extras::ARGUMENTS.only_if(!call.takes(Param::MEASURE));
            let shared = |extras: Extras, subject: &&dyn Subject| {
                subject.offers(origin, call).then(|| extras.shared_with(subject.extras(origin, call)))
            };
            subjects.iter().try_fold(if is_diff { comparable } else { Extras::ALL }, shared).filter(|_| !is_left_out)
        });
        if offered.menus[0].1.iter().all(|&call| Some(call) == offered.conventions.disposal) {
            return Err(Error::at(subjects[0].name(), "no call is left to make, so nothing would be checked"));
        }
        offered.required = required.map(|required| Box::new(offered.under(required)));
        Ok(offered)
    }

    fn blank(profile: &Profile, sizes: RangeInclusive<usize>) -> OfferedCalls {
        let rows = profile.vocabulary().count();
        let cells = rows * (rows + 1);
        OfferedCalls {
            profile: profile.clone(),
            menus: vec![(None, Vec::new())],
            init_sizes: profile.min_len().max(*sizes.start())
                ..=profile.capacity().unwrap_or(usize::MAX).min(*sizes.end()),
            required: None,
            takes_injections: false,
            laws: Vec::new(),
            faulty_reads: FaultyReads::default(),
            fatal_calls: FatalCalls::none_of(rows),
            deadline: None,
            conventions: profile.conventions(),
            rows,
            table: vec![false; cells],
            extras: vec![Extras::NONE; cells],
            skipped_labels: Vec::new(),
        }
    }

    /// Every call that the profile has.
    #[cfg(any(feature = "cli", test))]
    pub fn of_profile(profile: &Profile) -> OfferedCalls {
        let mut offered = OfferedCalls::blank(profile, 0..=usize::MAX);
        offered.explore(|_, _| Some(Extras::ALL));
        offered
    }

    /// `available` gives the extras of each call that may be made.
    fn explore(&mut self, available: impl Fn(Origin, Call) -> Option<Extras>) {
        let mut next = 0;
        while let Some(&(origin, _)) = self.menus.get(next) {
            let has_label_left = |call: Call| {
                let skipped = self.skipped_labels.iter().filter(|(skipped, _)| *skipped == call).count();
                skipped == 0 || skipped < self.profile.words(call).len()
            };
            let usable = |&call: &Call| {
                self.profile.has(origin, call) && available(origin, call).is_some() && has_label_left(call)
            };
            let calls: Vec<Call> = self.profile.vocabulary().filter(usable).collect();
            for &call in &calls {
                let cell = self.cell(origin, call);
                self.table[cell] = true;
                self.extras[cell] =
                    available(origin, call).unwrap_or_default().shared_with(self.profile.extras(origin, call));
                self.takes_injections |= self.extras[cell].injections().next().is_some();
                if let Some(made) = call.makes(origin).filter(|made| self.menus.iter().all(|(known, _)| known != made))
                {
                    self.menus.push((made, Vec::new()));
                }
            }
            self.menus[next].1 = calls;
            next += 1;
        }
        self.laws = self.profile.laws().iter().copied().filter(|&law| self.offers(None, law)).collect();
    }

    /// The same calls, judged by another profile.
    pub fn under(&self, profile: &Profile) -> OfferedCalls {
        let mut offered = OfferedCalls {
            skipped_labels: self.skipped_labels.clone(),
            fatal_calls: self.fatal_calls.clone(),
            ..OfferedCalls::blank(profile, self.init_sizes.clone())
        };
        offered.explore(|origin, call| self.offers(origin, call).then(|| self.extras(origin, call)));
        offered
    }

    pub fn with_deadline(mut self, deadline: Option<Instant>) -> OfferedCalls {
        self.required = self.required.map(|required| Box::new(required.with_deadline(deadline)));
        OfferedCalls { deadline, ..self }
    }

    /// How often to run a script before it is taken to pass, which is `most` where outcomes may vary from run to run.
    pub fn tries(&self, most: u32) -> u32 {
        if self.profile.may_vary() { most } else { 1 }
    }

    pub fn is_out_of_time(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// The call that reads a whole collection.
    #[inline]
    pub fn observer(&self) -> Call {
        self.conventions.observer
    }

    #[inline]
    fn cell(&self, origin: Origin, call: Call) -> usize {
        origin.map_or(0, |maker| maker.row() + 1) * self.rows + call.row()
    }

    #[inline]
    pub fn offers(&self, origin: Origin, call: Call) -> bool {
        self.table[self.cell(origin, call)]
    }

    pub fn extras(&self, origin: Origin, call: Call) -> Extras {
        self.extras[self.cell(origin, call)]
    }

    #[inline(always)]
    pub fn offers_step(&self, origin: Origin, step: &Step) -> bool {
        self.offers(origin, step.call)
            && !(step.call.takes(Param::Label) && self.skipped_labels.contains(&(step.call, step.args.word)))
            && (!step.has_extras() || self.extras(origin, step.call).includes(step.extras()))
    }

    pub fn calls_on(&self, origin: Origin) -> &[Call] {
        self.menus.iter().find(|(known, _)| *known == origin).map_or(&[], |(_, calls)| calls)
    }

    /// Whether the step is to be run now. If not, it is skipped.
    #[inline(always)]
    pub fn admits(&self, model: &Model<'_>, step: &Step) -> bool {
        let Some(info) = model.handle_info(step.on) else { return false };
        self.offers_step(info.origin, step)
            && !self.fatal_calls.has(step.call)
            && (info.len < SURELY_WITHIN_LIMITS || exceeded_limit(model, step, info.len).is_none())
            && model.specifies(step)
    }

    /// Says why a subject cannot start with this content, if it cannot.
    pub fn check_init(&self, init: &[Elem]) -> std::result::Result<(), String> {
        self.profile.check_init(init)?;
        if self.init_sizes.contains(&init.len()) {
            return Ok(());
        }
        Err(format!("it cannot start with {} element(s)", init.len()))
    }

    /// Whether instances of any size can be appended to each other.
    pub fn joins_freely(&self) -> bool {
        let joins = |call: &Call| call.spec().effect == Effect::Grow && call.takes(Param::Other);
        self.profile.capacity().is_none() && self.calls_on(None).iter().any(joins)
    }

    pub fn makers_of_instances(&self) -> impl Iterator<Item = Call> {
        self.menus[0].1.iter().copied().filter(|call| call.spec().binds == Binds::Instance)
    }
}

/// The limit on size that a step on a receiver of this length would pass, if any.
pub(crate) fn exceeded_limit(model: &Model<'_>, step: &Step, len: usize) -> Option<String> {
    let effect = step.call.spec().effect;
    let scans = effect.is_bulk() || step.call.takes(Param::Probe);
    let handles = usize::from(model.handle_limit().max(step.bind));
    if len >= limits::ELEMENTS && (effect == Effect::Grow || step.call.takes(Param::Values)) {
        Some(format!("a collection may grow to at most {} elements", limits::ELEMENTS))
    } else if step.bind != seqcheck_model::ROOT && len * handles > limits::HELD {
        Some(format!("elements times handles may come to at most {}; bind an old name again", limits::HELD))
    } else if scans && len as u64 * u64::from(step.repeat.rounds) > limits::SCANNED {
        Some(format!("one `repeat` may scan at most {} elements in all", limits::SCANNED))
    } else {
        None
    }
}

/// Also refuses a skip that names nothing.
fn skipped_labels(profile: &Profile, skips: &[String]) -> Result<Vec<(Call, u8)>> {
    let mut skipped = Vec::new();
    for skip in skips {
        let mut is_known = all_calls().any(|call| names_call(skip, call));
        for call in profile.vocabulary() {
            is_known |= names_call(skip, call);
            let labels = if call.takes(Param::Label) { profile.words(call) } else { Vec::new() };
            if let Some(word) = labels.iter().position(|label| label == skip) {
                skipped.push((call, word as u8));
                is_known = true;
            }
        }
        if !is_known {
            let names = profile.vocabulary().flat_map(|call| [call.name().to_owned(), call.key()]);
            return Err(Error::new(format!("cannot skip `{skip}`: no call has that name{}", suggestion(skip, names))));
        }
    }
    Ok(skipped)
}
