//! Rules, and the ones that all contracts share.

use super::Breach;

/// One requirement of a contract.
#[derive(Clone, Copy, Debug, Eq, PartialOrd, Ord)]
pub struct Rule(pub(crate) &'static (&'static str, &'static str));

/// Each rule is one static, so this agrees with the order of their ids.
impl PartialEq for Rule {
    #[inline]
    fn eq(&self, other: &Rule) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Rule {
    /// The stable name, such as `list-iterator.remove-after-add`.
    pub fn id(self) -> &'static str {
        self.0.0
    }

    pub fn statement(self) -> &'static str {
        self.0.1
    }

    pub fn against(breach: Breach) -> Rule {
        match breach {
            Breach::Hang => RETURNS,
            Breach::Crash => NO_CRASH,
            Breach::Endless => ENDS,
            Breach::Leak => NO_LEAK,
            Breach::DoubleDrop => DROP_ONCE,
            Breach::UseAfterDrop => NO_USE_AFTER_DROP,
        }
    }
}

/// Declares rules, as rows of `NAME = "id": "statement";`, and lists them in `ALL`.
macro_rules! rules {
    ($($name:ident = $id:literal: $statement:literal;)*) => {
        $(pub const $name: $crate::vocabulary::Rule = $crate::vocabulary::Rule({
            static TEXT: (&str, &str) = ($id, $statement);
            &TEXT
        });)*
        pub const ALL: &[$crate::vocabulary::Rule] = &[$($name),*];
    };
}
pub(crate) use rules;

rules! {
    INIT = "subject.init": "A subject can be filled with any content that its profile allows.";
    RETURNS = "subject.returns": "Every call comes back.";
    NO_CRASH = "subject.no-crash": "No call ends the process.";
    ENDS = "subject.ends": "A walk over a finite collection comes to an end.";
    NO_LEAK = "drop.no-leak": "Once every sequence is dropped, so is every element, unless a call has panicked.";
    DROP_ONCE = "drop.once": "No element is dropped twice.";
    NO_USE_AFTER_DROP = "drop.no-use-after": "No element is read or handed back after it was dropped.";
}

/// An outcome that the model does not permit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    pub rule: Rule,
    /// The permitted outcomes, in words.
    pub expected: String,
    /// The call should not have returned at all.
    pub had_to_fail: bool,
}
