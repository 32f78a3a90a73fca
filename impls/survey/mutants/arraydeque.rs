use arraydeque::{ArrayDeque, Wrapping};
use seqcheck::{Tracked, check, sequence};

#[test]
fn conforms() {
    // Its bulk writes are documented to stop when it is full, and its `hash` has a known bug.
    let saturating = sequence!(ArrayDeque<Tracked, 7> as [Tracked]:
        .., without extend, without from, without from_iter, without hash,
        drain = |deque, span| deque.drain(span.to_range(deque.len())),
        make_contiguous = |deque| { deque.linearize(); deque.as_mut_slices().0 },
        fn extend(elements) => |vec, items| vec.extend(items.into_iter().take(7 - vec.len())),
        fn extend_front(elements) => |vec, items| items.into_iter().take(7 - vec.len()).for_each(|x| vec.insert(0, x)),
        fn from_iter(elements) -> Self = |_, items| ArrayDeque::from_iter(items) => |_, items| items.into_iter().take(7),
    );
    check(saturating).fail_fast().run();
    let wrapping = sequence!(ArrayDeque<Tracked, 4, Wrapping> as [Tracked]:
        capacity = 4, overwrites, push_back, push_front, pop_front, clone, contents = |deque| deque.iter(),
        extend = |deque, items| deque.extend_back(items),
        fn append(elements) = |deque, items| deque.extend(items) => |vec, items| { vec.extend(items); vec.truncate(4) },
        fn extend_front(elements) => |vec, items| for x in items { vec.insert(0, x); vec.truncate(4) },
    );
    check(wrapping).fail_fast().run();
}
