//! The rules of the Rust contract. Ids are stable.

crate::vocabulary::rule::rules! {
    LEN = "seq.len": "len, is_empty and is_full count the elements held.";
    CONTENT = "seq.content": "Reading the whole sequence shows exactly the elements that the calls so far have left.";
    CONTAINS = "seq.contains": "contains finds exactly the elements held.";
    GET = "seq.get": "An accessor, or its `_mut` twin, reaches the element at that index or end.";
    ABSENT = "seq.absent": "With no element there, a call returns None if its type allows, and otherwise panics.";
    BOUNDS = "seq.bounds": "An index or range outside the sequence panics, or is refused, and changes nothing.";
    INSERT = "seq.insert": "Where there is room, pushing or inserting succeeds.";
    REMOVE = "seq.remove": "Popping or removing returns the element that was there.";
    FULL = "seq.full": "With no room, a write is refused if its type allows, and otherwise panics.";
    OVERWRITE = "seq.overwrite": "Under `overwrites`, a push with no room evicts the element at the other end.";
    PARTIAL = "seq.partial": "A bulk write that ran out of room has stored some first few of its elements.";
    EDIT = "seq.edit": "A bulk edit with valid arguments succeeds.";
    NOOP = "seq.noop": "A call that only manages memory succeeds.";
    CONSTRUCT = "seq.construct": "Constructing, cloning or splitting gives a new sequence.";
    COMPARE = "seq.compare": "Sequences compare element by element, and equal ones make the same Hasher calls.";
    VISIT = "seq.visit": "retain and retain_mut give their closure each element once, in order.";
    DRAIN_FILTER = "seq.drain-filter": "drain_filter yields the elements that its closure picks, in order, and keeps the others.";
    STABLE = "seq.stable-sort": "sort keeps equal elements in order; a sort that need not is named sort_unstable.";
    SEARCH = "seq.binary-search": "A search of sorted content finds the element, or the place where it belongs.";
    CAPACITY = "seq.capacity": "capacity is at least the length, plus any room that has just been reserved.";
    CAPACITY_OVERFLOW = "seq.capacity-overflow": "try_reserve gives an error if the length and the room asked for overflow a usize.";
    DEBUG = "seq.debug": "A Debug text that is a plain list shows the elements held.";
    OPEN = "seq.open": "Asking for an iterator or cursor succeeds.";
    MIN_LEN = "seq.min-len": "A call that would leave fewer elements than `min_len` is refused or panics, and changes nothing.";

    VIEW_READ = "view.read": "A view has the length and the elements of its part of the sequence.";
    VIEW_NARROW = "view.narrow": "Narrowing or splitting a view within its bounds succeeds, and beyond them panics.";

    KEYED_LEN = "keyed.len": "len, is_empty and is_full count the entries held.";
    KEYED_CONTENT = "keyed.content": "Reading the whole collection shows exactly what the calls so far have left, in its order if it has one.";
    KEYED_GET = "keyed.get": "A look-up finds exactly the keys held, each with the value last stored for it.";
    KEYED_ABSENT = "keyed.absent": "Indexing by a key that is not there panics.";
    KEYED_INSERT = "keyed.insert": "Where there is room, inserting succeeds, and says what was there for that key.";
    KEYED_REMOVE = "keyed.remove": "Removing by key gives what was there for that key.";
    KEPT_KEY = "keyed.kept-key": "Inserting keeps the key that is there, unless the type says `replaces_keys`; a set's replace stores the new one.";
    ENTRY = "keyed.entry": "An entry is occupied exactly if its key is held, its references are to that key's value, and only a vacant one calls for a new value.";
    DISJOINT = "keyed.disjoint": "Several values that are lent at once are those of their keys or handles, and none is lent twice.";
    ENDS = "keyed.ends": "The first and last entries are those that iteration starts and ends with.";
    KEYED_FULL = "keyed.full": "With no room, a new key or element is refused or panics.";
    EVICT = "keyed.evict": "Under `evicts`, a new key always goes in, and the oldest entry makes room for it.";
    KEYED_EDIT = "keyed.edit": "A bulk edit with valid arguments succeeds.";
    KEYED_VISIT = "keyed.visit": "retain gives its closure each entry once.";
    KEYED_COMPARE = "keyed.compare": "Collections with the same entries are equal and hash alike; sorted ones compare entry by entry.";
    SUBSET = "keyed.subset": "is_subset, is_superset and is_disjoint go by the keys that the two sets share.";
    OPERATOR = "keyed.operator": "An operator on references to two sets gives a new set.";
    KEY_RANGE = "keyed.range": "Asking for a range of keys succeeds, unless the range is backwards.";
    POSITION_OF = "keyed.position": "Positions count the entries in their order, from 0.";
    POSITION_BOUNDS = "keyed.bounds": "Moving, inserting or cutting at a position outside the collection panics.";

    HEAP_TOP = "heap.top": "peek and pop give a greatest element, or a least one by their `_min` forms and under `min_heap`.";
    PRIORITY = "heap.priority": "Reading or changing an item's priority gives the one that it had.";
    HEAP_SORTED = "heap.sorted": "into_sorted_vec gives every element, in ascending order.";

    NEW_HANDLE = "slab.new-handle": "An insertion gives a handle that no live element has.";
    UNIQUE_HANDLE = "slab.unique": "An insertion gives a handle that the collection has never given before.";
    LIVE_HANDLE = "slab.live": "A handle reaches its own element for as long as that is there.";
    STALE_HANDLE = "slab.stale": "A handle whose element is gone finds nothing, unless an equal handle has been given out since.";
    NEIGHBOUR = "slab.neighbour": "The handles of the ends, and of an element's neighbours, follow the list's order.";

    OWN = "own.meaning": "A call of your own gives what its meaning gives on a plain Vec.";
    LAW = "own.law": "A law or an invariant holds after every step.";

    ANY_ORDER = "iter.any-order": "An iterator with no promised order yields each of its items once.";
    NEXT = "iter.next": "next and next_back yield each element once, from their own ends, and then None.";
    NTH = "iter.nth": "nth and nth_back skip that many elements and yield the next, or use up the iterator.";
    FUSED = "iter.fused": "Once a fused iterator has returned None, it yields nothing more.";
    SIZE_HINT = "iter.size-hint": "size_hint's bounds include the number of elements left.";
    EXACT = "iter.exact-size": "An exact-size iterator's len, and both bounds of its size_hint, are the number left.";
    FOLD = "iter.fold": "fold and rfold visit what next and next_back would have yielded.";
    LAST = "iter.last": "last gives the final element left.";
    COUNT = "iter.count": "count gives the number of elements left.";
    ITER_CLONE = "iter.clone": "An iterator can be cloned at any point.";
    FOR_EACH = "iter.for-each": "for_each visits what next would have yielded.";
    COLLECT = "iter.collect": "collect gathers what next would have yielded.";
    REDUCE = "iter.reduce": "reduce starts from the first element left, and folds in the others in order.";
    PARTITION = "iter.partition": "partition gives the elements that pass, and then the others, each in order.";
    SUM = "iter.sum": "sum hands `Sum` what next would have yielded.";
    PRODUCT = "iter.product": "product hands `Product` what next would have yielded.";
    FIND = "iter.find": "find tests elements in order, and gives the first that passes.";
    FIND_MAP = "iter.find-map": "find_map maps elements in order, and gives the first result that is Some.";
    POSITION = "iter.position": "position tests elements in order, and counts those before the first that passes.";
    ANY = "iter.any": "any tests elements in order until one passes, and says whether one did.";
    EVERY = "iter.all": "all tests elements in order until one fails, and says whether none did.";
    RFIND = "iter.rfind": "rfind tests elements from the back, and gives the first that passes.";
    RPOSITION = "iter.rposition": "rposition tests elements from the back until one passes, and gives its index from the front.";
    MIN = "iter.min": "min gives the least element left.";
    MAX = "iter.max": "max gives the greatest element left.";
    MIN_BY = "iter.min-by": "min_by gives the first of the elements that compare least.";
    MAX_BY = "iter.max-by": "max_by gives the last of the elements that compare greatest.";
    MIN_BY_KEY = "iter.min-by-key": "min_by_key gives the first of the elements with the least key.";
    MAX_BY_KEY = "iter.max-by-key": "max_by_key gives the last of the elements with the greatest key.";
    IS_SORTED = "iter.is-sorted": "is_sorted says whether no element left is less than the one before.";
    IS_SORTED_BY = "iter.is-sorted-by": "is_sorted_by says whether each element and the next are in the closure's order.";
    IS_SORTED_BY_KEY = "iter.is-sorted-by-key": "is_sorted_by_key says whether no key is less than the one before.";
    CMP = "iter.cmp": "cmp orders two iterators by their first difference.";
    PARTIAL_CMP = "iter.partial-cmp": "partial_cmp orders two iterators by their first difference.";
    EQ = "iter.eq": "eq says whether two iterators yield equal elements.";
    NE = "iter.ne": "ne says whether two iterators differ anywhere.";
    LT = "iter.lt": "lt says whether an iterator comes before another, by their first difference.";
    LE = "iter.le": "le says whether an iterator equals another or comes before it.";
    GT = "iter.gt": "gt says whether an iterator comes after another, by their first difference.";
    GE = "iter.ge": "ge says whether an iterator equals another or comes after it.";
    ITER_AS_SLICE = "iter.as-slice": "An iterator's as_slice shows the elements left.";
    ITER_DEBUG = "iter.debug": "Formatting an iterator with Debug does not panic.";

    CURSOR_MOVE = "cursor.move": "A cursor moves one element at a time; a gap cursor returns the element it passes.";
    CURSOR_READ = "cursor.read": "A cursor reports its own index, and the elements at and beside it.";
    CURSOR_INSERT = "cursor.insert": "Inserting or splicing beside a cursor succeeds.";
    CURSOR_REMOVE = "cursor.remove": "Removing at a cursor returns the element that was there.";
    CURSOR_SPLIT = "cursor.split": "Splitting at a cursor gives a new sequence.";

    DROP = "drop.succeeds": "Dropping a sequence or an iterator does not panic.";

    SURVIVORS = "panic.content": "After a panic, a false hint or a forgotten borrow, each element was there or was given.";
    ALL_SURVIVE = "panic.full-content": "A sort, or extract_if, loses no element when a comparison or its closure panics.";
}
