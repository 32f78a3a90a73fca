//! The range of keys that a head, tail or sub view covers.

use std::cmp::Ordering;
use std::ops::Range;

use super::window::Window;
use super::{JavaCall as C, JavaModel, JavaProfile, Word, rules};
use crate::vocabulary::Exception::{IllegalArgument, NullPointer};
use crate::vocabulary::{Args, Elem, Outcome, Permitted};

/// One end of a range: a key, and whether the range includes it.
pub type KeyBound = (Elem, bool);

/// Its ends are in the store's order, whichever way the view runs.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct KeyRange {
    low: Option<KeyBound>,
    high: Option<KeyBound>,
}

impl C {
    /// The start and the end that a head, tail or sub call asks for, in its receiver's order.
    pub fn bounds_asked(self, args: &Args) -> Option<[Option<KeyBound>; 2]> {
        let (key, word) = (args.value, self.word(args));
        Some(match self {
            C::HeadSet | C::HeadMap | C::HeadSetTo | C::HeadMapTo => [None, Some((key, word == "inclusive"))],
            C::TailSet | C::TailMap | C::TailSetFrom | C::TailMapFrom => [Some((key, word != "exclusive")), None],
            C::SubSet | C::SubMap | C::SubSetBetween | C::SubMapBetween => {
                let (has_start, has_end) = (!word.starts_with("open"), matches!(word, "closed" | "openClosed"));
                [Some((key, has_start)), Some((args.further(0), has_end))]
            }
            _ => return None,
        })
    }
}

/// Whether `key` lies beyond `bound`, on the side where it compares as `outwards`.
fn is_beyond(profile: &JavaProfile, key: Elem, bound: Option<KeyBound>, outwards: Ordering) -> bool {
    bound.is_some_and(|(end, included)| profile.compare(&key, &end) == outwards || (key == end && !included))
}

/// Whether `asked` takes in a key that `own` leaves out, both being ends on the same side.
fn widens(profile: &JavaProfile, asked: Option<KeyBound>, own: Option<KeyBound>, outwards: Ordering) -> bool {
    let reaches = |(key, included): KeyBound| {
        is_beyond(profile, key, own.map(|(end, has_end)| (end, has_end || !included)), outwards)
    };
    asked.is_some_and(reaches)
}

impl KeyRange {
    fn asked(window: &Window, [start, end]: [Option<KeyBound>; 2]) -> KeyRange {
        if window.reversed { KeyRange { low: end, high: start } } else { KeyRange { low: start, high: end } }
    }

    pub fn contains(&self, profile: &JavaProfile, key: Elem) -> bool {
        !is_beyond(profile, key, self.low, Ordering::Less) && !is_beyond(profile, key, self.high, Ordering::Greater)
    }

    fn with_its_ends(&self) -> KeyRange {
        let [low, high] = [self.low, self.high].map(|bound| bound.map(|(key, _)| (key, true)));
        KeyRange { low, high }
    }

    fn keys(&self) -> impl Iterator<Item = Elem> {
        self.low.into_iter().chain(self.high).map(|(key, _)| key)
    }

    /// Where the range lies among these sorted keys.
    #[inline(never)]
    pub fn places(&self, profile: &JavaProfile, keys: &[Elem]) -> Range<usize> {
        let start = keys.partition_point(|&key| is_beyond(profile, key, self.low, Ordering::Less));
        start..keys.partition_point(|&key| !is_beyond(profile, key, self.high, Ordering::Greater)).max(start)
    }
}

impl Window {
    pub fn covers(&self, profile: &JavaProfile, key: Elem) -> bool {
        self.key_range.as_ref().is_none_or(|range| range.contains(profile, key))
    }
}

impl JavaModel {
    pub(super) fn permit_key_range(&self, window: &Window, bounds: [Option<KeyBound>; 2]) -> Permitted<'static> {
        let (profile, asked) = (&self.profile, KeyRange::asked(window, bounds));
        let opens = Permitted::returns(rules::KEY_RANGE, Outcome::Ok);
        if self.has_unplaced_end(bounds) {
            return opens.probably(true, NullPointer).may(true, IllegalArgument);
        }
        let own = window.key_range.as_deref().cloned().unwrap_or_default();
        let is_backwards =
            asked.low.zip(asked.high).is_some_and(|(low, high)| profile.compare(&low.0, &high.0).is_gt());
        let leaves_own = asked.keys().any(|key| !own.with_its_ends().contains(profile, key))
            || widens(profile, asked.low, own.low, Ordering::Less)
            || widens(profile, asked.high, own.high, Ordering::Greater);
        // A key that is just an excluded end of the receiver's range is neither inside its bounds nor outside them.
        opens
            .may(asked.keys().any(|key| !own.contains(profile, key)), IllegalArgument)
            .may(profile.is(Word::MaybeNulls) && asked.keys().any(|key| key.is_none()), NullPointer)
            .must(is_backwards || (leaves_own && !profile.is(Word::ClampsRanges)), rules::KEY_RANGE, IllegalArgument)
    }

    /// Whether an end is a null that the order has no place for.
    pub(super) fn has_unplaced_end(&self, bounds: [Option<KeyBound>; 2]) -> bool {
        !self.profile.is(Word::Nulls) && bounds.into_iter().flatten().any(|(key, _)| key.is_none())
    }

    /// What is left of the window's range within the bounds.
    pub(super) fn narrowed_keys(&self, window: &Window, bounds: [Option<KeyBound>; 2]) -> KeyRange {
        let (asked, own) = (KeyRange::asked(window, bounds), window.key_range.as_deref().cloned().unwrap_or_default());
        let tighter = |asked: Option<KeyBound>, own, outwards| {
            asked.filter(|_| !widens(&self.profile, asked, own, outwards)).or(own)
        };
        KeyRange {
            low: tighter(asked.low, own.low, Ordering::Less),
            high: tighter(asked.high, own.high, Ordering::Greater),
        }
    }
}
