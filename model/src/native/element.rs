//! The element types that a sequence can be tested with.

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
}

macro_rules! integers {
    ($($type:ty => $values:expr),*) => {$(
        impl Element for $type {
            const VALUES: Option<usize> = $values;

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

    fn from_value(_: i32) -> Self {}

    fn to_value(&self) -> i32 {
        0
    }
}

impl Element for String {
    fn from_value(value: i32) -> Self {
        // Padded, so that the strings sort as their values do.
        format!("{value:010}")
    }

    fn to_value(&self) -> i32 {
        self.parse().unwrap_or(-1)
    }
}
