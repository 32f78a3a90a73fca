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
    COMPARE = "seq.compare": "Sequences compare element by element, and equal ones hash alike.";
    OPEN = "seq.open": "Asking for an iterator or cursor succeeds.";

    NEXT = "iter.next": "next and next_back yield each element once, from their own ends, and then None.";
    NTH = "iter.nth": "nth and nth_back skip that many elements and yield the next, or use up the iterator.";
    FUSED = "iter.fused": "Once a fused iterator has returned None, it yields nothing more.";
    SIZE_HINT = "iter.size-hint": "size_hint's bounds include the number of elements left.";
    EXACT = "iter.exact-size": "An exact-size iterator's len, and both bounds of its size_hint, are the number left.";
    FOLD = "iter.fold": "fold and rfold visit what next and next_back would have yielded.";
    LAST = "iter.last": "last gives the final element left.";
    COUNT = "iter.count": "count gives the number of elements left.";
    ITER_CLONE = "iter.clone": "An iterator can be cloned at any point.";

    CURSOR_MOVE = "cursor.move": "A cursor moves one element at a time; a gap cursor returns the element it passes.";
    CURSOR_READ = "cursor.read": "A cursor reports its own index, and the elements at and beside it.";
    CURSOR_INSERT = "cursor.insert": "Inserting or splicing beside a cursor succeeds.";
    CURSOR_REMOVE = "cursor.remove": "Removing at a cursor returns the element that was there.";
    CURSOR_SPLIT = "cursor.split": "Splitting at a cursor gives a new sequence.";

    DROP = "drop.succeeds": "Dropping a sequence does not panic.";
}
