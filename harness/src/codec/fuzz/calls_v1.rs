//! The calls of version 1, in the order of their codes. No row may be added, moved or changed.

pub(super) const JAVA: &str = "
    Iterable:collection iterator()iterator
    Collection:collection size() isEmpty() toArray()* add(value) clear()* contains(value)* removeValue(value)
        addAll(values) containsAll(values)* removeAll(values)* retainAll(values)* removeIf(even|odd,hook)*
        forEach(hook)* toArray(count)* toString()* spliterator()cursor streamForEachOrdered()* streamForEach()*
        enumeration()iterator
    Object:collection clone()*collection roundTrip()*collection
    Wrapper:collection backing()collection
    List:collection get(index) set(index,value) add(index,value) remove(index) addAll(index,values) indexOf(value)*
        lastIndexOf(value)* listIterator()iterator listIterator(index)iterator subList(index,index)collection
        replaceAll(inc,hook)* sort(natural|reverse,hook)* equals(values)* hashCode()* reversed()collection getFirst()
        getLast() addFirst(value) addLast(value) removeFirst() removeLast()
    Set:collection equalsSet(values)* equals(values)* hashCode()*
    Queue:collection offer(value) poll() peek() element() remove()
    Deque:collection addFirst(value) addLast(value) offerFirst(value) offerLast(value) removeFirst() removeLast()
        pollFirst() pollLast() getFirst() getLast() peekFirst() peekLast() push(value) pop()
        removeFirstOccurrence(value) removeLastOccurrence(value) descendingIterator()iterator
    Stack:collection push(value) pop() peek() empty() search(value)*
    Collections:collection min()* max()* frequency(value)* disjoint(values)*
    Lists:collection reverse()* swap(index,index) rotate(number)* fill(value)* copy(values)* shuffle(number)*
        binarySearch(value)* indexOfSubList(values)* lastIndexOfSubList(values)*
    Iterator:iterator hasNext() next() remove() forEachRemaining(hook)*
    ListIterator:iterator hasPrevious() previous() nextIndex() previousIndex() set(value) add(value)
    Enumeration:iterator hasMoreElements() nextElement()
    Spliterator:cursor tryAdvance() trySplit()cursor forEachRemaining(hook)* estimateSize() getExactSizeIfKnown()
        characteristics() getComparator()";

pub(super) const RUST: &str = "
    Seq:collection len() is_empty() is_full() contents()* as_slice()* as_slices()* make_contiguous()* contains(value)*
        get(index) index(index) front() back() first() last() get_mut(index,value) index_mut(index,value)
        front_mut(value) back_mut(value) first_mut(value) last_mut(value) set(index,value) push(value) push_back(value)
        push_front(value) try_push(value) insert(index,value) try_insert(index,value) pop() pop_back() pop_front()
        remove(index) swap_remove(index) swap_remove_back(index) swap_remove_front(index) swap(index,index) clear()*
        truncate(index)* resize(count,value)* extend(values) extend_from_slice(values) append(other) prepend(other)
        split_off(index)*collection retain(even|odd)* retain_mut(even|odd)* dedup()* reverse()* sort()*
        rotate_left(index)* rotate_right(index)* clone()*collection clone_from(other)* eq(other)* cmp(other)*
        hash(other)* reserve(count)* shrink_to_fit()* noop(label,count)* new()collection with_capacity(count)collection
        from_iter(values)collection from(label,values)collection drop()* iter()*iterator iter_mut()*iterator
        into_iter()*iterator range(range)*iterator range_mut(range)*iterator drain(range)*iterator
        splice(range,values)*iterator derived()*iterator cursor_mut()cursor cursor_front()cursor cursor_back()cursor
        cursor_front_mut()cursor cursor_back_mut()cursor gap_cursor()cursor wrapping_gap_cursor()cursor
    Iter:iterator next() next_back() size_hint() len() nth(index) nth_back(index) walk()* walk_back()* fold()* rfold()*
        last()* count()* clone()*iterator
    OnElement:cursor move_next() move_prev() current() remove_current()
    InGap:cursor next() prev() remove_next() remove_prev()
    Cursor:cursor index() peek_next() peek_prev() insert_before(value) insert_after(value) split_before()*collection
        split_after()*collection splice_before(other) splice_after(other)";
