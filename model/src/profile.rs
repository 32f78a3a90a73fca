//! A subject's promises, in words.

use std::fmt;
use std::str::FromStr;

use crate::call::{Call, Origin, Param};
use crate::java::JavaProfile;
use crate::rust::RustProfile;
use crate::step::Elem;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Profile {
    Java(JavaProfile),
    Rust(RustProfile),
}

impl Profile {
    /// Whether the contract has this call on a handle of this origin.
    pub fn has(&self, origin: Origin, call: Call) -> bool {
        match (self, call) {
            (Profile::Java(profile), Call::Java(call)) => profile.has(origin, call),
            (Profile::Rust(profile), Call::Rust(call)) => profile.has(origin, call),
            _ => false,
        }
    }

    /// Every call of the profile's contract, whether the profile has it or not.
    pub fn vocabulary(&self) -> impl Iterator<Item = Call> + use<> {
        let java = self.is_java();
        Call::all().filter(move |call| matches!(call, Call::Java(_)) == java)
    }

    #[inline]
    pub fn is_java(&self) -> bool {
        matches!(self, Profile::Java(_))
    }

    #[inline]
    pub fn capacity(&self) -> Option<usize> {
        match self {
            Profile::Java(profile) => profile.capacity,
            Profile::Rust(profile) => profile.capacity,
        }
    }

    /// Whether the collection may hold this element.
    #[inline]
    pub fn holds(&self, element: Elem) -> bool {
        match self {
            Profile::Java(profile) => profile.holds(element),
            Profile::Rust(profile) => profile.holds(element),
        }
    }

    /// Says why `init` cannot be starting content, if it cannot.
    pub fn check_init(&self, init: &[Elem]) -> Result<(), String> {
        if let Some(&refused) = init.iter().find(|&&element| !self.holds(element)) {
            return Err(format!(
                "the profile `{self}` does not allow the element {}",
                crate::Outcome::element(refused)
            ));
        }
        match self.capacity() {
            Some(capacity) if init.len() > capacity => {
                Err(format!("{} elements do not fit `capacity={capacity}`", init.len()))
            }
            _ => Ok(()),
        }
    }

    /// The choices for the word or label that `call` takes.
    pub fn words(&self, call: Call) -> Vec<&str> {
        let choices = |param: &Param| match (param, self, call) {
            (Param::Word(words), ..) => words.to_vec(),
            (Param::Label, Profile::Rust(profile), Call::Rust(call)) => {
                profile.labels(call).iter().map(String::as_str).collect()
            }
            _ => Vec::new(),
        };
        call.spec().params.iter().flat_map(choices).collect()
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
            RustProfile::parse(&words).map(Profile::Rust)
        } else {
            JavaProfile::parse(&words).map(Profile::Java)
        }
    }
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = match self {
            Profile::Java(profile) => profile.words(),
            Profile::Rust(profile) => profile.words(),
        };
        f.write_str(&words.join(" "))
    }
}

/// Reads the number of a word such as `capacity=4`, which may not contradict an `earlier` one.
pub(crate) fn number_word(key: &str, text: &str, earlier: Option<usize>) -> Result<Option<usize>, String> {
    let number = text.parse::<u32>().map_err(|_| format!("`{key}=` needs a whole number below 2^32, not `{text}`"))?;
    match earlier {
        Some(earlier) if earlier != number as usize => Err(format!("`{key}={earlier}` contradicts `{key}={number}`")),
        _ => Ok(Some(number as usize)),
    }
}
