//! The rules of the Java contract. Ids are stable.

crate::vocabulary::rule::rules! {
    SIZE = "collection.size": "size and isEmpty count the elements held.";
    CONTENT = "collection.content": "toArray shows exactly the elements that the calls so far have left.";
    TO_ARRAY_OF = "collection.to-array": "toArray fills and returns the given array if it is long enough, with one null after the last element; otherwise it makes one of the type given or generated.";
    FRESH_ARRAY = "collection.fresh-array": "toArray() returns an Object[] that the caller may overwrite.";
    ARRAY_STORE = "collection.array-store": "toArray throws ArrayStoreException if the given array's type cannot hold an element.";
    NULL_ARGUMENT = "collection.null-argument": "Null in place of a collection, an array or a callback throws NullPointerException.";
    CONTAINS = "collection.contains": "contains and containsAll find exactly the elements held.";
    ADD = "collection.add": "add and addAll store their elements, and return whether anything was stored.";
    REMOVE_VALUE = "collection.remove": "Removing by value takes out one match, which in a list or deque is the first, and returns whether there was one.";
    REMOVE_MANY = "collection.remove-many": "clear, removeAll, retainAll and removeIf take out every match, and the last three return whether there was one.";
    FOR_EACH = "collection.for-each": "forEach visits every element once, in iteration order.";
    TO_STRING = "collection.to-string": "toString may have any format, but if it is a plain list of elements in brackets, those are the elements in iteration order.";
    OPEN = "collection.open": "Asking for an iterator, enumeration, spliterator or whole-list view succeeds.";
    EQUALS = "collection.equals": "A list equals the lists with the same elements in order; a set equals the sets with the same elements. Neither equals anything else, or throws.";
    EQUALS_OBJECT = "collection.equals-object": "A collection equals itself, and neither null nor an object that is no collection.";
    HASH_CODE = "collection.hash-code": "A list hashes by the 31 polynomial, a set by the sum of its elements.";
    COPY = "collection.copy": "A clone, a deserialized copy or a constructed one can be made, and is independent from then on.";
    STREAM_SEQUENTIAL = "stream.sequential": "stream gives a sequential stream of the elements, in iteration order.";
    STREAM_ORDERED = "stream.for-each-ordered": "parallelStream().forEachOrdered visits every element once, in order.";
    STREAM = "stream.for-each": "parallelStream().forEach visits every element once, in any order.";

    GET = "list.get": "get returns the element at the index.";
    SET = "list.set": "set replaces the element at the index, and returns the old one.";
    ADD_AT = "list.add-at": "Adding at an index shifts the later elements up; addAll returns whether anything was stored.";
    REMOVE_AT = "list.remove-at": "Removing at an index returns that element, and shifts the later ones down.";
    BOUNDS = "list.bounds": "An index outside the list throws IndexOutOfBoundsException.";
    INDEX_OF = "list.index-of": "indexOf and lastIndexOf give the first and last match, or -1.";
    REPLACE_ALL = "list.replace-all": "replaceAll applies its operator once to each element.";
    SORT = "list.sort": "sort puts the elements in the comparator's order, or with null in their natural order.";
    SORT_STABLE = "list.sort-stable": "sort leaves elements that the comparator ties in the order that they had.";
    SUB_LIST = "view.open": "subList gives a view of any range inside the list.";
    SUB_LIST_BOUNDS = "view.bounds": "A range that leaves the list throws IndexOutOfBoundsException; a backwards one may throw IllegalArgumentException instead.";

    ADD_END = "ends.add": "Adding or offering at an end puts the element there, or in a set or map moves it there; a sorted one throws UnsupportedOperationException.";
    PEEK_END = "ends.peek": "Looking at an end returns the element there.";
    REMOVE_END = "ends.remove": "Removing or polling at an end returns the element that was there.";
    EMPTY_THROWS = "ends.empty-throws": "With no elements, the get, element, remove and pop forms throw NoSuchElementException.";
    EMPTY_NULL = "ends.empty-null": "With no elements, the peek and poll forms return null.";
    OCCURRENCE = "deque.occurrence": "removeFirstOccurrence and removeLastOccurrence take out that one match, and return whether there was one.";
    STACK_EMPTY = "stack.empty": "With no elements, a stack's pop and peek throw EmptyStackException.";
    STACK_SEARCH = "stack.search": "search gives the nearest match's distance from the top, counting from 1, or -1.";

    LOOK_UP = "map.look-up": "get, getOrDefault and containsKey find exactly the keys held, each with its value.";
    CONTAINS_VALUE = "map.contains-value": "containsValue finds exactly the values held.";
    PUT = "map.put": "put and putAll store their entries, and so does putIfAbsent if the key has no value but null; the two for one key return its old value.";
    MAP_REMOVE = "map.remove": "remove takes out the key and returns its value; given a value too, it does so only for that value, and returns whether it did.";
    REPLACE = "map.replace": "replace changes only a key that is held, and has the old value if one is given; replaceAll applies its function once to each entry.";
    COMPUTE = "map.compute": "compute, computeIfAbsent, computeIfPresent and merge run their function only where it is due, and store and return its result; null stores nothing.";
    MAP_EQUALS = "map.equals": "A map or an entry set equals those with the same entries, and an entry those with the same key and value. None equals anything else, or throws.";
    MAP_HASH_CODE = "map.hash-code": "An entry hashes by the exclusive or of its key and value, and a map or an entry set by the sum of its entries.";
    ENTRY_SET = "map.entry-set": "An entry set finds and removes an entry only if both its key and its value match, and holds nothing that is not an entry.";
    SET_VALUE = "map.set-value": "An iterator's entry has its key's value; setValue replaces that in the entry and in the map, and returns the old one.";
    VIEW_ADD = "map.view-add": "Adding to a map's keys, values or entries throws UnsupportedOperationException.";

    NAVIGATE = "sorted.navigate": "lower, floor, ceiling and higher give the nearest key on that side, in the receiver's own order and range, or null.";
    COMPARATOR = "sorted.comparator": "comparator orders keys as the receiver does, and is null only for ascending order.";
    KEY_RANGE = "sorted.range": "A head, tail or sub view opens unless its range is backwards or leaves its receiver's; then it throws IllegalArgumentException.";
    OUTSIDE_RANGE = "sorted.outside-range": "Storing a key outside a view's range throws IllegalArgumentException.";

    NULL = "limit.null": "Without `nulls`, storing null throws NullPointerException.";
    NULL_VALUE = "limit.null-value": "Without `null-values`, storing null as a map's value throws NullPointerException.";
    CHECKED = "limit.checked": "Under `checked`, storing a refused element throws ClassCastException or IllegalArgumentException.";
    UNMODIFIABLE = "limit.unmodifiable": "Under `unmodifiable`, a write that would change the content throws UnsupportedOperationException.";
    FIXED_SIZE = "limit.fixed-size": "Under `fixed-size`, a write that would change the size throws UnsupportedOperationException.";
    NO_ADD = "limit.no-add": "Under `no-add`, a write that would add an element throws UnsupportedOperationException.";
    UNSUPPORTED = "limit.unsupported": "A write that `unsupported=` lists throws UnsupportedOperationException if it would change the content.";
    FULL_THROWS = "limit.full-throws": "With no room, the add and push forms throw IllegalStateException.";
    FULL_FALSE = "limit.full-false": "With no room, the offer forms return false.";

    HAS_NEXT = "iterator.has-next": "hasNext and hasMoreElements say whether an element is left.";
    NEXT = "iterator.next": "next and nextElement return the element after the cursor, or under `unordered` any not yet returned.";
    NEXT_AT_END = "iterator.next-at-end": "With nothing left, next and nextElement throw NoSuchElementException.";
    ITERATOR_REMOVE = "iterator.remove": "remove takes out the element last returned, even if a call has thrown since.";
    REMOVE_FIRST = "iterator.remove-before-next": "Before any element is returned, remove throws IllegalStateException.";
    REMOVE_TWICE = "iterator.remove-twice": "Straight after remove, remove throws IllegalStateException.";
    FOR_EACH_REMAINING = "iterator.for-each-remaining": "forEachRemaining visits what next would have returned, and leaves nothing.";
    HAS_PREVIOUS = "list-iterator.has-previous": "hasPrevious says whether an element lies before the cursor.";
    PREVIOUS = "list-iterator.previous": "previous returns the element before the cursor.";
    PREVIOUS_AT_START = "list-iterator.previous-at-start": "At the start, previous throws NoSuchElementException.";
    CURSOR_INDEX = "list-iterator.index": "nextIndex counts the elements before the cursor, and previousIndex is one less.";
    ITERATOR_ADD = "list-iterator.add": "add puts the element just before the cursor.";
    ITERATOR_SET = "list-iterator.set": "set replaces the element last returned, and may be repeated.";
    REMOVE_AFTER_ADD = "list-iterator.remove-after-add": "Straight after add, remove throws IllegalStateException.";
    SET_FIRST = "list-iterator.set-before-next": "Before any element is returned, set throws IllegalStateException.";
    SET_AFTER_ADD = "list-iterator.set-after-add": "Straight after add, set throws IllegalStateException.";
    SET_AFTER_REMOVE = "list-iterator.set-after-remove": "Straight after remove, set throws IllegalStateException.";

    STALE = "fail-fast.stale": "Once the size has changed by another route, moving or writing through an iterator throws ConcurrentModificationException.";
    STALE_QUERY = "fail-fast.stale-query": "A stale iterator's queries may return anything, or throw ConcurrentModificationException.";
    POSSIBLY_STALE = "fail-fast.possibly-stale": "After a write that left the size alone, an iterator carries on correctly or throws ConcurrentModificationException.";
    SNAPSHOT = "snapshot.view": "A snapshot iterator walks the content as it was when the iterator was made.";
    SNAPSHOT_WRITE = "snapshot.read-only": "Writing through a snapshot iterator throws UnsupportedOperationException.";
    WEAK = "weakly-consistent.traversal": "A weakly consistent traversal never throws ConcurrentModificationException, and returns each element that stayed once, in order.";

    CALLBACK_THROWS = "callback.throws": "What a callback throws reaches the caller.";
    CALLBACK_MODIFIES = "callback.modifies": "Under `fail-fast`, a callback that grows the collection with elements still to visit causes ConcurrentModificationException, or ends the walk.";
    PARTIAL = "bulk.partial": "A bulk call that throws part-way has done some of its work, and nothing else.";

    SPLIT_TRAVERSAL = "spliterator.traversal": "The parts of a spliterator together cover each element once, in order where there is one; under `fail-fast`, as of its first use.";
    SPLIT = "spliterator.split": "trySplit declines, or hands off a prefix.";
    SPLIT_SIZE = "spliterator.size": "Until a spliterator is first traversed, its size is exact if it has reported SIZED or has to, and no split raises its estimate.";
    SPLIT_FLAGS = "spliterator.characteristics": "A spliterator reports what its interface requires, in flags that agree with each other, with its earlier reports and with the collection.";
    SPLIT_COMPARATOR = "spliterator.comparator": "If a spliterator is SORTED, getComparator returns the comparator, or null for natural order; otherwise it throws IllegalStateException.";
    SPLIT_STALE = "spliterator.fail-fast": "Under `fail-fast`, a spliterator that is part-way through yields nothing more once the size has changed.";

    REARRANGE = "algorithm.rearrange": "reverse, swap, rotate, fill and copy put each element where their definitions say.";
    SHUFFLE = "algorithm.shuffle": "shuffle keeps the same elements.";
    BINARY_SEARCH = "algorithm.binary-search": "On a sorted list, binarySearch gives the index of a match, or -1 minus the place where one would go.";
    EXTREME = "algorithm.extreme": "min and max give the least and greatest element, or throw NoSuchElementException if there is none.";
    COUNT = "algorithm.count": "frequency counts the matches, and disjoint says whether there is none.";
    FIND_RUN = "algorithm.find-run": "indexOfSubList and lastIndexOfSubList give the first and last place where the run starts, or -1.";
}
