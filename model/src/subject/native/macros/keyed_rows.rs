//! The table of method names for maps, sets, heaps and slabs.

/// A name that is not here is looked up among a sequence's, as `len` and `clone` are.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_keyed_row {
    (Map insert [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method MapInsert inserted ([] key [] mapped) $($rest)*) };
    (Map get [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method MapGet value_if_there ([&] key) $($rest)*) };
    (Map peek [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method MapPeek value_if_there ([&] key) $($rest)*) };
    (Map contains_key [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method ContainsKey flag ([&] key) $($rest)*) };
    (Map get_key_value [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method GetKeyValue whole ([&] key) $($rest)*) };
    (Map get_mut [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method MapGetMut value_replaced ([&] key) $($rest)*) };
    (Map remove [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method RemoveKey value_removed ([&] key) $($rest)*) };
    (Map remove_entry [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method RemoveEntry whole ([&] key) $($rest)*) };
    (Map first_key_value [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method FirstKeyValue whole () $($rest)*) };
    (Map last_key_value [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method LastKeyValue whole () $($rest)*) };
    (Map get_index_mut [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method GetIndexMut value_replaced ([] number) $($rest)*) };
    (Map insert_full [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method MapInsertFull index_and_old ([] key [] mapped) $($rest)*) };
    (Map shift_insert [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method MapShiftInsert inserted ([] number [] key [] mapped) $($rest)*) };
    (Map swap_remove [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SwapRemoveKey value_removed ([&] key) $($rest)*) };
    (Map shift_remove [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method ShiftRemove value_removed ([&] key) $($rest)*) };
    (Map sort_keys [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SortKeys ignored () $($rest)*) };
    (Map keys [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@iterator Keys keys () $($rest)*) };
    (Map into_keys [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@iterator IntoKeys keys by_value () $($rest)*) };
    (Map into_values [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@iterator IntoValues values by_value () $($rest)*) };
    (Map range_mut [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@iterator KeyRangeMut items ([] keys) $($rest)*) };
    (Map get_disjoint_mut [] [] $subject:ident [$type:ty, $form:ty] $name:ident $with:tt) => {
        $subject.method($crate::native::support::RustCall::GetDisjointMut, move |receiver, input| {
            let input = &input.keyed::<$form>(0);
            let keys = input.several_keys();
            input.disjoint($crate::__seqcheck_invoke!(receiver keys $name ([] each_ref) $with))
        })
    };
    (Map index [] [] $subject:ident $type:tt $name:ident []) => { $crate::__seqcheck_keyed_row!(Map index [] [] $subject $type $name [|c, key| &c[key]]) };
    (Map index [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method MapIndex value_found ([&] key) $($rest)*) };

    (Set insert [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SetInsert added ([] key) $($rest)*) };
    (Set contains [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SetContains flag ([&] key) $($rest)*) };
    (Set get [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SetGet whole ([&] key) $($rest)*) };
    (Set remove [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method RemoveKey removed ([&] key) $($rest)*) };
    (Set take [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method Take whole ([&] key) $($rest)*) };
    (Set replace [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method Replace whole ([] key) $($rest)*) };
    (Set insert_full [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SetInsertFull index_and_old ([] key) $($rest)*) };
    (Set shift_insert [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SetShiftInsert added ([] number [] key) $($rest)*) };
    (Set swap_remove [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SwapRemoveKey removed ([&] key) $($rest)*) };
    (Set shift_remove [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method ShiftRemove removed ([&] key) $($rest)*) };
    (Set is_subset [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method IsSubset flag ([] other_ref) $($rest)*) };
    (Set is_superset [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method IsSuperset flag ([] other_ref) $($rest)*) };
    (Set is_disjoint [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method IsDisjoint flag ([] other_ref) $($rest)*) };
    (Set union [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@iterator Union items ([] other_ref) $($rest)*) };
    (Set intersection [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@iterator Intersection items ([] other_ref) $($rest)*) };
    (Set difference [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@iterator Difference items ([] other_ref) $($rest)*) };
    (Set symmetric_difference [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@iterator SymmetricDifference items ([] other_ref) $($rest)*) };

    (Set bitor [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| &*c | other] BitOr made ([] other_ref) $($rest)*) };
    (Set bitand [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| &*c & other] BitAnd made ([] other_ref) $($rest)*) };
    (Set sub [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| &*c - other] Sub made ([] other_ref) $($rest)*) };
    (Set bitxor [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@default [|c, other| &*c ^ other] BitXor made ([] other_ref) $($rest)*) };

    (Heap into_sorted_vec [] [] $($rest:tt)*) => { $crate::__seqcheck_method!(@consuming IntoSortedVec listed $($rest)*) };
    (Heap peek_mut [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method PeekMut top_replaced () $($rest)*) };
    (PriorityQueue push [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method PushItem inserted ([] key [] mapped) $($rest)*) };
    (PriorityQueue get_priority [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method GetPriority value_if_there ([&] key) $($rest)*) };
    (PriorityQueue change_priority [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method ChangePriority value_if_there ([&] key [] mapped) $($rest)*) };
    (PriorityQueue remove [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method RemoveKey whole ([&] key) $($rest)*) };

    (Slab insert [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SlabInsert issued ([] value) $($rest)*) };
    (Slab push_back [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SlabPushBack issued ([] value) $($rest)*) };
    (Slab push_front [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SlabPushFront issued ([] value) $($rest)*) };
    (Slab insert_before [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SlabInsertBefore issued ([] handle [] value) $($rest)*) };
    (Slab insert_after [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SlabInsertAfter issued ([] handle [] value) $($rest)*) };
    (Slab get [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SlabGet found ([] handle) $($rest)*) };
    (Slab get_mut [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SlabGetMut replaced ([] handle) $($rest)*) };
    (Slab get_disjoint_mut [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SlabGetDisjointMut disjoint ([] both_handles) $($rest)*) };
    (Slab get2_mut [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SlabGet2Mut disjoint ([] handle [] second_handle) $($rest)*) };
    (Slab contains [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SlabContains flag ([] handle) $($rest)*) };
    (Slab contains_key [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SlabContains flag ([] handle) $($rest)*) };
    (Slab remove [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SlabRemove found ([] handle) $($rest)*) };
    (Slab try_remove [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SlabTryRemove found ([] handle) $($rest)*) };
    (Slab front_handle [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method FrontHandle neighbour () $($rest)*) };
    (Slab back_handle [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method BackHandle neighbour () $($rest)*) };
    (Slab next_handle [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method NextHandle neighbour ([] handle) $($rest)*) };
    (Slab prev_handle [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method PrevHandle neighbour ([] handle) $($rest)*) };
    (Slab index [] [] $subject:ident $type:tt $name:ident []) => { $crate::__seqcheck_keyed_row!(Slab index [] [] $subject $type $name [|c, handle| &c[handle]]) };
    (Slab index [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SlabIndex found ([] handle) $($rest)*) };

    ($kind:ident first [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method First whole () $($rest)*) };
    ($kind:ident last [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method Last whole () $($rest)*) };
    ($kind:ident pop [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method Pop whole () $($rest)*) };
    ($kind:ident pop_first [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method PopFirst whole () $($rest)*) };
    ($kind:ident pop_last [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method PopLast whole () $($rest)*) };
    ($kind:ident peek [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method Peek whole () $($rest)*) };
    ($kind:ident peek_min [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method PeekMin whole () $($rest)*) };
    ($kind:ident peek_max [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method PeekMax whole () $($rest)*) };
    ($kind:ident pop_min [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method PopMin whole () $($rest)*) };
    ($kind:ident pop_max [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method PopMax whole () $($rest)*) };
    ($kind:ident get_index [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method GetIndex whole ([] number) $($rest)*) };
    ($kind:ident swap_remove_index [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SwapRemoveIndex whole ([] number) $($rest)*) };
    ($kind:ident shift_remove_index [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method ShiftRemoveIndex whole ([] number) $($rest)*) };
    ($kind:ident get_index_of [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method GetIndexOf position ([&] key) $($rest)*) };
    ($kind:ident move_index [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method MoveIndex ignored ([] number [] second_number) $($rest)*) };
    ($kind:ident swap_indices [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SwapIndices ignored ([] number [] second_number) $($rest)*) };
    ($kind:ident contents [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method Contents entries () $($rest)*) };
    ($kind:ident extend [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method Extend stored ([] listed_items) $($rest)*) };
    ($kind:ident split_off_at [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@method SplitOff made ([] number) $($rest)*) };
    ($kind:ident iter_mut [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@iterator IterMut items () $($rest)*) };
    ($kind:ident into_iter [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@iterator IntoIter items by_value () $($rest)*) };
    ($kind:ident values [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@iterator Values values () $($rest)*) };
    ($kind:ident values_mut [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@iterator ValuesMut values () $($rest)*) };
    ($kind:ident range [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@iterator KeyRange items ([] keys) $($rest)*) };
    ($kind:ident drain_range [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@iterator Drain items ([] range) $($rest)*) };

    ($kind:ident iter [] $calls:tt $subject:ident [$type:ty, $form:ty] $name:ident $with:tt) => {
        $subject.borrower($crate::native::support::RustCall::Iter, move |loan, borrower| {
            let make = move || {
                let (receiver, _input) = loan.open();
                $crate::__seqcheck_invoke!(receiver _input $name () $with)
            };
            match borrower.reading() {
                ::std::option::Option::Some(reading) => reading.finish(reading.input.keyed::<$form>(0).entries(make())),
                _ => $crate::__seqcheck_walk!(borrower, ::std::marker::PhantomData::<$form>, None, $calls, [$type, $form], make),
            }
        }).readable_by_iter()
    };
    ($kind:ident from_iter [] [] $subject:ident [$type:ty, $form:ty] $name:ident [$($with:expr)?]) => {
        $subject.method($crate::native::support::RustCall::FromIter, move |_, input| {
            let items = input.keyed::<$form>(0).listed_items();
            input.made($crate::native::support::apply1(items, $crate::__seqcheck_keyed!(@first $($with,)? <$type>::$name)))
        })
    };
    ($kind:ident from_iter [] [] $subject:ident [$type:ty, $form:ty] $name:ident [@ $($probe:tt)*]) => {
        $subject.method($crate::native::support::RustCall::FromIter, move |_, input| {
            let items = input.keyed::<$form>(0).listed_items();
            input.made($crate::__seqcheck_probe!(@found $($probe)* $name $crate::native::support::NoReceiver, (items,)))
        })
    };
    (Map entry [] [$({ $($path:tt)+ })?] $subject:ident $type:tt $name:ident $with:tt) => {{
        let subject = $crate::__seqcheck_keyed!(@or_insert OrInsert or_insert mapped $subject $type $name $with);
        let subject = $crate::__seqcheck_keyed!(@or_insert OrInsertWith or_insert_with maker subject $type $name $with);
        let subject = $crate::__seqcheck_keyed!(@and_modify subject $type $name $with);
        $(let subject = $crate::__seqcheck_keyed!(@variants ($($path)+) subject $type $name $with);)?
        subject
    }};

    // A closure for `retain` gets a predicate like std's. The method itself may take one of either sort of reference.
    (Map retain [] [] $subject:ident $type:tt $name:ident [$with:expr]) => {
        $crate::__seqcheck_keyed!(@method KeyedRetain ignored ([] keep_entry) [] $subject $type $name [$with])
    };
    (PriorityQueue retain [] [] $subject:ident $type:tt $name:ident [$with:expr]) => {
        $crate::__seqcheck_keyed!(@method Retain ignored ([] keep_entry) [] $subject $type $name [$with])
    };
    ($kind:ident retain [] [] $subject:ident $type:tt $name:ident [$with:expr]) => {
        $crate::__seqcheck_keyed!(@method KeyedRetain ignored ([] keep) [] $subject $type $name [$with]).retaining(false)
    };
    ($kind:ident retain [] [] $subject:ident [$type:ty, $form:ty] $name:ident $with:tt) => {{
        let access = $crate::native::support::AccessOf::open();
        $subject.method($crate::native::support::RustCall::KeyedRetain, move |receiver, input| {
            let input = &input.keyed::<$form>(0);
            input.ignored($crate::__seqcheck_keyed!(@retain $kind receiver input access $with))
        })
        .retaining(access.writes())
    }};

    // These three have two signatures each, and the method's own says which.
    ($kind:ident drain [] $calls:tt $subject:ident $type:tt $name:ident [$with:expr]) => {
        $crate::__seqcheck_keyed!(@iterator KeyedDrain items () $calls $subject $type $name [$with])
    };
    ($kind:ident drain [] $calls:tt $subject:ident $type:tt $name:ident [@ $found:ident $($probe:tt)*]) => {
        $crate::__seqcheck_keyed!(@iterator Drain items ([] range) $calls $subject $type $name [@ $found $($probe)*])
            .rather_as($found.is_alternative(), $crate::native::support::RustCall::Drain, $crate::native::support::RustCall::KeyedDrain)
    };
    ($kind:ident split_off [] [] $subject:ident $type:tt $name:ident [$with:expr]) => {
        $crate::__seqcheck_keyed!(@method SplitOffKey made ([&] key) [] $subject $type $name [$with])
    };
    ($kind:ident split_off [] [] $subject:ident $type:tt $name:ident [@ $found:ident $($probe:tt)*]) => {
        $crate::__seqcheck_keyed!(@method SplitOffKey made ([&] key [] number) [] $subject $type $name [@ $found $($probe)*])
            .rather_as($found.is_alternative(), $crate::native::support::RustCall::SplitOffKey, $crate::native::support::RustCall::SplitOff)
    };
    (Map extract_if [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@extract_if Map keep_entry $($rest)*) };
    (Set extract_if [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@extract_if Set keep $($rest)*) };
    ($kind:ident drain [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@overloaded $kind optional_range iterator $($rest)*) };
    ($kind:ident split_off [] $($rest:tt)*) => { $crate::__seqcheck_keyed!(@overloaded $kind key_or_position made $($rest)*) };

    ($kind:ident sorted [] [] $subject:ident $type:tt $name:ident []) => { $subject.with($crate::native::support::Trait::Sorted) };
    ($kind:ident insertion_order [] [] $subject:ident $type:tt $name:ident []) => { $subject.with($crate::native::support::Trait::InsertionOrder) };
    ($kind:ident newest_first [] [] $subject:ident $type:tt $name:ident []) => { $subject.with($crate::native::support::Trait::NewestFirst) };
    ($kind:ident insert_refreshes [] [] $subject:ident $type:tt $name:ident []) => { $subject.with($crate::native::support::Trait::InsertRefreshes) };
    ($kind:ident access_order [] [] $subject:ident $type:tt $name:ident []) => { $subject.with($crate::native::support::Trait::AccessOrder) };
    ($kind:ident replaces_keys [] [] $subject:ident $type:tt $name:ident []) => { $subject.with($crate::native::support::Trait::ReplacesKeys) };
    ($kind:ident min_heap [] [] $subject:ident $type:tt $name:ident []) => { $subject.with($crate::native::support::Trait::MinHeap) };
    ($kind:ident unique_handles [] [] $subject:ident $type:tt $name:ident []) => { $subject.with($crate::native::support::Trait::UniqueHandles) };
    (Map keys_below [] [] $subject:ident $type:tt $name:ident [$limit:expr]) => { $subject.keys_below($limit) };
    (Set keys_below [] [] $subject:ident $type:tt $name:ident [$limit:expr]) => { $subject.keys_below($limit) };
    ($kind:ident evicts [] [] $subject:ident $type:tt $name:ident []) => { $subject.overwrites() };

    ($kind:ident $shared:ident $($rest:tt)*) => { $crate::__seqcheck_row!($shared $($rest)*) };
}

/// As `__seqcheck_method`, for a keyed collection.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_keyed {
    (@first $first:expr $(, $others:expr)*) => { $first };
    (@method $call:ident $convert:ident $args:tt [] $subject:ident [$type:ty, $form:ty] $name:ident $with:tt) => {
        $subject.method($crate::native::support::RustCall::$call, move |receiver, input| {
            let input = &input.keyed::<$form>($crate::native::support::RustCall::$call.call().numbers());
            input.$convert($crate::__seqcheck_invoke!(receiver input $name $args $with))
        })
    };
    (@iterator $call:ident $items:ident $($by_value:ident)? ($($args:tt)*) $calls:tt $subject:ident [$type:ty, $form:ty] $name:ident $with:tt) => {
        $subject.borrower($crate::native::support::RustCall::$call, move |loan, borrower| {
            $crate::__seqcheck_walk!(borrower, $crate::__seqcheck_keyed!(@form $items $form), None, $calls, [$type, $form], move || {
                let (receiver, input) = loan.open();
                let _input = &input.keyed::<$form>(0);
                $(let (receiver, _) = (input.take(receiver), ::std::stringify!($by_value));)?
                $crate::__seqcheck_invoke!(receiver _input $name ($($args)*) $with)
            })
        })
    };
    (@form items $form:ty) => { ::std::marker::PhantomData::<$form> };
    (@form keys $form:ty) => { ::std::marker::PhantomData::<$crate::native::support::Single<<$form as $crate::native::support::Form>::Element>> };
    (@form values $form:ty) => { ::std::marker::PhantomData::<$crate::native::support::Single<<$form as $crate::native::support::Form>::Value>> };

    (@overloaded $kind:ident $how:ident $gives:ident $calls:tt $subject:ident $type:tt $name:ident []) => {{
        let found = $crate::__seqcheck_probe!(@open $name);
        $crate::__seqcheck_keyed_row!($kind $name [] $calls $subject $type $name [@ found ($how $name named) $gives $type])
    }};
    (@extract_if $kind:ident $keep:ident $calls:tt $subject:ident $type:tt $name:ident []) => {
        $crate::__seqcheck_keyed!(@overloaded $kind optional_range iterator $calls $subject $type $name [])
    };
    (@extract_if $kind:ident $keep:ident $calls:tt $subject:ident $type:tt $name:ident [@ $found:ident $($probe:tt)*]) => {
        $crate::__seqcheck_keyed!(@iterator ExtractKeysIf items ([] any_span [] $keep) $calls $subject $type $name [@ $found $($probe)*])
            .rather_as($found.is_alternative(), $crate::native::support::RustCall::ExtractKeysIf, $crate::native::support::RustCall::KeyedExtractIf)
    };
    (@extract_if $kind:ident $keep:ident $($rest:tt)*) => { $crate::__seqcheck_keyed!(@iterator KeyedExtractIf items ([] $keep) $($rest)*) };

    (@retain Map $receiver:ident $input:ident $access:ident [$(@ $found:ident $($probe:tt)*)?]) => {
        $crate::__seqcheck_if_retain_does_not_fit_give_it_a_closure_or_write_without_retain!(
            $($found)? $receiver [K, V] (&K, &V) |key, value| $input.picks_entry($access, key, value))
    };
    (@retain PriorityQueue $($rest:tt)*) => { $crate::__seqcheck_keyed!(@retain Map $($rest)*) };
    (@retain Slab $receiver:ident $input:ident $access:ident [$(@ $found:ident $($probe:tt)*)?]) => {
        $crate::__seqcheck_if_retain_does_not_fit_give_it_a_closure_or_write_without_retain!(
            $($found)? $receiver [E] ((), &E) |_, element| $input.picks($access, element))
    };
    (@retain $kind:ident $receiver:ident $input:ident $access:ident [$(@ $found:ident $($probe:tt)*)?]) => {
        $crate::__seqcheck_if_retain_does_not_fit_give_it_a_closure_or_write_without_retain!(
            $($found)? $receiver [E] (&E) |element| $input.picks($access, element))
    };

    (@or_insert $call:ident $method:ident $argument:ident $subject:ident [$type:ty, $form:ty] $name:ident $with:tt) => {{
        let found = $crate::__seqcheck_probe!(@open $method);
        found.then($subject, move |subject| subject.method($crate::native::support::RustCall::$call, move |receiver, input| {
            let input = &input.keyed::<$form>(1);
            let entry = $crate::__seqcheck_invoke!(receiver input $name ([] key) $with);
            input.referred($crate::__seqcheck_probe!(@found found (by_value $method) reference [$type, $form] $method entry, (input.$argument(),)))
        }))
    }};
    (@and_modify $subject:ident [$type:ty, $form:ty] $name:ident $with:tt) => {{
        let found = $crate::__seqcheck_probe!(@open and_modify);
        found.then($subject, move |subject| subject.method($crate::native::support::RustCall::AndModify, move |receiver, input| {
            let (input, mut old) = (&input.keyed::<$form>(1), None);
            let entry = $crate::__seqcheck_invoke!(receiver input $name ([] key) $with);
            let _ = $crate::__seqcheck_probe!(@found found (by_value and_modify) anything [$type, $form] and_modify entry, (input.swapper(&mut old),));
            input.value_if_there(old)
        }))
    }};
    (@variants ($($path:tt)+) $subject:ident [$type:ty, $form:ty] $name:ident $with:tt) => {
        $subject
            .method($crate::native::support::RustCall::EntryGet, move |receiver, input| {
                let input = &input.keyed::<$form>(0);
                input.occupant(match $crate::__seqcheck_invoke!(receiver input $name ([] key) $with) {
                    $($path)+::Occupied(entry) => Some(entry.into_mut()),
                    $($path)+::Vacant(_) => None,
                })
            })
            .method($crate::native::support::RustCall::EntryInsert, move |receiver, input| {
                let input = &input.keyed::<$form>(1);
                #[allow(unused_mut)]
                match $crate::__seqcheck_invoke!(receiver input $name ([] key) $with) {
                    $($path)+::Occupied(mut entry) => input.displaced(entry.insert(input.mapped())),
                    $($path)+::Vacant(entry) => input.referred(entry.insert(input.mapped())),
                }
            })
            .method($crate::native::support::RustCall::EntryRemove, move |receiver, input| {
                let input = &input.keyed::<$form>(0);
                #[allow(unused_imports)]
                use $crate::native::support::{AlreadyRemoved as _, LacksRemoveEntry as _};
                #[allow(deprecated)]
                input.removed_entry(match $crate::__seqcheck_invoke!(receiver input $name ([] key) $with) {
                    $($path)+::Occupied(entry) => Some(entry.remove_entry().remove()),
                    $($path)+::Vacant(_) => None,
                })
            })
    };
}
