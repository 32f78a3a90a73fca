//! The rows that version 3 has after those of version 2, and the families of subjects that it brought in. No row may
//! be added, moved or changed.

use seqcheck_model::InjectionKind;

/// For sets, and for a map's views.
pub(super) const JAVA: &str = "
    Iterator:iterator source()*
    SortedSet:collection first() last() comparator() headSet(value)collection tailSet(value)collection
        subSet(value,further)collection
    NavigableSet:collection lower(value) floor(value) ceiling(value) higher(value) pollFirst() pollLast()
        descendingIterator()iterator descendingSet()collection headSet(value,inclusive|exclusive)collection
        tailSet(value,inclusive|exclusive)collection subSet(value,further,closedOpen|closed|open|openClosed)collection
    SequencedCollection:collection getFirst() getLast() removeFirst() removeLast() addFirst(value) addLast(value)
        reversed()collection
    SequencedSet:collection reversed()collection";

/// A map's table starts with these, and goes on with the Java rows that are not of [`JAVA_SEQUENCES`].
pub(super) const JAVA_MAP: &str = "
    Map:collection size() isEmpty() get(value) containsKey(value) put(value,further) remove(value) clear()*
        containsValue(further)* putAll(values) keySet()collection values()collection entrySet()collection
        getOrDefault(value,further) putIfAbsent(value,further) remove(value,further) replace(value,further)
        replace(value,further,further) computeIfAbsent(value,minus|null|throw) computeIfPresent(value,minus|null|throw)
        compute(value,minus|null|throw) merge(value,further,minus|null|throw) forEach(hook)* replaceAll(minus,hook)*
        equals(values,held|altered)* hashCode()* toString()* equals(itself|null|object)*
        putAll(values,sorted|descending) afterSetValue(forEach|toArray|stream|ends)* putAll(null) replaceAll(null)
        merge(value,null) forEach(null)
    Entry:iterator setValue(further) getValue() entryEquals(same|otherKey|otherValue|null|object) entryHashCode()
    EntrySet:collection contains(value,further) remove(value,further) add(value,further)
        containsAll(values,held|altered)* removeAll(values,held|altered)* retainAll(values,held|altered)*
        equals(values,held|altered)*
    SortedMap:collection firstKey() lastKey() comparator() headMap(value)collection tailMap(value)collection
        subMap(value,further)collection
    NavigableMap:collection firstEntry() lastEntry() lowerKey(value) floorKey(value) ceilingKey(value) higherKey(value)
        lowerEntry(value) floorEntry(value) ceilingEntry(value) higherEntry(value) pollFirstEntry() pollLastEntry()
        descendingMap()collection navigableKeySet()collection descendingKeySet()collection
        headMap(value,inclusive|exclusive)collection tailMap(value,inclusive|exclusive)collection
        subMap(value,further,closedOpen|closed|open|openClosed)collection
    SequencedMap:collection firstEntry() lastEntry() pollFirstEntry() pollLastEntry() putFirst(value,further)
        putLast(value,further) reversed()collection sequencedKeySet()collection sequencedValues()collection
        sequencedEntrySet()collection";

/// The interfaces that no map or view of one has.
pub(super) const JAVA_SEQUENCES: [&str; 6] = ["List", "Lists", "ListIterator", "Queue", "Deque", "Stack"];

pub(super) const RUST: &str = "
    Seq:collection make(?unhinted|at_most|loose|huge_bound)*iterator
        make(seed,?unhinted|at_most|loose|huge_bound)*iterator
        make_backwards(?unhinted|at_most|loose|huge_bound)*iterator
        make_backwards(seed,?unhinted|at_most|loose|huge_bound)*iterator view()cursor
    View:cursor len() is_empty() contents()* get(index) get_mut(index,value) narrow(bounds) split_at(index)cursor";

pub(super) const RUST_KEYED: &str = "
    Seq:collection len() is_empty() is_full() contents()* front() back() first() last() push(value) pop() pop_back()
        pop_front() clear()* truncate(index)* extend(values,?unhinted|at_most|loose|huge_bound|unfused) append(other)
        split_off(index)*collection retain(even|odd,?logged)* reverse()* sort(?stable)* into_vec()* clone()*collection
        clone_from(other)* eq(other)* cmp(other)* partial_cmp(other)* hash(other)* capacity() reserve(count,?measured)*
        shrink_to_fit()* noop(label,count)* new()collection with_capacity(count,?measured)collection
        from_iter(values,?unhinted|at_most|loose|huge_bound|unfused)collection drop()* iter()*iterator
        iter_mut(?inc)*iterator into_iter()*iterator drain(bounds)*iterator
    Keyed:collection insert(value,further,?marked) insert(value,?marked) get(value) contains(value) contains_key(value)
        get(value,?is_marked) get_key_value(value,?is_marked) peek(value) index(value) get_mut(value,further)
        remove(value) remove_entry(value,?is_marked) take(value,?is_marked) replace(value,?marked)
        or_insert(value,further,?inc) or_insert_with(value,further,?inc) and_modify(value,further) entry_get(value,?inc)
        entry_insert(value,further,?inc) entry_remove(value) first_key_value() last_key_value() pop_first() pop_last()
        retain(even|odd,?logged|inc)* split_off(value)*collection is_subset(other)* is_superset(other)*
        is_disjoint(other)* get_index(index) get_index_of(value) get_index_mut(index,further) insert_full(value,further)
        insert_full(value) shift_insert(index,value,further) shift_insert(index,value) swap_remove(value)
        shift_remove(value) swap_remove_index(index) shift_remove_index(index) move_index(index,index)
        swap_indices(index,index) sort_keys()* keys()*iterator values()*iterator values_mut(?inc)*iterator
        into_keys()*iterator into_values()*iterator range(keys)*iterator range_mut(keys,?inc)*iterator drain()*iterator
        extract_if(even|odd)*iterator extract_if(keys,even|odd)*iterator extract_if(bounds,even|odd)*iterator
        union(other)*iterator intersection(other)*iterator difference(other)*iterator
        symmetric_difference(other)*iterator
    Heap:collection push(value,further) peek() peek_min() peek_max() pop_min() pop_max() peek_mut(value)
        get_priority(value) change_priority(value,further) into_sorted_vec()*
    Slab:collection insert(value) push_back(value) push_front(value) insert_before(index,value)
        insert_after(index,value) get(index) contains(index) index(index) get_mut(index,value) remove(index)
        try_remove(index) front_handle() back_handle() next_handle(index) prev_handle(index)
    Iter:iterator next() next_back() size_hint() len() nth(index) nth_back(index) walk()* walk_back()* fold()* rfold()*
        last()* count()* clone()*iterator as_slice()* drop()* forget() for_each()* collect()* reduce()*
        partition(even|odd)* sum()* product()* find(equal_to|other_than,value,?logged)*
        find_map(equal_to|other_than,value,?logged)* position(equal_to|other_than,value,?logged)*
        any(equal_to|other_than,value,?logged)* all(equal_to|other_than,value,?logged)*
        rfind(equal_to|other_than,value,?logged)* rposition(equal_to|other_than,value,?logged)* min()* max()*
        min_by(half|mod_3)* max_by(half|mod_3)* min_by_key(half|mod_3)* max_by_key(half|mod_3)* is_sorted()*
        is_sorted_by(half|mod_3)* is_sorted_by_key(half|mod_3)* cmp(index)* partial_cmp(index)* eq(index)* ne(index)*
        lt(index)* le(index)* gt(index)* ge(index)*";

pub(super) const RUST_INJECTIONS: &[InjectionKind] = {
    use InjectionKind::*;
    &[ClonePanics, DropPanics, CmpPanics, ClosurePanics, SourcePanics, HintOver, HintUnder, HashPanics]
};
