//! The tables of method names for sequences, and for what borrows one.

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
    // A function that has been looked up gets its arguments without coercion.
    (extend_from_slice [] [] $subject:ident $type:tt $name:ident [@ $($probe:tt)*]) => {
        $subject.method($crate::native::support::RustCall::ExtendFromSlice, move |receiver, input| {
            input.stored($crate::__seqcheck_probe!(@found $($probe)* $name receiver, (&input.values()[..],)))
        })
    };
    (extend_from_slice [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(ExtendFromSlice stored ([&] values) $($rest)*) };
    (append [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Append stored ([] other) $($rest)*) };
    (prepend [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Prepend stored ([] other) $($rest)*) };
    (split_off [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(SplitOff made ([] number) $($rest)*) };
    (dedup [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Dedup ignored () $($rest)*) };
    (reverse [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Reverse ignored () $($rest)*) };
    (rotate_left [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(RotateLeft stored ([] number) $($rest)*) };
    (rotate_right [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(RotateRight stored ([] number) $($rest)*) };
    (reserve [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Reserve ignored ([] number) $($rest)*) };
    (reserve_exact [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(ReserveExact ignored ([] number) $($rest)*) };
    (try_reserve [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(TryReserve reserved ([] number) $($rest)*) };
    (try_reserve_exact [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(TryReserveExact reserved ([] number) $($rest)*) };
    (shrink_to_fit [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(ShrinkToFit ignored () $($rest)*) };
    (as_mut_slice [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(AsMutSlice written () $($rest)*) };
    (as_mut_slices [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(AsMutSlices both_written () $($rest)*) };
    (to_vec [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(ToVec listed () $($rest)*) };
    (pop_if [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(PopIf optional ([] keep_mut) $($rest)*) };
    (pop_back_if [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(PopBackIf optional ([] keep_mut) $($rest)*) };
    (pop_front_if [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(PopFrontIf optional ([] keep_mut) $($rest)*) };
    (resize_with [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(ResizeWith stored ([] number [] counter) $($rest)*) };
    (extend_from_within [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(ExtendFromWithin stored ([] range) $($rest)*) };
    (drain_filter [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(DrainFilter taken ([] keep_mut) $($rest)*) };
    (dedup_by [] [] $subject:ident $type:tt $name:ident [@ $found:ident $($rest:tt)*]) => {{
        let access = $crate::native::support::AccessOf::open();
        $subject.method($crate::native::support::RustCall::DedupBy, move |receiver, input| {
            input.ignored($crate::__seqcheck_if_dedup_by_or_dedup_by_key_does_not_fit_give_it_a_closure_or_write_without!(
                by $found receiver |later, earlier| input.has_same_key(access, later, earlier)))
        })
        .writing_if(access.writes(), $crate::native::support::RustCall::DedupBy)
    }};
    (dedup_by_key [] [] $subject:ident $type:tt $name:ident [@ $found:ident $($rest:tt)*]) => {
        $subject.method($crate::native::support::RustCall::DedupByKey, move |receiver, input| {
            input.ignored($crate::__seqcheck_if_dedup_by_or_dedup_by_key_does_not_fit_give_it_a_closure_or_write_without!(
                by_key $found receiver |element| input.key_of(element)))
        })
    };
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
    (retain [] [] $subject:ident $type:tt $name:ident [@ $found:ident $($rest:tt)*]) => {{
        let access = $crate::native::support::AccessOf::open();
        $subject.method($crate::native::support::RustCall::RetainMut, move |receiver, input| {
            input.ignored($crate::__seqcheck_if_retain_does_not_fit_give_it_a_closure_or_write_without_retain!(
            $found receiver [E] (&E) |element| input.picks(access, element)))
        })
        .also_as($crate::native::support::RustCall::RetainMut, $crate::native::support::RustCall::Retain)
        .rather_as(!access.writes(), $crate::native::support::RustCall::RetainMut, $crate::native::support::RustCall::Retain)
    }};
    (drain [] $calls:tt $subject:ident $type:tt $name:ident [@ $found:ident $($rest:tt)*]) => {
        $crate::__seqcheck_row!(drain [@] $calls $subject $type $name [@ $found $($rest)*])
            .also_as($crate::native::support::RustCall::Drain, $crate::native::support::RustCall::DrainAll)
            .rather_as($found.is_alternative(), $crate::native::support::RustCall::Drain, $crate::native::support::RustCall::DrainAll)
    };
    (retain [$(@)?] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Retain ignored ([] keep) $($rest)*) };
    (retain_mut [$(@)?] [] $($rest:tt)*) => { $crate::__seqcheck_method!(RetainMut ignored ([] keep_mut) $($rest)*) };
    (sort [$(@)?] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Sort ignored () $($rest)*) };
    (range [$(@)?] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator Range ([] range) $($rest)*) };
    (range_mut [$(@)?] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator RangeMut ([] range) $($rest)*) };
    (drain [$(@)?] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator Drain ([] range) $($rest)*) };
    (extend [$(@)?] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@source Extend () $($rest)*) };
    (from_iter [$(@)?] [] $subject:ident $type:tt $name:ident [$($with:tt)+]) => {
        $crate::__seqcheck_method!(@new method(FromIter) source $subject $type $name [$($with)+])
    };
    (from_iter [$(@)?] [] $subject:ident [$type:ty, $form:ty] $name:ident []) => {{
        let items = $crate::native::support::ItemsType::open();
        $subject.method($crate::native::support::RustCall::FromIter, move |_, input| {
            let from_iter = <$type>::$name;
            input.made($crate::__seqcheck_method!(@settle items from_iter(input.items(items)), from_iter))
        }).lacking($crate::native::support::RustCall::FromIter, items.lacks())
    }};
    (splice [$(@)?] $calls:tt $subject:ident $type:tt $name:ident [$($with:tt)+]) => {
        $crate::__seqcheck_method!(@iterator Splice ([] range [] source) $calls $subject $type $name [$($with)+])
    };
    (splice [$(@)?] $calls:tt $subject:ident $type:tt $name:ident []) => {{
        let items = $crate::native::support::ItemsType::open();
        $subject.borrower($crate::native::support::RustCall::Splice, move |loan, borrower| {
            $crate::__seqcheck_walk!(borrower, borrower.elements(), None, $calls, $type, move || {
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
    (as_ref [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c| ::std::convert::AsRef::<[_]>::as_ref(&*c)] AsRef sliced () $($rest)*) };
    (as_mut [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [::std::convert::AsMut::<[_]>::as_mut] AsMut written () $($rest)*) };
    (from_slice [] [] $subject:ident [$type:ty, $form:ty] $name:ident []) => {
        $crate::__seqcheck_row!(from_slice [] [] $subject [$type, $form] $name [<$type as ::std::convert::TryFrom<&[_]>>::try_from])
    };
    (from_slice [] [] $subject:ident $type:tt $name:ident [$with:expr]) => {
        $subject.method($crate::native::support::RustCall::FromSlice, move |_, input| {
            input.made($crate::native::support::apply1(&input.values()[..], $with))
        })
    };
    (clone [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c| ::std::clone::Clone::clone(&*c)] Clone made () $($rest)*) };
    (clone_from [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| ::std::clone::Clone::clone_from(c, other)] CloneFrom ignored ([] other_ref) $($rest)*) };
    (eq [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| *c == *other] Eq flag ([] other_ref) $($rest)*) };
    (cmp [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| ::std::cmp::Ord::cmp(&*c, other)] Cmp ordering ([] other_ref) $($rest)*) };
    (partial_cmp [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| ::std::cmp::PartialOrd::partial_cmp(&*c, other)] PartialCmp partial_ordering ([] other_ref) $($rest)*) };
    (debug [] [] $subject:ident $type:tt $name:ident []) => {
        $subject.method($crate::native::support::RustCall::Debug, |receiver, input| input.debugged(input.debug_text(&*receiver)))
    };
    (debug [] [] $subject:ident $type:tt $name:ident [@ $($probe:tt)*]) => {
        $subject.method($crate::native::support::RustCall::Debug, move |receiver, input| {
            input.debugged(input.debug_text($crate::__seqcheck_invoke!(receiver input $name () [@ $($probe)*])))
        })
    };
    (debug [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(Debug debugged () $($rest)*) };
    (hash [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| $crate::native::support::hash_alike(c, other)] Hash flag ([] other_ref) $($rest)*) };

    (as_slice [] [] $subject:ident $($rest:tt)*) => {{
        let subject = $crate::__seqcheck_method!(AsSlice listed () $subject $($rest)*);
        $crate::__seqcheck_method!(@contents subject $($rest)*)
    }};
    (iter [] $calls:tt $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.borrower($crate::native::support::RustCall::Iter, move |loan, borrower| {
            let make = move || {
                let (sequence, input) = loan.open();
                input.returned($crate::__seqcheck_invoke!(sequence input $name () $with)).$name()
            };
            match borrower.reading() {
                ::std::option::Option::Some(reading) => reading.finish(reading.input.listed(make())),
                _ => $crate::__seqcheck_walk!(borrower, borrower.elements(), None, $calls, $type, make),
            }
        }).readable_by_iter()
    };
    (iter_mut [] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator IterMut () $($rest)*) };
    (drain_all [] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator DrainAll () $($rest)*) };
    (extract_if [] $calls:tt $subject:ident $type:tt $name:ident [@ $found:ident $($rest:tt)*]) => {
        $crate::__seqcheck_method!(@iterator ExtractIf ([] range [] keep_mut) $calls $subject $type $name [@ $found $($rest)*])
            .rather_as($found.is_alternative(), $crate::native::support::RustCall::ExtractIf, $crate::native::support::RustCall::ExtractAllIf)
    };
    (extract_if [] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator ExtractIf ([] range [] keep_mut) $($rest)*) };
    (extract_all_if [] $($rest:tt)*) => { $crate::__seqcheck_method!(@iterator ExtractAllIf ([] keep_mut) $($rest)*) };
    (into_vec [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@consuming IntoVec listed $($rest)*) };
    (into_boxed_slice [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@consuming IntoBoxedSlice boxed $($rest)*) };
    (into_iter [] $calls:tt $subject:ident $type:tt $name:ident $with:tt) => {
        $subject.borrower($crate::native::support::RustCall::IntoIter, move |loan, borrower| {
            $crate::__seqcheck_walk!(borrower, borrower.elements(), None, $calls, $type, move || {
                let (sequence, input) = loan.open();
                let sequence = input.take(sequence);
                input.returned($crate::__seqcheck_invoke!(sequence input $name () $with)).$name()
            })
        })
    };
    (cursor_mut [] [$calls:tt] $($rest:tt)*) => { $crate::__seqcheck_method!(@steered Cursor Cursor CursorMut $calls $($rest)*) };
    (cursor_front [] [$calls:tt] $($rest:tt)*) => { $crate::__seqcheck_method!(@steered Cursor Cursor CursorFront $calls $($rest)*) };
    (cursor_back [] [$calls:tt] $($rest:tt)*) => { $crate::__seqcheck_method!(@steered Cursor Cursor CursorBack $calls $($rest)*) };
    (cursor_front_mut [] [$calls:tt] $($rest:tt)*) => { $crate::__seqcheck_method!(@steered Cursor Cursor CursorFrontMut $calls $($rest)*) };
    (cursor_back_mut [] [$calls:tt] $($rest:tt)*) => { $crate::__seqcheck_method!(@steered Cursor Cursor CursorBackMut $calls $($rest)*) };
    (gap_cursor [] [$calls:tt] $($rest:tt)*) => { $crate::__seqcheck_method!(@steered GapCursor Cursor GapCursor $calls $($rest)*) };
    (wrapping_gap_cursor [] [$calls:tt] $($rest:tt)*) => { $crate::__seqcheck_method!(@steered GapCursor Cursor WrappingGapCursor $calls $($rest)*) };
    (view [] [$calls:tt] $($rest:tt)*) => { $crate::__seqcheck_method!(@steered View View View $calls $($rest)*) };

    (new [] [] $subject:ident [$type:ty, $form:ty] $name:ident []) => { $subject.constructor(|| <$type>::$name()) };
    (new [] [] $subject:ident $type:tt $name:ident [@ $($probe:tt)*]) => {
        $crate::__seqcheck_probe!(@traits $type).default_beside_new(
            $subject.constructor(move || $crate::__seqcheck_probe!(@found $($probe)* $name $crate::native::support::NoReceiver, ()))
        )
    };
    (new_from [] [] $subject:ident $type:tt $name:ident [$with:expr]) => { $subject.new_from($with) };
    (new [] [] $subject:ident $type:tt $name:ident [$with:expr]) => { $subject.constructor($with) };
    (default [] [] $subject:ident [$type:ty, $form:ty] $name:ident []) => { $subject.constructor(<$type as ::std::default::Default>::default) };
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
    (min_len [] [] $subject:ident $type:tt $name:ident [$min_len:expr]) => { $subject.min_len($min_len) };
    (overwrites [] [] $subject:ident $type:tt $name:ident []) => { $subject.overwrites() };
    (panic_safe [] [] $subject:ident $type:tt $name:ident []) => { $subject.panic_safe() };
    (leak_free [] [] $subject:ident $type:tt $name:ident []) => { $subject.leak_free() };
    (fused [] [] $subject:ident $type:tt $name:ident []) => { $subject.fused() };

    ($unknown:ident [] [] $subject:ident $($rest:tt)*) => {{
        ::std::compile_error!(::std::concat!(
            "seqcheck has no call named `", ::std::stringify!($unknown), "`. If it does a standard method's job, write \
            that name with a closure, as in `push_back = |c, x| c.", ::std::stringify!($unknown), "(x)`. If it must \
            change nothing, write `noop ", ::std::stringify!($unknown), "`, and otherwise declare it with `fn`. A cursor or a view \
            lists its methods in braces."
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
            cursor_back, cursor_front_mut, cursor_back_mut, gap_cursor and wrapping_gap_cursor, and a slice-like one is a `view`"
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

/// As `__seqcheck_row`, for a view's methods.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_view_row {
    (len $($rest:tt)*) => { $crate::__seqcheck_method!(ViewLen count () $($rest)*) };
    (is_empty $($rest:tt)*) => { $crate::__seqcheck_method!(ViewIsEmpty flag () $($rest)*) };
    (iter $($rest:tt)*) => { $crate::__seqcheck_method!(ViewContents listed () $($rest)*) };
    (contents $($rest:tt)*) => { $crate::__seqcheck_method!(ViewContents listed () $($rest)*) };
    (get $($rest:tt)*) => { $crate::__seqcheck_method!(ViewGet optional ([] number) $($rest)*) };
    (get_mut $($rest:tt)*) => { $crate::__seqcheck_method!(ViewGetMut replaced_if_there ([] number) $($rest)*) };
    (narrow $methods:ident $type:tt $name:ident []) => { $methods.narrow(|view, span| view.$name(span)) };
    (narrow $methods:ident $type:tt $name:ident [$with:expr]) => { $methods.narrow($with) };
    (split_at $methods:ident $type:tt $name:ident []) => { $methods.split_at(|view, position| view.$name(position)) };
    (split_at $methods:ident $type:tt $name:ident [$with:expr]) => { $methods.split_at($with) };
    ($unknown:ident $methods:ident $($rest:tt)*) => {
        $crate::__seqcheck_entry!(@error $methods "a view has no call named `" $unknown "`; its calls are len, is_empty, \
            iter, contents, get, get_mut, narrow, split_at, and your own after `fn`")
    };
}

/// As `__seqcheck_row`, for the methods of an iterator that no trait has.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_iterator_row {
    (as_slice $methods:ident $type:tt $name:ident [$with:expr]) => {
        $methods.method($crate::native::support::RustCall::IterAsSlice, move |iterator, input| input.as_slice(&*iterator, $with))
    };
    (as_slice $($rest:tt)*) => { $crate::__seqcheck_method!(IterAsSlice listed () $($rest)*) };
    ($unknown:ident $methods:ident $($rest:tt)*) => {
        $crate::__seqcheck_entry!(@error $methods "an iterator's braces cannot name `" $unknown "`; they are for \
            `as_slice`, and for your own calls after `fn`. Its traits' methods are found by its type.")
    };
}
