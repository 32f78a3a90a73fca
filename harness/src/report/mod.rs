//! What a run found, and the ways to print it.

mod failure;
#[cfg(feature = "cli")]
pub(crate) mod machine;
mod symptoms;
mod text;
mod waiver;

pub use failure::Failure;
pub(crate) use symptoms::Symptoms;
pub(crate) use waiver::{FILLING, Waiver};

use seqcheck_model::{Call, Origin, Profile};

use crate::run::{Coverage, OfferedCalls, Tally};

/// The result of checking one subject. `Display` gives the text that the command line prints.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub(crate) name: String,
    pub(crate) profile: String,
    pub(crate) seed: Option<u64>,
    pub(crate) cases: u64,
    pub(crate) steps: u64,
    /// The clock ended the search, and nothing else would have.
    pub(crate) ran_out_of_time: bool,
    pub(crate) failures: Vec<Failure>,
    /// What would be failures if the inferred profile had been stated.
    pub(crate) broken_guesses: Vec<Failure>,
    pub(crate) notes: Vec<String>,
    /// Those of the notes that a user has to see even on a pass.
    pub(crate) caveats: Vec<String>,
    pub(crate) warnings: Vec<String>,
    pub(crate) coverage: Option<Coverage>,
    /// The cases themselves, as a trace, when they were recorded for a program to read.
    #[cfg(feature = "cli")]
    pub(crate) recording: Option<String>,
}

impl Report {
    /// Whether nothing failed.
    pub fn passed(&self) -> bool {
        self.failures.is_empty()
    }

    /// One failure for each cause.
    pub fn failures(&self) -> &[Failure] {
        &self.failures
    }

    /// Where a subject's profile was inferred: the cases that break it, but nothing that the subject's interfaces
    /// require. Each is also one of the [`warnings`](Self::warnings).
    pub fn broken_guesses(&self) -> &[Failure] {
        &self.broken_guesses
    }

    /// How many cases were run, not counting shrinking.
    pub fn cases(&self) -> u64 {
        self.cases
    }

    /// How many calls were judged in them.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// What may make a pass mean less than it seems to, such as an offered call that never ran.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// How often a rule, named by its id, judged a call. This needs [`Check::coverage`](crate::Check::coverage).
    pub fn times_reached(&self, rule: &str) -> u64 {
        let Some(coverage) = &self.coverage else { return 0 };
        coverage.rules.iter().find(|(known, _)| known.id() == rule).map_or(0, |(_, count)| *count)
    }

    pub(crate) fn new(name: &str, profile: &Profile) -> Report {
        Report { name: name.to_owned(), profile: profile.to_string(), ..Report::default() }
    }

    /// Adds a failure, or a warning where it breaks only what was inferred.
    pub(crate) fn add(&mut self, failure: Failure) {
        let Some(profile) = &failure.enforcing_profile else { return self.failures.push(failure) };
        let (headline, rule) = (&failure.headline, &failure.rule);
        self.warnings
            .push(format!("{headline} ({rule}), which is a failure only if the profile `{profile}` is stated"));
        self.broken_guesses.push(failure);
    }

    pub(crate) fn note_tally(&mut self, tally: Tally, offered: &OfferedCalls) {
        // Whether a call can be judged on an iterator that says itself what it yields depends on those items.
        let is_known = |origin: &Origin| origin.is_none_or(|it| !offered.conventions.self_described.contains(&it));
        let available = |call: &Call| {
            let is_own = call.spec().is_own;
            offered.menus.iter().any(|(origin, calls)| calls.contains(call) && (is_own || is_known(origin)))
        };
        let idle: Vec<String> = offered
            .profile
            .vocabulary()
            .filter(|call| available(call) && !tally.ran[call.row()])
            .map(Call::signature)
            .collect();
        if self.passed() && !idle.is_empty() {
            self.warnings.push(format!("these offered calls never ran: {}", idle.join(", ")));
        }
        for remark in tally.remarks {
            if !self.notes.contains(&remark) {
                self.notes.push(remark);
            }
        }
        self.coverage = tally.coverage;
    }
}
