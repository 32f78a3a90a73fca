//! What the words among a call's arguments stand for.

use super::edit::new_to;
use super::{JavaCall as C, rules};
use crate::ported::characteristics::{CONCURRENT, DISTINCT, IMMUTABLE, NONNULL, ORDERED, SIZED, SORTED, SUBSIZED};
use crate::vocabulary::Exception::NullPointer;
use crate::vocabulary::{Args, Elem, Outcome, Param, Permitted};

impl C {
    /// The word that was passed, or "" if the call takes none.
    pub fn word(self, args: &Args) -> &'static str {
        let chosen =
            |param: &Param| if let Param::Word(words) = param { words.get(usize::from(args.word)) } else { None };
        self.spec().params.iter().find_map(chosen).copied().unwrap_or_default()
    }

    /// The elements of the collection that was passed, in its order. A set keeps the first of equal ones.
    pub(crate) fn elements_passed(self, args: &Args) -> Vec<Elem> {
        if self.word(args) == "set" { new_to(&[], &args.values) } else { args.values.clone() }
    }
}

/// The flags that `hasCharacteristics` asks about.
pub fn flags_asked(args: &Args) -> u32 {
    match C::HasCharacteristics.word(args) {
        "ORDERED" => ORDERED,
        "SORTED" => SORTED,
        "SIZED" => SIZED,
        _ => DISTINCT | SORTED | ORDERED | SIZED | NONNULL | IMMUTABLE | CONCURRENT | SUBSIZED,
    }
}

/// What `sort(parity)` sorts by: null, then the even elements, then the odd.
pub(crate) fn parity(element: &Elem) -> Option<i32> {
    element.map(|value| value & 1)
}

/// A null argument has to be refused. But a method that would only apply it to each element may never look at it if
/// there is none, and that harms nobody.
pub(super) fn permit_null(call: C, has_elements: bool) -> Permitted<'static> {
    let idle = match call {
        C::RemoveAllNull | C::RetainAllNull | C::RemoveIfNull | C::TryAdvanceNull => Some(Outcome::Bool(false)),
        C::ReplaceAllNull | C::MapReplaceAllNull | C::ForEachNull => Some(Outcome::Ok),
        C::ForEachRemainingNull | C::SplitForEachRemainingNull => Some(Outcome::Ok),
        _ => None,
    };
    match idle.filter(|_| !has_elements) {
        Some(outcome) => Permitted::returns(rules::NULL_ARGUMENT, outcome).probably(true, NullPointer),
        None => Permitted::throws(rules::NULL_ARGUMENT, NullPointer),
    }
}
