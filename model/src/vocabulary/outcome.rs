//! What a call did.

use super::{Elem, sorted};

/// A key and its value.
pub type Entry = (Elem, Elem);

/// What a lone iterator yields to plain calls of `next`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Yields {
    /// The numbers that stand for the items. With `texts`, each is the place of the first such text.
    pub items: Vec<Elem>,
    /// Each item's `Debug` text, unless all of them are small whole numbers.
    pub texts: Vec<Box<str>>,
    /// These are only the first of its items.
    pub goes_on: bool,
    /// The inputs that were drawn for it, as `Debug` shows them.
    pub given: Box<str>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// A void call returned, or a handle was made.
    Ok,
    Null,
    Bool(bool),
    Int(i64),
    List(Vec<Elem>),
    Text(Box<str>),
    Entry(Entry),
    Entries(Box<[Entry]>),
    Yields(Box<Yields>),
    Throws(Exception),
    /// A throwable that no contract mentions.
    ThrowsOther(Box<str>),
    None,
    Some(i64),
    Err,
    /// Where a binary search would insert what it did not find.
    ErrAt(i64),
    /// Rust's `size_hint`.
    Hint(i64, Option<i64>),
    Panics(Box<str>),
    /// Something that no rule permits, with a description.
    Breach(Breach, Box<str>),
    /// The subject found only now that this receiver lacks the call, and did nothing.
    NotOffered,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Breach {
    Hang,
    Crash,
    Endless,
    Leak,
    DoubleDrop,
    UseAfterDrop,
}

impl Breach {
    pub const ALL: [Breach; 6] =
        [Self::Hang, Self::Crash, Self::Endless, Self::Leak, Self::DoubleDrop, Self::UseAfterDrop];

    pub fn keyword(self) -> &'static str {
        match self {
            Breach::Hang => "hangs",
            Breach::Crash => "crashes",
            Breach::Endless => "endless",
            Breach::Leak => "leaks",
            Breach::DoubleDrop => "drops_twice",
            Breach::UseAfterDrop => "uses_dropped",
        }
    }
}

impl Yields {
    /// Items with the same text get the same number.
    pub fn of_texts(texts: Vec<Box<str>>) -> Yields {
        let mut firsts = std::collections::HashMap::new();
        let items = (0..).zip(&texts).map(|(place, text)| Some(*firsts.entry(text).or_insert(place))).collect();
        Yields { items, texts, ..Yields::default() }
    }
}

impl Outcome {
    #[inline]
    pub fn element(element: Elem) -> Outcome {
        if let Some(value) = element { Outcome::Int(value.into()) } else { Outcome::Null }
    }

    #[inline]
    pub fn count(count: usize) -> Outcome {
        Outcome::Int(saturate(count))
    }

    /// An index, or Java's -1 for none.
    pub fn index(index: Option<usize>) -> Outcome {
        index.map_or(Outcome::Int(-1), Outcome::count)
    }

    #[inline]
    pub fn option(element: Option<Elem>) -> Outcome {
        if let Some(Some(value)) = element { Outcome::Some(value.into()) } else { Outcome::None }
    }

    pub fn hint((lower, upper): (usize, Option<usize>)) -> Outcome {
        Outcome::Hint(saturate(lower), upper.map(saturate))
    }

    /// The same as `==`, but decided inline for the commonest outcomes.
    #[inline(always)]
    pub fn is(&self, other: &Outcome) -> bool {
        match self {
            Outcome::Ok => matches!(other, Outcome::Ok),
            Outcome::None => matches!(other, Outcome::None),
            Outcome::Int(one) => matches!(other, Outcome::Int(other) if one == other),
            Outcome::Some(one) => matches!(other, Outcome::Some(other) if one == other),
            Outcome::Bool(one) => matches!(other, Outcome::Bool(other) if one == other),
            Outcome::Throws(one) => matches!(other, Outcome::Throws(other) if one == other),
            Outcome::Null => matches!(other, Outcome::Null),
            Outcome::List(one) => matches!(other, Outcome::List(other) if one == other),
            _ => self == other,
        }
    }

    /// The same as `drop`, but with no call for the commonest outcomes.
    #[inline(always)]
    pub(crate) fn discard(self) {
        use Outcome::{Bool, Int, Null, Throws};
        if matches!(self, Outcome::Ok | Outcome::None | Outcome::Some(_) | Null | Bool(_) | Int(_) | Throws(_)) {
            std::mem::forget(self);
        } else if let Outcome::List(elements) = self {
            drop(elements);
        }
    }

    /// With its list sorted, for comparing lists that may come in any order.
    pub fn sorted(&self) -> Outcome {
        match self {
            Outcome::List(elements) => Outcome::List(sorted(elements)),
            Outcome::Entries(entries) => Outcome::Entries(sorted(entries).into()),
            other => other.clone(),
        }
    }

    pub fn as_element(&self) -> Option<Elem> {
        match *self {
            Outcome::Null => Some(None),
            Outcome::Int(value) => i32::try_from(value).ok().map(Some),
            _ => None,
        }
    }

    pub fn as_list(&self) -> Option<&[Elem]> {
        match self {
            Outcome::List(elements) => Some(elements),
            _ => None,
        }
    }

    /// How many elements or entries it lists, if it is such a list.
    pub fn listed(&self) -> Option<usize> {
        match self {
            Outcome::Entries(entries) => Some(entries.len()),
            _ => self.as_list().map(<[Elem]>::len),
        }
    }

    /// The same panic or breach, saying that it came in dropping the `kind` of borrower that `maker` made.
    pub(crate) fn in_drop_of(mut self, kind: &str, maker: &str) -> Outcome {
        if let Outcome::Panics(detail) | Outcome::Breach(_, detail) = &mut self {
            *detail = format!("while dropping the {kind} from {maker}(): {detail}").into();
        }
        self
    }

    /// The iterator or cursor in whose drop this went wrong, as in "the iterator from drain()".
    #[inline]
    pub fn dropped_borrower(&self) -> Option<&str> {
        let (Outcome::Panics(detail) | Outcome::Breach(_, detail)) = self else { return None };
        let (borrower, _) = detail.strip_prefix("while dropping ")?.split_once(": ")?;
        ["the iterator from ", "the cursor from ", "the view from "]
            .iter()
            .any(|kind| borrower.starts_with(kind))
            .then_some(borrower)
    }

    /// Whether the call did anything, as opposed to failing or finding nothing.
    #[inline]
    pub fn is_fruitful(&self) -> bool {
        self.returned() & !matches!(self, Outcome::None | Outcome::Err) & !matches!(self, Outcome::Bool(false))
    }

    /// Whether the call came back, as opposed to throwing, panicking or worse.
    #[inline]
    pub fn returned(&self) -> bool {
        !matches!(self, Outcome::Throws(_) | Outcome::ThrowsOther(_) | Outcome::Panics(_) | Outcome::Breach(..))
    }
}

#[inline]
fn saturate(count: usize) -> i64 {
    i64::try_from(count).unwrap_or(i64::MAX)
}

/// The exceptions that Java's collection contracts name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Exception {
    /// The collection changed under an iterator or view.
    ConcurrentModification,
    /// There is no current element, or no room.
    IllegalState,
    /// An index lies outside the list.
    IndexOutOfBounds,
    /// There is no element to return.
    NoSuchElement,
    /// The collection does not take null.
    NullPointer,
    /// The collection does not allow this write.
    UnsupportedOperation,
    /// The collection refuses this element, or a range is backwards.
    IllegalArgument,
    /// The collection refuses elements of this type.
    ClassCast,
    /// A stack has no element to return.
    EmptyStack,
    /// The caller's own callback failed. Pass it on unchanged.
    Callback,
    /// The array given cannot hold an element of this type.
    ArrayStore,
}

pub const EXCEPTIONS: [Exception; 11] = [
    Exception::ConcurrentModification,
    Exception::IllegalState,
    Exception::IndexOutOfBounds,
    Exception::NoSuchElement,
    Exception::NullPointer,
    Exception::UnsupportedOperation,
    Exception::IllegalArgument,
    Exception::ClassCast,
    Exception::EmptyStack,
    Exception::Callback,
    Exception::ArrayStore,
];

impl Exception {
    /// The name of the Java class.
    pub fn name(self) -> &'static str {
        match self {
            Exception::ConcurrentModification => "ConcurrentModificationException",
            Exception::IllegalState => "IllegalStateException",
            Exception::IndexOutOfBounds => "IndexOutOfBoundsException",
            Exception::NoSuchElement => "NoSuchElementException",
            Exception::NullPointer => "NullPointerException",
            Exception::UnsupportedOperation => "UnsupportedOperationException",
            Exception::IllegalArgument => "IllegalArgumentException",
            Exception::ClassCast => "ClassCastException",
            Exception::EmptyStack => "EmptyStackException",
            Exception::Callback => "CallbackException",
            Exception::ArrayStore => "ArrayStoreException",
        }
    }
}

impl std::fmt::Display for Exception {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name())
    }
}

impl std::error::Error for Exception {}
