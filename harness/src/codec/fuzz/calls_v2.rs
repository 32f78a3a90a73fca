//! The rows that version 2 has after those of version 1. No row may be added, moved or changed.

use seqcheck_model::InjectionKind;

pub(super) const JAVA: &str = "
    Collection:collection stream()* toArray(generator)* toArray(overwritten)* toArray(count,strings)*
        addAll(values,linkedList|set|collection) containsAll(values,linkedList|set|collection)*
        removeAll(values,linkedList|set|collection)* retainAll(values,linkedList|set|collection)*
        equals(itself|null|object)* containsAll(itself)* retainAll(itself)* addAll(null) containsAll(null)
        removeAll(null) retainAll(null) removeIf(null) forEach(null) toArray(null|nullGenerator)
    List:collection sort(null|parity)* addAll(index,values,linkedList|set|collection)
        equals(values,linkedList|set|collection)* addAll(index,null) replaceAll(null)
    Set:collection equals(values,linkedList|set|collection)*
    Iterator:iterator forEachRemaining(null)
    Spliterator:cursor hasCharacteristics(ORDERED|SORTED|SIZED|all) tryAdvance(null) forEachRemaining(null)";

pub(super) const RUST: &str = "
    Seq:collection make_contiguous(?inc)* as_mut_slice(?inc)* as_mut_slices(?inc)* to_vec()* debug()*
        extend(values,?unhinted|at_most|loose|huge_bound|unfused) retain(even|odd,?logged)*
        retain_mut(even|odd,?logged|inc)* sort(?stable)* pop_if(even|odd,?inc) pop_back_if(even|odd,?inc)
        pop_front_if(even|odd,?inc) resize_with(count,value)*
        insert_many(index,values,?unhinted|at_most|loose|huge_bound|unfused) extend_from_within(bounds)**
        dedup_by(half|mod_3,?inc)* dedup_by_key(half|mod_3)* sort_unstable()* sort_by(half|mod_3)*
        sort_by_key(half|mod_3)* binary_search(value)* partition_point(value)* into_vec()* partial_cmp(other)*
        capacity() reserve(count,?measured)* with_capacity(count,?measured)collection
        from_iter(values,?unhinted|at_most|loose|huge_bound|unfused)collection iter_mut(?inc)*iterator
        range(bounds)*iterator range_mut(bounds,?inc)*iterator drain(bounds)*iterator
        splice(bounds,values,?unhinted|at_most|loose|huge_bound|unfused)*iterator drain_all()*iterator
        extract_if(bounds,even|odd,?inc)*iterator extract_all_if(even|odd,?inc)*iterator
        derived(?unhinted|at_most|loose|huge_bound|unfused)*iterator
    Iter:iterator as_slice()* drop()* forget() for_each()* collect()* reduce()* partition(even|odd)* sum()* product()*
        find(equal_to|other_than,value,?logged)* find_map(equal_to|other_than,value,?logged)*
        position(equal_to|other_than,value,?logged)* any(equal_to|other_than,value,?logged)*
        all(equal_to|other_than,value,?logged)* rfind(equal_to|other_than,value,?logged)*
        rposition(equal_to|other_than,value,?logged)* min()* max()* min_by(half|mod_3)* max_by(half|mod_3)*
        min_by_key(half|mod_3)* max_by_key(half|mod_3)* is_sorted()* is_sorted_by(half|mod_3)*
        is_sorted_by_key(half|mod_3)* cmp(index)* partial_cmp(index)* eq(index)* ne(index)* lt(index)* le(index)*
        gt(index)* ge(index)*
    OnElement:cursor current(?inc) front(?inc) back(?inc) push_front(value) push_back(value) pop_front() pop_back()
    InGap:cursor next(?inc) prev(?inc)
    Cursor:cursor peek_next(?inc) peek_prev(?inc) forget()";

pub(super) const RUST_INJECTIONS: &[InjectionKind] = {
    use InjectionKind::*;
    &[ClonePanics, DropPanics, CmpPanics, ClosurePanics, SourcePanics, HintOver, HintUnder]
};
