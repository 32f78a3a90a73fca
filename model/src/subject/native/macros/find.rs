//! `..`: the names that are looked for on each receiver.

/// Each row is `name [label] [{ inner entries }] [(how method)]: what it gives`. By default, `how` is `path`.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_find_all {
    (Sequence [$type:ty, $form:ty] $subject:ident) => {{
        let subject = $subject.finding();
        let subject = $crate::__seqcheck_find_all!(@by_trait [$type, $form] subject;
            slice_methods ordered_slice_methods
            shared_slice_methods (unless_mutable_slice) ordered_shared_slice_methods (unless_mutable_slice)
            with_as_ref with_as_mut with_from_slice);
        let subject = $crate::__seqcheck_find_all!(@common Sequence [$type, $form] subject);
        let subject = $crate::__seqcheck_find!(Sequence [$type, $form] subject;
            index (of_trait index): found, index_mut (of_trait index_mut): place, debug (of_trait debug): debug,
            extend (of_trait extend): stored, from_iter (of_trait from_iter): made, from (of_trait from): made,
            into_vec (of_trait into_vec): listed, into_iter { .. } (of_trait into_iter): iterator,
            eq (of_trait eq): flag, hash (of_trait hash): flag,
            cmp (of_trait cmp): ordering, partial_cmp (of_trait partial_cmp): partial_ordering,

            as_slice: listed, as_slices: slices, as_mut_slice: borrowed_mut, as_mut_slices: slices_mut,
            make_contiguous: slice_mut, to_vec: listed, into_vec: listed, into_boxed_slice: boxed,
            from from_vec: made, contains: flag,
            get: found, front: found, back: found, first: found, last: found, set: found,
            get_mut: place, front_mut: place, back_mut: place, first_mut: place, last_mut: place,
            push: stored, push_back: stored, push_front: stored, try_push: stored, insert: stored, try_insert: stored,
            pop: found, pop_back: found, pop_front: found, remove: found,
            swap_remove: found, swap_remove_back: found, swap_remove_front: found,
            pop_if: found, pop_back_if: found, pop_front_if: found,
            swap: stored, truncate: ignored, resize: stored, resize_with: stored, rotate_left: stored, rotate_right: stored,
            extend_from_slice: stored, extend_from_within: stored, insert_many: stored,
            append: stored, prepend: stored, split_off: made, retain: ignored, retain_mut: ignored, drain_filter: listed,
            dedup: ignored, dedup_by: ignored, dedup_by_key: ignored, reverse: ignored,
            sort: ignored, sort_unstable: ignored, sort_by: ignored, sort_by_key: ignored,
            binary_search: searched, partition_point: count,
            iter { .. } (path_or_trait iter): iterator, iter_mut (path_or_trait iter_mut): iterator,
            range: iterator, range_mut: iterator, splice: iterator,
            drain { .. } (optional_range drain): iterator, extract_if (optional_range extract_if): iterator,
            cursor_front_mut { .. }: anything, cursor_back_mut { .. }: anything,
            cursor_front { .. }: anything, cursor_back { .. }: anything
        );
        let has_cursor = __seqcheck_if_named!(entry cursor_mut [] false {
            __seqcheck_if_named!(method cursor_mut false { $crate::__seqcheck_probe!(@is_there $type, cursor_mut) })
        });
        subject.with_unknown_cursor(has_cursor)
    }};
    (Map $type:tt $subject:ident) => {{
        let subject = $crate::__seqcheck_find_all!(@map_or_set Map $type $subject);
        $crate::__seqcheck_find!(Map $type subject;
            index (of_trait index_by_key): value, insert: old_value, get: value_if_there, get_mut: value_mut,
            contains_key: flag, get_key_value: whole, remove: value_removed, remove_entry: whole, entry: anything,
            first_key_value: whole, last_key_value: whole, get_index_mut: value_mut, get_disjoint_mut: disjoint,
            sort_keys: ignored,
            swap_remove: value_removed, shift_remove: value_removed, shift_insert: old_value,
            iter_mut (path_or_trait iter_mut): iterator, range_mut: iterator,
            keys: keys, values: values, values_mut: values, into_keys: keys, into_values: values
        )
    }};
    (Set $type:tt $subject:ident) => {{
        let subject = $crate::__seqcheck_find_all!(@map_or_set Set $type $subject);
        let subject = $crate::__seqcheck_find_all!(@by_trait $type subject; with_bitor with_bitand with_sub with_bitxor);
        $crate::__seqcheck_find!(Set $type subject;
            from (of_trait from): made,
            insert: inserted, contains: flag, get: whole, remove: inserted, take: whole, replace: whole,
            swap_remove: inserted, shift_remove: inserted, shift_insert: inserted, sort: ignored,
            is_subset: flag, is_superset: flag, is_disjoint: flag,
            union: items, intersection: items, difference: items, symmetric_difference: items
        )
    }};
    (Heap $type:tt $subject:ident) => {{
        let subject = $crate::__seqcheck_find_all!(@heap Heap $type $subject);
        $crate::__seqcheck_find!(Heap $type subject;
            from (of_trait from): made, push: stored, peek_mut: guard, into_vec: listed, into_sorted_vec: listed
        )
    }};
    (PriorityQueue $type:tt $subject:ident) => {{
        let subject = $crate::__seqcheck_find_all!(@heap PriorityQueue $type $subject);
        $crate::__seqcheck_find!(PriorityQueue $type subject;
            eq (of_trait eq): flag, push: old_value, get_priority: value_if_there, change_priority: value_if_there, remove: whole
        )
    }};
    (Slab $type:tt $subject:ident) => {{
        let subject = $crate::__seqcheck_find_all!(@keyed Slab $type $subject);
        $crate::__seqcheck_find!(Slab $type subject;
            index (of_trait index_by_handle): found, insert: issued, push_back: issued, push_front: issued,
            insert_before: issued, insert_after: issued, get: found, get_mut: place, remove: found, try_remove: found,
            get_disjoint_mut: disjoint, get2_mut: disjoint,
            contains: flag, contains_key: flag, front: found, back: found, pop_front: found, pop_back: found,
            iter_mut (path_or_trait iter_mut): iterator, values: values, values_mut: values
        )
    }};
    (Iterator $type:tt $subject:ident) => { $crate::__seqcheck_find!(Iterator $type $subject; as_slice (method as_slice): listed) };
    (Cursor $type:tt $subject:ident) => {{
        let methods = $crate::__seqcheck_find_all!(@cursor $type $subject);
        $crate::__seqcheck_find!(Cursor $type methods;
            move_next (method move_next): anything, move_prev (method move_prev): anything,
            current (method current): lent, remove_current (method remove_current): lent,
            front (method front): lent, back (method back): lent,
            push_front (method push_front): anything, push_back (method push_back): anything,
            pop_front (method pop_front): lent, pop_back (method pop_back): lent
        )
    }};
    (GapCursor $type:tt $subject:ident) => {{
        let methods = $crate::__seqcheck_find_all!(@cursor $type $subject);
        $crate::__seqcheck_find!(Cursor $type methods;
            next (method next): lent, prev (method prev): lent,
            remove_next (method remove_next): lent, remove_prev (method remove_prev): lent
        )
    }};
    (View $type:tt $subject:ident) => {{
        ::std::compile_error!("a view's methods may come through `Deref`, where `..` cannot see them, so name each");
        $subject
    }};

    (@by_trait $type:tt $subject:ident; $($add:ident $(($unless:ident))?)*) => {{
        #[allow(unused_imports)]
        use $crate::native::support::LacksBound as _;
        $(let $subject = $crate::__seqcheck_probe!(@traits $type)$(.$unless())?.$add($subject);)*
        $subject
    }};
    (@cursor $type:tt $subject:ident) => {
        $crate::__seqcheck_find!(Cursor $type $subject;
            index (method index): position, peek_next (method peek_next): lent, peek_prev (method peek_prev): lent,
            insert_before (method insert_before): anything, insert_after (method insert_after): anything,
            split_before (method split_before): made, split_after (method split_after): made,
            splice_before (method splice_before): anything, splice_after (method splice_after): anything
        )
    };
    (@common $kind:ident $type:tt $subject:ident) => {{
        #[allow(unused_imports)]
        use $crate::native::support::{LacksBound as _, LacksTrait as _};
        let subject = __seqcheck_if_named!(entry new_from [] $subject { $crate::__seqcheck_find!($kind $type $subject; new: instance) });
        let subject = subject.dereferencing_to($crate::__seqcheck_probe!(@traits $type).deref_target());
        $crate::__seqcheck_find!($kind $type subject;
            clone (of_trait clone): made, clone_from (of_trait clone_from): anything,
            with_capacity: made, len: count, is_empty: flag, is_full: flag, clear: ignored,
            capacity_of (path capacity): count, reserve: ignored, reserve_exact: ignored,
            try_reserve: reserved, try_reserve_exact: reserved, shrink_to_fit: ignored, noop_with shrink_to: ignored
        )
    }};
    (@keyed $kind:ident $type:tt $subject:ident) => {{
        let subject = $subject.finding();
        let subject = $crate::__seqcheck_find_all!(@common $kind $type subject);
        $crate::__seqcheck_find!($kind $type subject;
            into_iter (of_trait into_iter): iterator, iter (path_or_trait iter): items, retain: ignored,
            drain (optional_range drain): items
        )
    }};
    (@heap $kind:ident $type:tt $subject:ident) => {{
        let subject = $crate::__seqcheck_find_all!(@keyed $kind $type $subject);
        $crate::__seqcheck_find!($kind $type subject;
            extend (of_trait extend): stored, from_iter (of_trait from_iter): made, append: stored,
            peek: whole, pop: whole, peek_min: whole, peek_max: whole, pop_min: whole, pop_max: whole
        )
    }};
    (@map_or_set $kind:ident $type:tt $subject:ident) => {{
        let subject = $crate::__seqcheck_find_all!(@keyed $kind $type $subject);
        $crate::__seqcheck_find!($kind $type subject;
            extend (of_trait extend): stored, from_iter (of_trait from_iter): made,
            eq (of_trait eq): flag, hash (of_trait hash): flag,
            cmp (of_trait cmp): ordering, partial_cmp (of_trait partial_cmp): partial_ordering,
            append: stored, split_off (key_or_position split_off): made, range: items,
            extract_if (optional_range extract_if): iterator,
            first: whole, last: whole, pop: whole, pop_first: whole, pop_last: whole,
            get_index: whole, get_index_of: position, insert_full: index_and_old,
            swap_remove_index: whole, shift_remove_index: whole, move_index: ignored, swap_indices: ignored,
            truncate: ignored, reverse: ignored
        )
    }};
}

/// Adds each method that is there, unless an entry names it.
#[doc(hidden)]
#[macro_export]
macro_rules! __seqcheck_find {
    ($receiver:ident $type:tt $subject:ident;
     $($name:ident $($label:ident)? $({ $($inner:tt)* })? $(($how:ident $method:ident))?: $gives:ident),*) => {{
        let subject = $subject;
        $(let subject = $crate::__seqcheck_find!(@one $receiver $type subject $name [$($label)?] [$({ $($inner)* })?] $gives
            $(($how $method))? $((path $label))? (path $name));)*
        subject
    }};
    (@one $receiver:ident $type:tt $subject:ident $name:ident $label:tt $inner:tt $gives:ident
     ($how:ident $method:ident) $($defaults:tt)*) => {
        __seqcheck_if_named!(entry $name $label $subject { __seqcheck_if_named!(method $method $subject {
            let found = $crate::__seqcheck_probe!(@open $method);
            found.then($subject, move |subject| $crate::__seqcheck_entry!($receiver $type subject
                ($name $label [] [] $inner [@ found ($how $method) $gives $type] [])))
        }) })
    };
}
