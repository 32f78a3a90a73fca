//! A sequence whose content is not known until it is read.

use super::keyed::Stored;
use super::{Content, RustProfile, rules};
use crate::vocabulary::{Elem, Handle, Outcome, Permitted, Returns, Rule, same_elements, sorted, without};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Uncertain {
    pub sequence: Handle,
    pub doubt: Doubt,
}

/// What the sequence may hold, in terms of the content that the model still has for it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Doubt {
    /// That content, and then some first few of these.
    Appended(Vec<Elem>),
    /// Any selection from that content and these, after a write that ran out of room.
    Overflowed(Vec<Elem>),
    /// The same, after a call was interrupted. A placeholder may stand where an element was taken out.
    Interrupted(Vec<Elem>),
    /// That content, or else this, as `drain_filter` may stop when it is dropped.
    Unfinished(Vec<Elem>),
    /// All of that content, in any order.
    Reordered,
    /// For a keyed collection: keys and values that it had, or that these have.
    Entries(Vec<Stored>),
    /// Its entries, or else these, as a removal may fill its gap with the last entry.
    Swapped(Vec<Stored>),
    /// Its keys, each with any value that it has among these. Of equal keys, std's `from_iter` promises only to keep one.
    Values(Vec<Stored>),
}

/// What `Default` elements read as. Safe code leaves one behind when it takes an element out of its slot.
const PLACEHOLDERS: [Elem; 2] = [Some(-1), Some(0)];

impl Doubt {
    /// The outcomes of reading the sequence.
    pub fn permit<'a>(&'a self, content: &'a Content, profile: &'a RustProfile) -> Permitted<'a> {
        let (rule, description): (Rule, _) = match self {
            Doubt::Appended(_) => (rules::PARTIAL, "the old content, then some of the new"),
            Doubt::Overflowed(_) => (rules::PARTIAL, "some of the old content and the new"),
            Doubt::Interrupted(_) if profile.min_len > 0 => {
                (rules::SURVIVORS, "at least `min_len` of what was there or was given")
            }
            Doubt::Interrupted(_) if profile.capacity.is_some() => {
                (rules::SURVIVORS, "some of what was there or was given, within the capacity")
            }
            Doubt::Interrupted(_) => (rules::SURVIVORS, "some of what was there or was given"),
            Doubt::Unfinished(_) => (rules::DRAIN_FILTER, "all but the picked elements, or all but those taken"),
            Doubt::Reordered => (rules::ALL_SURVIVE, "the old content in any order"),
            Doubt::Entries(_) | Doubt::Swapped(_) | Doubt::Values(_) => {
                unreachable!("these are about a keyed collection")
            }
        };
        let allows = move |seen: &[Elem]| match self {
            Doubt::Appended(pending) => seen
                .split_at_checked(content.len())
                .is_some_and(|(old, new)| **content == *old && pending.starts_with(new)),
            Doubt::Overflowed(others) | Doubt::Interrupted(others) => {
                let is_own = |element: &Elem| matches!(self, Doubt::Overflowed(_)) || !PLACEHOLDERS.contains(element);
                let (pool, own) =
                    (sorted(&[content, &others[..]].concat()), Vec::from_iter(seen.iter().copied().filter(is_own)));
                profile.fits(seen.len()) && seen.len() <= pool.len() && without(&pool, &own).is_some()
            }
            Doubt::Unfinished(other) => **content == *seen || other == seen,
            _ => same_elements(content, seen),
        };
        let accepts = move |outcome: &Outcome| {
            outcome.as_list().is_some_and(|seen| seen.len() >= profile.min_len && allows(seen))
        };
        Permitted::returns(rule, Returns::matching(description, Outcome::List(content.to_vec()), accepts))
    }
}
