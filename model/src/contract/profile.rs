//! A subject's promises, in words.

use std::fmt;
use std::str::FromStr;

use super::java::JavaProfile;
use super::rust::RustProfile;
use crate::vocabulary::{Call, Contract, Elem, Param};

/// It is used as a [`Contract`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Profile {
    Java(JavaProfile),
    Rust(Box<RustProfile>),
}

impl std::ops::Deref for Profile {
    type Target = dyn Contract;

    #[inline]
    fn deref(&self) -> &Self::Target {
        match self {
            Profile::Java(profile) => profile,
            Profile::Rust(profile) => &**profile,
        }
    }
}

impl Profile {
    /// Every call of the profile's contract, whether the profile has it or not, and then the subject's own.
    pub fn vocabulary(&self) -> std::vec::IntoIter<Call> {
        [self.conventions().calls, self.own_calls()].concat().into_iter()
    }

    pub fn shares_contract_with(&self, other: &Profile) -> bool {
        std::ptr::eq(self.conventions(), other.conventions())
    }

    /// Says why `init` cannot be starting content, if it cannot.
    pub fn check_init(&self, init: &[Elem]) -> Result<(), String> {
        if let Some(&refused) = init.iter().find(|&&element| !self.holds(element)) {
            return Err(format!(
                "the profile `{self}` does not allow the element {}",
                crate::vocabulary::Outcome::element(refused)
            ));
        }
        match self.capacity() {
            Some(capacity) if init.len() > capacity => {
                Err(format!("{} elements do not fit `capacity={capacity}`", init.len()))
            }
            _ if init.len() < self.min_len() => Err(format!("{} elements are too few for `{self}`", init.len())),
            _ => Ok(()),
        }
    }

    /// The choices for the word or label that `call` takes.
    pub fn words(&self, call: Call) -> Vec<&str> {
        let mut words = Vec::new();
        for param in call.spec().params {
            match param {
                Param::Word(choices) => words.extend_from_slice(choices),
                Param::Label => words.extend(self.labels(call).iter().map(String::as_str)),
                _ => {}
            }
        }
        words
    }
}

impl FromStr for Profile {
    type Err = String;

    fn from_str(text: &str) -> Result<Profile, String> {
        // `capacity = 4` and `fused=a, b` are one word each.
        let spaced = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let tight = spaced.replace(" =", "=").replace("= ", "=").replace(" ,", ",").replace(", ", ",");
        let words: Vec<&str> = tight.split_whitespace().collect();
        if words.iter().any(|word| word.eq_ignore_ascii_case("rust")) {
            RustProfile::parse(&words).map(|profile| Profile::Rust(Box::new(profile)))
        } else {
            JavaProfile::parse(&words).map(Profile::Java)
        }
    }
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelling().join(" "))
    }
}
