//! The macros for each kind of collection, and for an iterator whose items are known.

/// Describes a Rust sequence. `..` finds the methods that it has under std's names, and turns panic safety on.
///
/// ```
/// # use seqcheck_model::{sequence, native::Tracked};
/// use std::collections::VecDeque;
///
/// let subject = sequence!(VecDeque<Tracked> as [Tracked]: ..);
/// ```
///
/// Methods can also be named, beside `..` or in its place:
///
/// ```
/// # use seqcheck_model::{sequence, native::Tracked};
/// # use std::collections::VecDeque;
/// let subject = sequence!(VecDeque<Tracked> as [Tracked]:
///     new, len, get, push_back, push_front, pop_back, pop_front, iter, drain, clone, eq,
///     // A method with another name or signature takes a closure.
///     is_empty = |deque| deque.len() == 0,
///     // A method of any name that must leave the content alone.
///     noop shrink_to_fit,
///     // A call of your own, and what it means on a `Vec`.
///     fn rotate_right(position) => |vec, n| vec.rotate_right(n),
///     law fits = |deque| deque.len() <= deque.capacity(),
///     // Elements, closures and sources also panic, and iterators are forgotten.
///     panic_safe,
/// );
/// ```
///
/// Each iterator is tested by the traits that its type has, and a method's
/// result type says whether it should fail with `None` or `Err`, or by panicking. The guide,
/// `docs/testing-your-collection.md`, lists every name with its closure's parameters.
///
/// A name that seqcheck does not know is a compile error:
///
/// ```compile_fail
/// # use seqcheck_model::sequence;
/// let subject = sequence!(Vec<i32> as [i32]: new, shove);
/// ```
#[macro_export]
macro_rules! sequence {
    ($sequence:ty as [$element:ty]: $($entries:tt)+) => {
        $crate::__seqcheck_collection!(Sequence, $sequence, $crate::native::support::Single<$element>, $element; $($entries)+)
    };
}

/// Describes a Rust map, as [`sequence!`](crate::sequence) does a sequence, by the names of `HashMap`'s, `BTreeMap`'s
/// and `IndexMap`'s methods.
///
/// ```
/// # use seqcheck_model::{map, native::Tracked};
/// use std::collections::{BTreeMap, btree_map};
///
/// let subject = map!(BTreeMap<Tracked, Tracked> as [Tracked => Tracked]: .., entry { btree_map::Entry });
/// ```
#[macro_export]
macro_rules! map {
    ($map:ty as [$key:ty => $value:ty]: $($entries:tt)+) => {
        $crate::__seqcheck_collection!(Map, $map, $crate::native::support::Pair<$key, $value>, $key; $($entries)+)
    };
}

/// Describes a Rust set, as [`sequence!`](crate::sequence) does a sequence.
///
/// ```
/// # use seqcheck_model::{set, native::Colliding};
/// let subject = set!(std::collections::HashSet<Colliding> as [Colliding]: ..);
/// ```
#[macro_export]
macro_rules! set {
    ($set:ty as [$key:ty]: $($entries:tt)+) => {
        $crate::__seqcheck_collection!(Set, $set, $crate::native::support::Single<$key>, $key; $($entries)+)
    };
}

/// Describes a heap of elements, or with `[Item => Priority]` a queue of items that have priorities.
///
/// ```
/// # use seqcheck_model::{heap, native::Tracked};
/// let subject = heap!(std::collections::BinaryHeap<Tracked> as [Tracked]: ..);
/// ```
#[macro_export]
macro_rules! heap {
    ($heap:ty as [$element:ty]: $($entries:tt)+) => {
        $crate::__seqcheck_collection!(Heap, $heap, $crate::native::support::Single<$element>, $element; $($entries)+)
    };
    ($queue:ty as [$item:ty => $priority:ty]: $($entries:tt)+) => {
        $crate::__seqcheck_collection!(PriorityQueue, $queue, $crate::native::support::Pair<$item, $priority>, $item; $($entries)+)
    };
}

/// Describes a collection that gives a stable handle for each element, such as a slab, an arena or an index list.
///
/// ```
/// # use seqcheck_model::{slab, native::Tracked};
/// let subject = slab!(Vec<Option<Tracked>> as [usize => Tracked]:
///     insert = |slots, x| { slots.push(Some(x)); slots.len() - 1 },
///     get = |slots, handle| slots[handle].as_ref(),
///     remove = |slots, handle| slots[handle].take(),
/// );
/// ```
#[macro_export]
macro_rules! slab {
    ($slab:ty as [$handle:ty => $element:ty]: $($entries:tt)+) => {
        $crate::__seqcheck_collection!(Slab, $slab, $crate::native::support::Handled<$handle, $element>, $element; $($entries)+)
    };
}

/// Makes a subject for each combination of some sizes and types, as a `Vec<Box<dyn Subject>>`.
///
/// ```
/// # use seqcheck_model::{each, sequence, native::{Tracked, TrackedZst}};
/// let subjects = each!(const N in [0, 1, 7], type T in [Tracked, TrackedZst] =>
///     sequence!(Vec<T> as [T]: push, pop, new = || Vec::with_capacity(N)));
/// assert_eq!(subjects.len(), 6);
/// ```
#[macro_export]
macro_rules! each {
    (const $name:ident in $values:tt $($rest:tt)+) => { $crate::each!(@const $name $values ($($rest)+)) };
    (type $name:ident in $types:tt $($rest:tt)+) => { $crate::each!(@type $name $types ($($rest)+)) };
    (@const $name:ident [$($value:expr),+ $(,)?] $rest:tt) => {
        $crate::each!(@join $({ const $name: usize = $value; $crate::each!(@rest $rest) })+)
    };
    (@type $name:ident [$($type:ty),+ $(,)?] $rest:tt) => {
        $crate::each!(@join $({ type $name = $type; $crate::each!(@rest $rest) })+)
    };
    (@join $($subjects:block)+) => { ::std::vec::Vec::from_iter([$($subjects),+].into_iter().flatten()) };
    (@rest (, $($rest:tt)+)) => { $crate::each!($($rest)+) };
    (@rest (=> $subject:expr $(,)?)) => {
        ::std::vec![::std::boxed::Box::new($subject) as ::std::boxed::Box<dyn $crate::Subject>]
    };
}

/// Describes an iterator by a closure that makes one from its items. [`any_iterator!`](crate::any_iterator) needs no
/// expected items.
///
/// The closure takes a `Vec` or a slice, and the iterator must yield those items in order:
///
/// ```
/// # use seqcheck_model::{iterator, native::Tracked};
/// let owning = iterator!(|items: Vec<Tracked>| items.into_iter());
/// let borrowed = iterator!(|items: &[u8]| items.iter());
/// ```
///
/// An adaptor is best given a [`Source`](crate::native::Source), whose size hints are not always exact:
///
/// ```
/// # use seqcheck_model::iterator;
/// let adaptor = iterator!(|items: Source<i32>| items.peekable());
/// ```
///
/// If it yields something else, say what, as values:
///
/// ```
/// # use seqcheck_model::iterator;
/// let stepping = iterator!(|items: &[i32]| items.iter().step_by(2), yields = |values| {
///     values.chunks(2).map(|pair| pair[0]).collect()
/// });
/// ```
#[macro_export]
macro_rules! iterator {
    (|$items:ident: &[$element:ty]| $make:expr $(, yields = $yields:expr)? $(,)?) => {
        $crate::iterator!(@lone $element, Iter, |store, _| { let $items: &[$element] = store; $make }, $($yields)?)
            .plain($crate::native::support::RustCall::Derived)
            .finish_iterator()
    };
    (|$items:ident: Vec<$element:ty>| $make:expr $(, yields = $yields:expr)? $(,)?) => {
        $crate::iterator!(@lone $element, Iter, |store, _| {
            let $items: ::std::vec::Vec<$element> = $crate::native::support::copies(store);
            $make
        }, $($yields)?)
        .plain($crate::native::support::RustCall::Derived)
        .finish_iterator()
    };
    (|$items:ident: Source<$element:ty>| $make:expr $(, yields = $yields:expr)? $(,)?) => {
        $crate::iterator!(@lone $element, Derived, |store, input| {
            let $items: $crate::native::Source<$element> = input.as_items($crate::native::support::copies(store));
            $make
        }, $($yields)?)
        .finish_iterator()
    };
    (|$items:ident| $($rest:tt)*) => { $crate::iterator!(|$items: Vec<i32>| $($rest)*) };
    (@lone $element:ty, $call:ident, $make:expr, $($yields:expr)?) => {{
        use $crate::native::support::RustCall;
        let call = [$({ let _ = stringify!($yields); RustCall::Derived },)? RustCall::$call][0];
        $crate::native::support::Adapter::<::std::vec::Vec<$element>, $element>::describe(Some(::std::vec::Vec::new))
            .borrower(call, move |loan, borrower| {
                let expected = (call == RustCall::Derived).then(|| loan.values()).flatten()
                    $(.map(|values| $crate::native::support::apply1(&values[..], $yields)))?;
                $crate::__seqcheck_walk!(borrower, borrower.elements(), expected, [], [(), ()], move || {
                    let (store, input) = loan.open();
                    $crate::native::support::apply2(store, input, $make)
                })
            })
            .new_from(|items| items)
            .named_after_its_iterator()
            .declared_beside(|| ())
    }};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_collection {
    ($kind:ident, $collection:ty, $form:ty, $element:ty; $($entries:tt)+) => {{
        #[allow(unused_imports)]
        use $crate::native::support::{HasDefault as _, LacksDefault as _};
        let default = (&$crate::native::support::Probe::<$collection>::of_type()).probe_default();
        let subject = $crate::native::support::Adapter::<$collection, $element>::describe(default)
            .of_kind::<$form>($crate::native::support::Kind::$kind)
            .named_after(::std::stringify!($collection))
            .declared_beside(|| ());
        $crate::__seqcheck_entries!($kind [$collection, $form] subject; $($entries)+).finish()
    }};
}
