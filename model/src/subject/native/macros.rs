//! The `sequence!` and `iterator!` macros, and the table of method names behind them.

/// Describes a Rust sequence by naming the methods that it has.
///
/// ```
/// # use seqcheck_model::{sequence, native::Tracked};
/// use std::collections::VecDeque;
///
/// let subject = sequence!(VecDeque<Tracked> as [Tracked]:
///     new, len, get, push_back, push_front, pop_back, pop_front, iter, drain, clone, eq,
///     // A method with another name or signature takes a closure.
///     is_empty = |deque| deque.len() == 0,
///     // A method of any name that must leave the content alone.
///     noop shrink_to_fit,
///     // Elements, closures and sources also panic, and iterators are forgotten.
///     panic_safe,
/// );
/// ```
///
/// Only the named methods are called. Each iterator is tested by the traits that its type has, and a method's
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
    ($sequence:ty as [$element:ty]:
     $($name:ident $($label:ident)? $({ $($inner:tt)* })? $(= $with:expr)?),+ $(,)?) => {{
        #[allow(unused_imports)]
        use $crate::native::support::{HasDefault as _, LacksDefault as _};
        let default = (&$crate::native::support::Probe::<$sequence>::of_type()).probe_default();
        let subject = $crate::native::Sequence::<$sequence, $element>::describe(default)
            .named_after(::std::stringify!($sequence))
            .declared_beside(|| ());
        $(let subject = $crate::__seqcheck_row!($name [$($label)?] [$({ $($inner)* })?] subject [$sequence] $name [$($with)?]);)+
        subject
    }};
}

/// Describes an iterator by a closure that makes one from its items.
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
    };
    (|$items:ident: Vec<$element:ty>| $make:expr $(, yields = $yields:expr)? $(,)?) => {
        $crate::iterator!(@lone $element, Iter, |store, _| {
            let $items: ::std::vec::Vec<$element> = $crate::native::support::copies(store);
            $make
        }, $($yields)?)
        .plain($crate::native::support::RustCall::Derived)
    };
    (|$items:ident: Source<$element:ty>| $make:expr $(, yields = $yields:expr)? $(,)?) => {
        $crate::iterator!(@lone $element, Derived, |store, input| {
            let $items: $crate::native::Source<$element> = input.as_items($crate::native::support::copies(store));
            $make
        }, $($yields)?)
    };
    (|$items:ident| $($rest:tt)*) => { $crate::iterator!(|$items: Vec<i32>| $($rest)*) };
    (@lone $element:ty, $call:ident, $make:expr, $($yields:expr)?) => {{
        use $crate::native::support::RustCall;
        let call = [$({ let _ = stringify!($yields); RustCall::Derived },)? RustCall::$call][0];
        $crate::native::Sequence::<::std::vec::Vec<$element>, $element>::describe(Some(::std::vec::Vec::new))
            .borrower(call, move |loan, borrower| {
                let expected = (call == RustCall::Derived).then(|| loan.values()).flatten()
                    $(.map(|values| $crate::native::support::apply1(&values[..], $yields)))?;
                $crate::__seqcheck_walk!(borrower, expected, [], move || {
                    let (store, input) = loan.open();
                    $crate::native::support::apply2(store, input, $make)
                })
            })
            .from_items(|items| items)
            .declared_beside(|| ())
    }};
}

/// Each row gives a name its call, the conversion of its result, and its arguments.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_row {
    (len [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Len count () $($rest)*) };
    (is_empty [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(IsEmpty flag () $($rest)*) };
    (is_full [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(IsFull flag () $($rest)*) };
    (contents [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Contents listed () $($rest)*) };
    (as_slices [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(AsSlices joined () $($rest)*) };
    (contains [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Contains flag ([&] value) $($rest)*) };
    (get [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Get found ([] number) $($rest)*) };
    (front [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Front found () $($rest)*) };
    (back [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Back found () $($rest)*) };
    (first [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(First found () $($rest)*) };
    (last [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Last found () $($rest)*) };
    (get_mut [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(GetMut replaced ([] number) $($rest)*) };
    (front_mut [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(FrontMut replaced () $($rest)*) };
    (back_mut [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(BackMut replaced () $($rest)*) };
    (first_mut [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(FirstMut replaced () $($rest)*) };
    (last_mut [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(LastMut replaced () $($rest)*) };
    (set [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Set found ([] number [] value) $($rest)*) };
    (push [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Push stored ([] value) $($rest)*) };
    (push_back [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(PushBack stored ([] value) $($rest)*) };
    (push_front [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(PushFront stored ([] value) $($rest)*) };
    (try_push [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(TryPush stored ([] value) $($rest)*) };
    (insert [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Insert stored ([] number [] value) $($rest)*) };
    (try_insert [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(TryInsert stored ([] number [] value) $($rest)*) };
    (pop [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Pop found () $($rest)*) };
    (pop_back [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(PopBack found () $($rest)*) };
    (pop_front [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(PopFront found () $($rest)*) };
    (remove [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Remove found ([] number) $($rest)*) };
    (swap_remove [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(SwapRemove found ([] number) $($rest)*) };
    (swap_remove_back [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(SwapRemoveBack found ([] number) $($rest)*) };
    (swap_remove_front [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(SwapRemoveFront found ([] number) $($rest)*) };
    (swap [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Swap stored ([] number [] second_number) $($rest)*) };
    (clear [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Clear ignored () $($rest)*) };
    (truncate [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Truncate ignored ([] number) $($rest)*) };
    (resize [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Resize stored ([] number [] value) $($rest)*) };
    (extend_from_slice [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(ExtendFromSlice stored ([&] values) $($rest)*) };
    (append [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Append stored ([] other) $($rest)*) };
    (prepend [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Prepend stored ([] other) $($rest)*) };
    (split_off [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(SplitOff made ([] number) $($rest)*) };
    (dedup [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Dedup ignored () $($rest)*) };
    (reverse [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Reverse ignored () $($rest)*) };
    (rotate_left [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(RotateLeft stored ([] number) $($rest)*) };
    (rotate_right [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(RotateRight stored ([] number) $($rest)*) };
    (reserve [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Reserve ignored ([] number) $($rest)*) };
    (shrink_to_fit [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(ShrinkToFit ignored () $($rest)*) };
    (as_mut_slice [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(AsMutSlice written () $($rest)*) };
    (as_mut_slices [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(AsMutSlices both_written () $($rest)*) };
    (to_vec [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(ToVec listed () $($rest)*) };
    (pop_if [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(PopIf optional ([] keep_mut) $($rest)*) };
    (pop_back_if [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(PopBackIf optional ([] keep_mut) $($rest)*) };
    (pop_front_if [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(PopFrontIf optional ([] keep_mut) $($rest)*) };
    (resize_with [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(ResizeWith stored ([] number [] counter) $($rest)*) };
    (extend_from_within [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(ExtendFromWithin stored ([] range) $($rest)*) };
    (dedup_by [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(DedupBy ignored ([] same_key) $($rest)*) };
    (dedup_by_key [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(DedupByKey ignored ([] key_mut) $($rest)*) };
    (sort_unstable [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(SortUnstable ignored () $($rest)*) };
    (sort_by [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(SortBy ignored ([] order) $($rest)*) };
    (sort_by_key [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(SortByKey ignored ([] key) $($rest)*) };
    (binary_search [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(BinarySearch searched ([&] value) $($rest)*) };
    (partition_point [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(PartitionPoint count ([] is_below) $($rest)*) };
    (capacity_of [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Capacity count () $($rest)*) };
    (make_contiguous [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@lent MakeContiguous elements $($rest)*) };
    (insert_many [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@source InsertMany (number) $($rest)*) };

    // A closure for one of these gets plain arguments, unless it is marked `awkward`. `@` stands for that mark.
    (retain [] $calls:tt $subject:ident $type:tt $name:ident [$with:expr]) => { $crate::__seqcheck_method!(@plain Retain $calls $subject $type $name [$with]) };
    (retain_mut [] $calls:tt $subject:ident $type:tt $name:ident [$with:expr]) => { $crate::__seqcheck_method!(@plain RetainMut $calls $subject $type $name [$with]) };
    (sort [] $calls:tt $subject:ident $type:tt $name:ident [$with:expr]) => { $crate::__seqcheck_method!(@plain Sort $calls $subject $type $name [$with]) };
    (range [] $calls:tt $subject:ident $type:tt $name:ident [$with:expr]) => { $crate::__seqcheck_method!(@plain Range $calls $subject $type $name [$with]) };
    (range_mut [] $calls:tt $subject:ident $type:tt $name:ident [$with:expr]) => { $crate::__seqcheck_method!(@plain RangeMut $calls $subject $type $name [$with]) };
    (drain [] $calls:tt $subject:ident $type:tt $name:ident [$with:expr]) => { $crate::__seqcheck_method!(@plain Drain $calls $subject $type $name [$with]) };
    (extend [] [] $subject:ident $type:tt $name:ident [$with:expr]) => {
        $crate::__seqcheck_method!(Extend stored ([] values) $subject $type $name [$with])
            .plain($crate::native::support::RustCall::Extend)
    };
    (from_iter [] [] $subject:ident $type:tt $name:ident [$with:expr]) => {
        $crate::__seqcheck_method!(@new method(FromIter) values $subject $type $name [$with])
            .plain($crate::native::support::RustCall::FromIter)
    };
    (splice [] $calls:tt $subject:ident $type:tt $name:ident [$with:expr]) => {
        $crate::__seqcheck_method!(@iterator Splice ([] range [] values) $calls $subject $type $name [$with])
            .plain($crate::native::support::RustCall::Splice)
    };
    (awkward [$label:ident] $calls:tt $subject:ident $type:tt $name:ident $with:tt) => {
        $crate::__seqcheck_row!($label [@] $calls $subject $type $label $with)
    };
    (retain [$(@)?] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Retain ignored ([] keep) $($rest)*) };
    (retain_mut [$(@)?] [] $($rest:tt)*) => { $crate::__seqcheck_method!(RetainMut ignored ([] keep_mut) $($rest)*) };
    (sort [$(@)?] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Sort ignored () $($rest)*) };
    (range [$(@)?] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator Range ([] range) $($rest)*) };
    (range_mut [$(@)?] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator RangeMut ([] range) $($rest)*) };
    (drain [$(@)?] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator Drain ([] range) $($rest)*) };
    (extend [$(@)?] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@source Extend () $($rest)*) };
    (from_iter [@] [] $subject:ident $type:tt $name:ident [$with:expr]) => {
        $crate::__seqcheck_method!(@new method(FromIter) source $subject $type $name [$with])
    };
    (from_iter [$(@)?] [] $subject:ident [$type:ty] $name:ident []) => {{
        let items = $crate::native::support::ItemsType::open();
        $subject.method($crate::native::support::RustCall::FromIter, move |_, input| {
            input.made($crate::__seqcheck_method!(@settle items <$type>::$name(input.items(items))))
        }).lacking($crate::native::support::RustCall::FromIter, items.lacks())
    }};
    (splice [@] $calls:tt $subject:ident $type:tt $name:ident [$with:expr]) => {
        $crate::__seqcheck_method!(@iterator Splice ([] range [] source) $calls $subject $type $name [$with])
    };
    (splice [$(@)?] $calls:tt $subject:ident $type:tt $name:ident []) => {{
        let items = $crate::native::support::ItemsType::open();
        $subject.borrower($crate::native::support::RustCall::Splice, move |loan, borrower| {
            $crate::__seqcheck_walk!(borrower, None, $calls, move || {
                let (sequence, input) = loan.open();
                let result = $crate::__seqcheck_method!(@settle items sequence.$name(input.range(), input.items(items)));
                input.returned(result).$name()
            })
        }).lacking($crate::native::support::RustCall::Splice, items.lacks())
    }};
    ($other:ident [@] $calls:tt $subject:ident $($rest:tt)*) => {{
        ::std::compile_error!(::std::concat!(
            "leave out `awkward` before `", ::std::stringify!($other), "`; it is for extend, from_iter, splice, drain, \
            range, range_mut, retain, retain_mut and sort"
        ));
        $subject
    }};

    // These come from traits, whose methods may not be in scope.
    (index [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, i| &c[i]] Index found ([] number) $($rest)*) };
    (index_mut [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, i| &mut c[i]] IndexMut replaced ([] number) $($rest)*) };
    (clone [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c| ::std::clone::Clone::clone(&*c)] Clone made () $($rest)*) };
    (clone_from [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| ::std::clone::Clone::clone_from(c, other)] CloneFrom ignored ([] other_ref) $($rest)*) };
    (eq [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| *c == *other] Eq flag ([] other_ref) $($rest)*) };
    (cmp [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| ::std::cmp::Ord::cmp(&*c, other)] Cmp ordering ([] other_ref) $($rest)*) };
    (partial_cmp [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| ::std::cmp::PartialOrd::partial_cmp(&*c, other)] PartialCmp partial_ordering ([] other_ref) $($rest)*) };
    (debug [] [] $subject:ident $type:tt $name:ident []) => {
        $subject.method($crate::native::support::RustCall::Debug, |receiver, input| input.debugged(input.debug_text(&*receiver)))
    };
    (debug [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Debug debugged () $($rest)*) };
    (hash [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| $crate::native::support::hash_alike(c, other)] Hash flag ([] other_ref) $($rest)*) };

    (as_slice [] [] $subject:ident $($rest:tt)*) => {{
        let subject = $crate::__seqcheck_method!(AsSlice listed () $subject $($rest)*);
        $crate::__seqcheck_method!(@contents subject $($rest)*)
    }};
    (iter [] $calls:tt $subject:ident $type:tt $name:ident $with:tt) => {{
        let subject = $crate::__seqcheck_method!(@iterator Iter () $calls $subject $type $name $with);
        subject.readable_by(move |receiver, input| {
            input.listed(input.returned($crate::__seqcheck_invoke!(receiver input $name () $with)).$name())
        })
    }};
    (iter_mut [] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator IterMut () $($rest)*) };
    (drain_all [] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator DrainAll () $($rest)*) };
    (extract_if [] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator ExtractIf ([] range [] keep_mut) $($rest)*) };
    (extract_all_if [] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator ExtractAllIf ([] keep_mut) $($rest)*) };
    (into_vec [] [] $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.method($crate::native::support::RustCall::IntoVec, move |receiver, input| {
            let sequence = input.take(receiver);
            input.listed($crate::__seqcheck_invoke!(sequence input $name () $with))
        })
    };
    (into_iter [] $calls:tt $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.borrower($crate::native::support::RustCall::IntoIter, move |loan, borrower| {
            $crate::__seqcheck_walk!(borrower, None, $calls, move || {
                let (sequence, input) = loan.open();
                let sequence = input.take(sequence);
                input.returned($crate::__seqcheck_invoke!(sequence input $name () $with)).$name()
            })
        })
    };
    (cursor_mut [] [$calls:tt] $($rest:tt)*) => { $crate::__seqcheck_method!(@cursor CursorMut $calls $($rest)*) };
    (cursor_front [] [$calls:tt] $($rest:tt)*) => { $crate::__seqcheck_method!(@cursor CursorFront $calls $($rest)*) };
    (cursor_back [] [$calls:tt] $($rest:tt)*) => { $crate::__seqcheck_method!(@cursor CursorBack $calls $($rest)*) };
    (cursor_front_mut [] [$calls:tt] $($rest:tt)*) => { $crate::__seqcheck_method!(@cursor CursorFrontMut $calls $($rest)*) };
    (cursor_back_mut [] [$calls:tt] $($rest:tt)*) => { $crate::__seqcheck_method!(@cursor CursorBackMut $calls $($rest)*) };
    (gap_cursor [] [$calls:tt] $($rest:tt)*) => { $crate::__seqcheck_method!(@cursor GapCursor $calls $($rest)*) };
    (wrapping_gap_cursor [] [$calls:tt] $($rest:tt)*) => { $crate::__seqcheck_method!(@cursor WrappingGapCursor $calls $($rest)*) };

    (new [] [] $subject:ident [$type:ty] $name:ident []) => { $subject.constructor(|| <$type>::$name()) };
    (new [] [] $subject:ident $type:tt $name:ident [$with:expr]) => { $subject.constructor($with) };
    (default [] [] $subject:ident [$type:ty] $name:ident []) => { $subject.constructor(<$type as ::std::default::Default>::default) };
    (with_capacity [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@new method(WithCapacity) number $($rest)*) };
    (from [$label:ident] [] $subject:ident $type:tt $name:ident $with:tt) => {
        $crate::__seqcheck_method!(@new labelled(From, $label) values $subject $type $label $with)
    };
    (from [] [] $subject:ident $type:tt $name:ident $with:tt) => {
        $crate::__seqcheck_method!(@new labelled(From, $name) values $subject $type $name $with)
    };
    (noop [$label:ident] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@noop $label () $($rest)*) };
    (noop_with [$label:ident] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@noop $label ([] number) $($rest)*) };
    (capacity [] [] $subject:ident $type:tt $name:ident [$capacity:expr]) => { $subject.capacity($capacity) };
    (capacity [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Capacity count () $($rest)*) };
    (overwrites [] [] $subject:ident $type:tt $name:ident []) => { $subject.overwrites() };
    (panic_safe [] [] $subject:ident $type:tt $name:ident []) => { $subject.panic_safe() };
    (leak_free [] [] $subject:ident $type:tt $name:ident []) => { $subject.leak_free() };
    (fused [] [] $subject:ident $type:tt $name:ident []) => { $subject.fused() };

    ($unknown:ident [] [] $subject:ident $($rest:tt)*) => {{
        ::std::compile_error!(::std::concat!(
            "seqcheck has no call named `", ::std::stringify!($unknown), "`. If it does a standard method's job, write \
            that name with a closure, as in `push_back = |c, x| c.", ::std::stringify!($unknown), "(x)`. If it must \
            change nothing, write `noop ", ::std::stringify!($unknown), "`. A cursor lists its methods in braces."
        ));
        $subject
    }};
    ($first:ident [$second:ident] $calls:tt $subject:ident $($rest:tt)*) => {{
        ::std::compile_error!(::std::concat!(
            "expected a comma between `", ::std::stringify!($first), "` and `", ::std::stringify!($second), "`"
        ));
        $subject
    }};
    ($unknown:ident [] $calls:tt $subject:ident $($rest:tt)*) => {{
        ::std::compile_error!(::std::concat!(
            "`", ::std::stringify!($unknown), "` is no kind of cursor; the kinds are cursor_mut, cursor_front, \
            cursor_back, cursor_front_mut, cursor_back_mut, gap_cursor and wrapping_gap_cursor"
        ));
        $subject
    }};
}

/// As `__seqcheck_row`, for a cursor's methods.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_cursor_row {
    (move_next $($rest:tt)*) => { $crate::__seqcheck_method!(MoveNext ignored () $($rest)*) };
    (move_prev $($rest:tt)*) => { $crate::__seqcheck_method!(MovePrev ignored () $($rest)*) };
    (current $($rest:tt)*) => { $crate::__seqcheck_method!(@lent Current element $($rest)*) };
    (remove_current $($rest:tt)*) => { $crate::__seqcheck_method!(RemoveCurrent optional () $($rest)*) };
    (next $($rest:tt)*) => { $crate::__seqcheck_method!(@lent GapNext element $($rest)*) };
    (prev $($rest:tt)*) => { $crate::__seqcheck_method!(@lent GapPrev element $($rest)*) };
    (remove_next $($rest:tt)*) => { $crate::__seqcheck_method!(RemoveNext optional () $($rest)*) };
    (remove_prev $($rest:tt)*) => { $crate::__seqcheck_method!(RemovePrev optional () $($rest)*) };
    (index $($rest:tt)*) => { $crate::__seqcheck_method!(CursorIndex position () $($rest)*) };
    (peek_next $($rest:tt)*) => { $crate::__seqcheck_method!(@lent PeekNext element $($rest)*) };
    (peek_prev $($rest:tt)*) => { $crate::__seqcheck_method!(@lent PeekPrev element $($rest)*) };
    (insert_before $($rest:tt)*) => { $crate::__seqcheck_method!(InsertBefore ignored ([] value) $($rest)*) };
    (insert_after $($rest:tt)*) => { $crate::__seqcheck_method!(InsertAfter ignored ([] value) $($rest)*) };
    (split_before $($rest:tt)*) => { $crate::__seqcheck_method!(SplitBefore made () $($rest)*) };
    (split_after $($rest:tt)*) => { $crate::__seqcheck_method!(SplitAfter made () $($rest)*) };
    (splice_before $($rest:tt)*) => { $crate::__seqcheck_method!(SpliceBefore ignored ([] other_taken) $($rest)*) };
    (splice_after $($rest:tt)*) => { $crate::__seqcheck_method!(SpliceAfter ignored ([] other_taken) $($rest)*) };
    (front $($rest:tt)*) => { $crate::__seqcheck_method!(@lent FrontByCursor element $($rest)*) };
    (back $($rest:tt)*) => { $crate::__seqcheck_method!(@lent BackByCursor element $($rest)*) };
    (push_front $($rest:tt)*) => { $crate::__seqcheck_method!(PushFrontByCursor ignored ([] value) $($rest)*) };
    (push_back $($rest:tt)*) => { $crate::__seqcheck_method!(PushBackByCursor ignored ([] value) $($rest)*) };
    (pop_front $($rest:tt)*) => { $crate::__seqcheck_method!(PopFrontByCursor optional () $($rest)*) };
    (pop_back $($rest:tt)*) => { $crate::__seqcheck_method!(PopBackByCursor optional () $($rest)*) };
    ($unknown:ident $methods:ident $($rest:tt)*) => {{
        ::std::compile_error!(::std::concat!(
            "seqcheck has no cursor call named `", ::std::stringify!($unknown), "`. Write the standard name with a \
            closure, as in `move_next = |cursor| cursor.", ::std::stringify!($unknown), "()`."
        ));
        $methods
    }};
}

/// Adds one row's method to a subject or to a cursor's methods.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_method {
    ($call:ident $convert:ident $args:tt $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.method($crate::native::support::RustCall::$call, move |receiver, input| {
            input.$convert($crate::__seqcheck_invoke!(receiver input $name $args $with))
        })
    };
    (@default [$default:expr] $call:ident $convert:ident $args:tt $subject:ident $type:tt $name:ident []) => {
        $crate::__seqcheck_method!($call $convert $args $subject $type $name [$default])
    };
    (@default $default:tt $($rest:tt)*) => { $crate::__seqcheck_method!($($rest)*) };
    (@plain $call:ident $calls:tt $subject:ident $type:tt $name:ident $with:tt) => {
        $crate::__seqcheck_row!($name [@] $calls $subject $type $name $with).plain($crate::native::support::RustCall::$call)
    };
    (@lent $call:ident $read:ident $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.method($crate::native::support::RustCall::$call, move |receiver, input| {
            #[allow(unused_imports)]
            use $crate::native::support::OnlyRead as _;
            input.lent($crate::__seqcheck_invoke!(receiver input $name () $with)).$read(input)
        })
    };
    (@source $call:ident ($($first:ident)?) $subject:ident $type:tt $name:ident []) => {{
        let items = $crate::native::support::ItemsType::open();
        $subject.method($crate::native::support::RustCall::$call, move |receiver, input| {
            input.stored($crate::__seqcheck_method!(@settle items receiver.$name($(input.$first(),)? input.items(items))))
        }).lacking($crate::native::support::RustCall::$call, items.lacks())
    }};
    (@source $call:ident ($($first:ident)?) $($rest:tt)*) => {
        $crate::__seqcheck_method!($call stored ($([] $first)? [] source) $($rest)*)
    };
    (@settle $items:ident $call:expr) => {
        ($call, {
            #[allow(unused_imports)]
            use $crate::native::support::Settled as _;
            $items.prefer_source();
            $items.prefer_any_hint();
        }).0
    };
    (@contents $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.readable_by(move |receiver, input| input.listed($crate::__seqcheck_invoke!(receiver input $name () $with)))
    };
    (@noop $label:ident $args:tt $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.labelled($crate::native::support::RustCall::Noop, ::std::stringify!($label), move |receiver, input| {
            input.ignored($crate::__seqcheck_invoke!(receiver input $label $args $with))
        })
    };
    (@new $add:ident($call:ident $(, $label:ident)?) $arg:ident $subject:ident [$type:ty] $name:ident []) => {
        $crate::__seqcheck_method!(@new $add($call $(, $label)?) $arg $subject [$type] $name [<$type>::$name])
    };
    (@new $add:ident($call:ident $(, $label:ident)?) $arg:ident $subject:ident $type:tt $name:ident [$with:expr]) => {
        $subject.$add($crate::native::support::RustCall::$call, $(::std::stringify!($label),)? move |_, input| {
            input.made($crate::native::support::apply1(input.$arg(), $with))
        })
    };
    (@iterator $call:ident $args:tt $calls:tt $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.borrower($crate::native::support::RustCall::$call, move |loan, borrower| {
            $crate::__seqcheck_walk!(borrower, None, $calls, move || {
                let (sequence, input) = loan.open();
                input.returned($crate::__seqcheck_invoke!(sequence input $name $args $with)).$name()
            })
        })
    };
    (@cursor $call:ident { $($inner:ident $(= $inner_with:expr)?),+ $(,)? } $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.borrower($crate::native::support::RustCall::$call, move |loan, borrower| {
            let make = move || {
                let (sequence, _input) = loan.open();
                $crate::__seqcheck_invoke!(sequence _input $name () $with)
            };
            let methods = borrower.methods_of(&make);
            $(let methods = $crate::__seqcheck_cursor_row!($inner methods $type $inner [$($inner_with)?]);)+
            borrower.steer(make, methods)
        })
    };
}

/// Calls the method of that name, or the closure that stands for it.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_invoke {
    ($receiver:ident $input:ident $name:ident ($([$($by:tt)?] $arg:ident)*) []) => {
        $receiver.$name($($($by)? $input.$arg()),*)
    };
    ($receiver:ident $input:ident $name:ident () [$with:expr]) => { $crate::native::support::apply1($receiver, $with) };
    ($receiver:ident $input:ident $name:ident ([$($by:tt)?] $arg:ident) [$with:expr]) => {
        $crate::native::support::apply2($receiver, $($by)? $input.$arg(), $with)
    };
    ($receiver:ident $input:ident $name:ident ([] $first:ident [] $second:ident) [$with:expr]) => {
        $crate::native::support::apply3($receiver, $input.$first(), $input.$second(), $with)
    };
}

/// Hands a borrower the recipe for an iterator, with the optional traits that its type has.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_walk {
    (@as_slice []) => { None };
    (@as_slice [{ $name:ident $(,)? }]) => { $crate::__seqcheck_walk!(@as_slice [{ $name = |iterator| iterator.$name() }]) };
    (@as_slice [{ as_slice = $with:expr $(,)? }]) => { Some($with) };
    (@as_slice $other:tt) => {
        ::std::compile_error!("an iterator's braces can name only `as_slice`; its traits' methods are found by its type")
    };
    ($borrower:ident, $expected:expr, $calls:tt, $make:expr) => {{
        #[allow(unused_imports)]
        use $crate::native::support::{
            HasBack as _, HasClone as _, HasFused as _, HasLen as _, HasOrder as _, HasRposition as _, HasWrites as _,
            LacksBack as _, LacksClone as _, LacksFused as _, LacksLen as _, LacksOrder as _, LacksRposition as _,
            LacksWrites as _,
        };
        let make = $make;
        let probe = &$crate::native::support::Probe::of_result(&make);
        let abilities = $crate::native::support::Abilities {
            back: probe.probe_back(),
            len: probe.probe_len(),
            rposition: probe.probe_rposition(),
            ordered: probe.probe_ordered(),
            increment: probe.probe_increment(),
            clone: probe.probe_clone(),
            fused: probe.probe_fused(),
            as_slice: None,
        };
        $borrower.walk(make, abilities, $crate::__seqcheck_walk!(@as_slice $calls), $expected)
    }};
}
