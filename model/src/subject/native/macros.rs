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
        $crate::iterator!(@lone $element, |store| { let $items: &[$element] = store; $make }, $($yields)?)
    };
    (|$items:ident: Vec<$element:ty>| $make:expr $(, yields = $yields:expr)? $(,)?) => {
        $crate::iterator!(@lone $element, |store| {
            let copy = |item| <$element as $crate::native::Element>::from_value($crate::native::Element::to_value(item));
            let $items: ::std::vec::Vec<$element> = store.iter().map(copy).collect();
            $make
        }, $($yields)?)
    };
    (|$items:ident| $($rest:tt)*) => { $crate::iterator!(|$items: Vec<i32>| $($rest)*) };
    (@lone $element:ty, $make:expr, $($yields:expr)?) => {{
        use $crate::native::support::RustCall;
        let call = [$({ let _ = stringify!($yields); RustCall::Derived },)? RustCall::Iter][0];
        $crate::native::Sequence::<::std::vec::Vec<$element>, $element>::describe(Some(::std::vec::Vec::new))
            .borrower(call, move |loan, borrower| {
                let expected = None$(.or(loan.values().map(|values| $crate::native::support::apply1(&values[..], $yields))))?;
                $crate::__seqcheck_walk!(borrower, expected, move || $crate::native::support::apply1(loan.open().0, $make))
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
    (make_contiguous [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(MakeContiguous listed () $($rest)*) };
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
    (extend [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Extend stored ([] values) $($rest)*) };
    (extend_from_slice [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(ExtendFromSlice stored ([&] values) $($rest)*) };
    (append [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Append stored ([] other) $($rest)*) };
    (prepend [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Prepend stored ([] other) $($rest)*) };
    (split_off [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(SplitOff made ([] number) $($rest)*) };
    (retain [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Retain ignored ([] keep) $($rest)*) };
    (retain_mut [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(RetainMut ignored ([] keep_mut) $($rest)*) };
    (dedup [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Dedup ignored () $($rest)*) };
    (reverse [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Reverse ignored () $($rest)*) };
    (sort [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Sort ignored () $($rest)*) };
    (rotate_left [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(RotateLeft stored ([] number) $($rest)*) };
    (rotate_right [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(RotateRight stored ([] number) $($rest)*) };
    (reserve [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Reserve ignored ([] number) $($rest)*) };
    (shrink_to_fit [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(ShrinkToFit ignored () $($rest)*) };

    // These come from traits, whose methods may not be in scope.
    (index [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, i| &c[i]] Index found ([] number) $($rest)*) };
    (index_mut [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, i| &mut c[i]] IndexMut replaced ([] number) $($rest)*) };
    (clone [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c| ::std::clone::Clone::clone(&*c)] Clone made () $($rest)*) };
    (clone_from [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| ::std::clone::Clone::clone_from(c, other)] CloneFrom ignored ([] other_ref) $($rest)*) };
    (eq [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| *c == *other] Eq flag ([] other_ref) $($rest)*) };
    (cmp [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| ::std::cmp::Ord::cmp(&*c, other)] Cmp ordering ([] other_ref) $($rest)*) };
    (hash [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| $crate::native::support::hash_alike(c, other)] Hash flag ([] other_ref) $($rest)*) };

    (as_slice [] [] $subject:ident $($rest:tt)*) => {{
        let subject = $crate::__seqcheck_method!(AsSlice listed () $subject $($rest)*);
        $crate::__seqcheck_method!(@contents subject $($rest)*)
    }};
    (iter [] [] $subject:ident $type:tt $name:ident $with:tt) => {{
        let subject = $crate::__seqcheck_method!(@iterator Iter () $subject $type $name $with);
        subject.readable_by(move |receiver, input| {
            input.listed(input.returned($crate::__seqcheck_invoke!(receiver input $name () $with)).$name())
        })
    }};
    (iter_mut [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator IterMut () $($rest)*) };
    (range [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator Range ([] range) $($rest)*) };
    (range_mut [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator RangeMut ([] range) $($rest)*) };
    (drain [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator Drain ([] range) $($rest)*) };
    (splice [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator Splice ([] range [] values) $($rest)*) };
    (into_iter [] [] $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.borrower($crate::native::support::RustCall::IntoIter, move |loan, borrower| {
            $crate::__seqcheck_walk!(borrower, None, move || {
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
    (from_iter [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@new method(FromIter) values $($rest)*) };
    (from [$label:ident] [] $subject:ident $type:tt $name:ident $with:tt) => {
        $crate::__seqcheck_method!(@new labelled(From, $label) values $subject $type $label $with)
    };
    (from [] [] $subject:ident $type:tt $name:ident $with:tt) => {
        $crate::__seqcheck_method!(@new labelled(From, $name) values $subject $type $name $with)
    };
    (noop [$label:ident] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@noop $label () $($rest)*) };
    (noop_with [$label:ident] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@noop $label ([] number) $($rest)*) };
    (capacity [] [] $subject:ident $type:tt $name:ident [$capacity:expr]) => { $subject.capacity($capacity) };
    (overwrites [] [] $subject:ident $type:tt $name:ident []) => { $subject.overwrites() };
    (fused [] [] $subject:ident $type:tt $name:ident []) => { $subject.fused() };

    (capacity [] [] $subject:ident $($rest:tt)*) => {{
        ::std::compile_error!("`capacity` states a fixed capacity, as in `capacity = 8`; leave it out if the sequence grows");
        $subject
    }};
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
    (current $($rest:tt)*) => { $crate::__seqcheck_method!(Current optional () $($rest)*) };
    (remove_current $($rest:tt)*) => { $crate::__seqcheck_method!(RemoveCurrent optional () $($rest)*) };
    (next $($rest:tt)*) => { $crate::__seqcheck_method!(GapNext optional () $($rest)*) };
    (prev $($rest:tt)*) => { $crate::__seqcheck_method!(GapPrev optional () $($rest)*) };
    (remove_next $($rest:tt)*) => { $crate::__seqcheck_method!(RemoveNext optional () $($rest)*) };
    (remove_prev $($rest:tt)*) => { $crate::__seqcheck_method!(RemovePrev optional () $($rest)*) };
    (index $($rest:tt)*) => { $crate::__seqcheck_method!(CursorIndex position () $($rest)*) };
    (peek_next $($rest:tt)*) => { $crate::__seqcheck_method!(PeekNext optional () $($rest)*) };
    (peek_prev $($rest:tt)*) => { $crate::__seqcheck_method!(PeekPrev optional () $($rest)*) };
    (insert_before $($rest:tt)*) => { $crate::__seqcheck_method!(InsertBefore ignored ([] value) $($rest)*) };
    (insert_after $($rest:tt)*) => { $crate::__seqcheck_method!(InsertAfter ignored ([] value) $($rest)*) };
    (split_before $($rest:tt)*) => { $crate::__seqcheck_method!(SplitBefore made () $($rest)*) };
    (split_after $($rest:tt)*) => { $crate::__seqcheck_method!(SplitAfter made () $($rest)*) };
    (splice_before $($rest:tt)*) => { $crate::__seqcheck_method!(SpliceBefore ignored ([] other_taken) $($rest)*) };
    (splice_after $($rest:tt)*) => { $crate::__seqcheck_method!(SpliceAfter ignored ([] other_taken) $($rest)*) };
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
    (@iterator $call:ident $args:tt $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.borrower($crate::native::support::RustCall::$call, move |loan, borrower| {
            $crate::__seqcheck_walk!(borrower, None, move || {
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
    ($borrower:ident, $expected:expr, $make:expr) => {{
        #[allow(unused_imports)]
        use $crate::native::support::{
            HasBack as _, HasClone as _, HasFused as _, HasLen as _, LacksBack as _, LacksClone as _, LacksFused as _,
            LacksLen as _,
        };
        let make = $make;
        let probe = &$crate::native::support::Probe::of_result(&make);
        let abilities = $crate::native::support::Abilities {
            back: probe.probe_back(),
            len: probe.probe_len(),
            clone: probe.probe_clone(),
            fused: probe.probe_fused(),
        };
        $borrower.walk(make, abilities, $expected)
    }};
}
