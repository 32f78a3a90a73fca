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

pub(super) const RUST: &str = "";

pub(super) const RUST_INJECTIONS: &[InjectionKind] = {
    use InjectionKind::*;
    &[ClonePanics, DropPanics, CmpPanics, ClosurePanics, SourcePanics, HintOver, HintUnder]
};
