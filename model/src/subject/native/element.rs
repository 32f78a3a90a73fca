//! The element types that a sequence can be tested with.

use crate::subject::guard::guard;
use crate::subject::short_type_name;

/// An element, which stands for a number that is not negative.
///
/// Use [`Tracked`](super::Tracked) where the sequence allows it, since that also checks drops. Implement this
/// trait for a type of your own if the sequence needs one.
pub trait Element: Sized + 'static {
    /// How many values the type can stand for, counting from 0. `None` is every `i32` that is not negative.
    const VALUES: Option<usize> = None;

    /// The element that stands for `value`.
    fn from_value(value: i32) -> Self;

    /// The value that the element stands for.
    fn to_value(&self) -> i32;

    /// Whether the type's `Ord`, and its `Debug` where that prints a number, are known to go by the value.
    #[doc(hidden)]
    const ACTS_AS_ITS_VALUE: bool = false;

    /// Where equal elements can be told apart: a number that an element shares only with its clones.
    #[doc(hidden)]
    const LINEAGE: Option<fn(&Self) -> i32> = None;

    /// Where equal keys can be told apart: how to mark one, and how to see the mark on it or on a clone.
    #[doc(hidden)]
    const MARKS: Option<Marks<Self>> = None;
}

type Marks<E> = (fn(&mut E), fn(&E) -> bool);

/// No more than every `i32` is needed. A type with no values gets one here, and is refused when it is run.
pub(super) fn usable_values<E: Element>() -> Option<usize> {
    E::VALUES.filter(|&count| count as u64 <= 1 << 31).map(|count| count.max(1))
}

/// An element that loses its value makes any sequence look wrong.
pub(super) fn check_round_trip<E: Element>() -> Result<(), String> {
    let last = usable_values::<E>().map_or(i32::MAX, |count| (count - 1) as i32);
    let is_lost = |&value: &i32| guard(|| E::from_value(value).to_value()) != Ok(value);
    [0, last.min(1), last].into_iter().find(is_lost).map_or(Ok(()), |value| {
        Err(format!(
            "`Element` for {} does not give {value} back from `from_value({value}).to_value()`; if the type has fewer \
             values, set `Element::VALUES` to how many",
            short_type_name::<E>()
        ))
    })
}

macro_rules! integers {
    ($($type:ty => $values:expr),*) => {$(
        impl Element for $type {
            const VALUES: Option<usize> = $values;
            const ACTS_AS_ITS_VALUE: bool = true;

            #[inline]
            fn from_value(value: i32) -> Self {
                value as $type
            }

            /// A value that was never stored must not pass for one that was.
            #[inline]
            fn to_value(&self) -> i32 {
                i32::try_from(*self).unwrap_or(-1)
            }
        }
    )*};
}

integers! {
    u8 => Some(1 << 8), i8 => Some(1 << 7), u16 => Some(1 << 16), i16 => Some(1 << 15),
    u32 => None, i32 => None, u64 => None, i64 => None, usize => None, isize => None
}

impl Element for bool {
    const VALUES: Option<usize> = Some(2);
    const ACTS_AS_ITS_VALUE: bool = true;

    fn from_value(value: i32) -> Self {
        value != 0
    }

    fn to_value(&self) -> i32 {
        (*self).into()
    }
}

/// For the corner cases of zero-sized elements.
impl Element for () {
    const VALUES: Option<usize> = Some(1);
    const ACTS_AS_ITS_VALUE: bool = true;

    fn from_value(_: i32) -> Self {}

    fn to_value(&self) -> i32 {
        0
    }
}

impl Element for String {
    const ACTS_AS_ITS_VALUE: bool = true;

    fn from_value(value: i32) -> Self {
        // Padded, so that the strings sort as their values do.
        format!("{value:010}")
    }

    fn to_value(&self) -> i32 {
        self.parse().unwrap_or(-1)
    }
}
