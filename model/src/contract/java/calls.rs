//! Java's calls. Of two calls that show a fault, the shrinker prefers the earlier.

use crate::vocabulary::{Param, calls};

/// The interface, class or utility that declares a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Iterable,
    Collection,
    /// `clone`, and a serialization round trip.
    Object,
    /// The way to the list behind an unmodifiable wrapper.
    Wrapper,
    List,
    Set,
    Queue,
    Deque,
    Stack,
    /// The algorithms of `java.util.Collections` that take any collection.
    Collections,
    /// The algorithms of `java.util.Collections` that take a list.
    Lists,
    Iterator,
    ListIterator,
    Enumeration,
    Spliterator,
}

calls! { JavaCall, Owner;
    Iterator = Iterable."iterator"() Read => Iterator;
    Size = Collection."size"() Read;
    IsEmpty = Collection."isEmpty"() Read;
    ToArray = Collection."toArray"() Scan;
    Add = Collection."add"(Value) Grow;
    Clear = Collection."clear"() Prune;
    Contains = Collection."contains"(Probe) Scan;
    RemoveValue = Collection."removeValue"(Probe) Shrink;
    AddAll = Collection."addAll"(Values) Grow;
    ContainsAll = Collection."containsAll"(Probes) Scan;
    RemoveAll = Collection."removeAll"(Probes) Prune;
    RetainAll = Collection."retainAll"(Probes) Prune;
    RemoveIf = Collection."removeIf"(PARITY, Hook) Prune;
    ForEach = Collection."forEach"(Hook) Scan;
    ToArrayOf = Collection."toArray"(Count) Scan;
    ToString = Collection."toString"() Scan;
    Spliterator = Collection."spliterator"() Read => Spliterator;
    StreamForEachOrdered = Collection."streamForEachOrdered"() Scan;
    StreamForEach = Collection."streamForEach"() Scan;
    Enumeration = Collection."enumeration"() Read => Iterator;
    Clone = Object."clone"() Scan => Instance;
    RoundTrip = Object."roundTrip"() Scan => Instance;
    Backing = Wrapper."backing"() Read => View;

    Get = List."get"(Index) Read;
    Set = List."set"(Index, Value) Set;
    AddAt = List."add"(Position, Value) Grow;
    RemoveAt = List."remove"(Index) Shrink;
    AddAllAt = List."addAll"(Position, Values) Grow;
    IndexOf = List."indexOf"(Probe) Scan;
    LastIndexOf = List."lastIndexOf"(Probe) Scan;
    ListIterator = List."listIterator"() Read => Iterator;
    ListIteratorAt = List."listIterator"(Position) Read => Iterator;
    SubList = List."subList"(Position, Position) Read => View;
    ReplaceAll = List."replaceAll"(INCREMENT, Hook) Rewrite;
    Sort = List."sort"(ORDER, Hook) Rewrite;
    Equals = List."equals"(Probes) Scan;
    HashCode = List."hashCode"() Scan;
    Reversed = List."reversed"() Read => View;
    ListGetFirst = List."getFirst"() Read;
    ListGetLast = List."getLast"() Read;
    ListAddFirst = List."addFirst"(Value) Grow;
    ListAddLast = List."addLast"(Value) Grow;
    ListRemoveFirst = List."removeFirst"() Shrink;
    ListRemoveLast = List."removeLast"() Shrink;

    SetEquals = Set."equalsSet"(Probes) Scan;
    SetEqualsList = Set."equals"(Probes) Scan;
    SetHashCode = Set."hashCode"() Scan;

    Offer = Queue."offer"(Value) Grow;
    Poll = Queue."poll"() Shrink;
    Peek = Queue."peek"() Read;
    Element = Queue."element"() Read;
    RemoveHead = Queue."remove"() Shrink;

    AddFirst = Deque."addFirst"(Value) Grow;
    AddLast = Deque."addLast"(Value) Grow;
    OfferFirst = Deque."offerFirst"(Value) Grow;
    OfferLast = Deque."offerLast"(Value) Grow;
    RemoveFirst = Deque."removeFirst"() Shrink;
    RemoveLast = Deque."removeLast"() Shrink;
    PollFirst = Deque."pollFirst"() Shrink;
    PollLast = Deque."pollLast"() Shrink;
    GetFirst = Deque."getFirst"() Read;
    GetLast = Deque."getLast"() Read;
    PeekFirst = Deque."peekFirst"() Read;
    PeekLast = Deque."peekLast"() Read;
    Push = Deque."push"(Value) Grow;
    Pop = Deque."pop"() Shrink;
    RemoveFirstOccurrence = Deque."removeFirstOccurrence"(Probe) Shrink;
    RemoveLastOccurrence = Deque."removeLastOccurrence"(Probe) Shrink;
    DescendingIterator = Deque."descendingIterator"() Read => Iterator;

    StackPush = Stack."push"(Value) Grow;
    StackPop = Stack."pop"() Shrink;
    StackPeek = Stack."peek"() Read;
    StackEmpty = Stack."empty"() Read;
    StackSearch = Stack."search"(Probe) Scan;

    Min = Collections."min"() Scan;
    Max = Collections."max"() Scan;
    Frequency = Collections."frequency"(Probe) Scan;
    Disjoint = Collections."disjoint"(Probes) Scan;
    Reverse = Lists."reverse"() SetAll;
    Swap = Lists."swap"(Index, Index) Set;
    Rotate = Lists."rotate"(Number) SetAll;
    Fill = Lists."fill"(Value) SetAll;
    Copy = Lists."copy"(Values) SetAll;
    Shuffle = Lists."shuffle"(Number) SetAll;
    BinarySearch = Lists."binarySearch"(Probe) Scan;
    IndexOfSubList = Lists."indexOfSubList"(Probes) Scan;
    LastIndexOfSubList = Lists."lastIndexOfSubList"(Probes) Scan;

    HasNext = Iterator."hasNext"() Read;
    Next = Iterator."next"() Move;
    IteratorRemove = Iterator."remove"() Shrink;
    ForEachRemaining = Iterator."forEachRemaining"(Hook) Scan;
    HasPrevious = ListIterator."hasPrevious"() Read;
    Previous = ListIterator."previous"() Move;
    NextIndex = ListIterator."nextIndex"() Read;
    PreviousIndex = ListIterator."previousIndex"() Read;
    IteratorSet = ListIterator."set"(Value) Set;
    IteratorAdd = ListIterator."add"(Value) Grow;
    HasMoreElements = Enumeration."hasMoreElements"() Read;
    NextElement = Enumeration."nextElement"() Move;

    TryAdvance = Spliterator."tryAdvance"() Move;
    TrySplit = Spliterator."trySplit"() Read => Sibling;
    SplitForEachRemaining = Spliterator."forEachRemaining"(Hook) Scan;
    EstimateSize = Spliterator."estimateSize"() Read;
    GetExactSizeIfKnown = Spliterator."getExactSizeIfKnown"() Read;
    Characteristics = Spliterator."characteristics"() Read;
    GetComparator = Spliterator."getComparator"() Read;
    HasCharacteristics = Spliterator."hasCharacteristics"(FLAGS) Read;

    Stream = Collection."stream"() Scan;
    ToArrayBy = Collection."toArray"(GENERATOR) Scan;
    ToArrayOverwritten = Collection."toArray"(OVERWRITTEN) Scan;
    ToArrayOfStrings = Collection."toArray"(Count, STRINGS) Scan;
    SortBy = List."sort"(COMPARATOR) Rewrite;

    AddAllOf = Collection."addAll"(Values, KIND) Grow;
    AddAllOfAt = List."addAll"(Position, Values, KIND) Grow;
    ContainsAllOf = Collection."containsAll"(Probes, KIND) Scan;
    RemoveAllOf = Collection."removeAll"(Probes, KIND) Prune;
    RetainAllOf = Collection."retainAll"(Probes, KIND) Prune;
    EqualsOf = List."equals"(Probes, KIND) Scan;
    SetEqualsOf = Set."equals"(Probes, KIND) Scan;
    EqualsObject = Collection."equals"(OBJECT) Scan;
    ContainsItself = Collection."containsAll"(ITSELF) Scan;
    RetainItself = Collection."retainAll"(ITSELF) Prune;

    // Given null, a write changes no size and a traversal does not move, so none has its usual effect.
    AddAllNull = Collection."addAll"(NULL) Rewrite;
    AddAllNullAt = List."addAll"(Position, NULL) Rewrite;
    ContainsAllNull = Collection."containsAll"(NULL) Scan;
    RemoveAllNull = Collection."removeAll"(NULL) Rewrite;
    RetainAllNull = Collection."retainAll"(NULL) Rewrite;
    RemoveIfNull = Collection."removeIf"(NULL) Rewrite;
    ReplaceAllNull = List."replaceAll"(NULL) Rewrite;
    ForEachNull = Collection."forEach"(NULL) Scan;
    ToArrayNull = Collection."toArray"(NULL_ARRAY) Scan;
    ForEachRemainingNull = Iterator."forEachRemaining"(NULL) Scan;
    TryAdvanceNull = Spliterator."tryAdvance"(NULL) Scan;
    SplitForEachRemainingNull = Spliterator."forEachRemaining"(NULL) Scan;
}

impl Param {
    /// The class of a collection that is passed, where that is not `ArrayList`.
    pub const KIND: Param = Param::Word(&["linkedList", "set", "collection"]);
    const OBJECT: Param = Param::Word(&["itself", "null", "object"]);
    const ITSELF: Param = Param::Word(&["itself"]);
    const NULL: Param = Param::Word(&["null"]);
    const NULL_ARRAY: Param = Param::Word(&["null", "nullGenerator"]);
    const GENERATOR: Param = Param::Word(&["generator"]);
    const OVERWRITTEN: Param = Param::Word(&["overwritten"]);
    const STRINGS: Param = Param::Word(&["strings"]);
    const COMPARATOR: Param = Param::Word(&["null", "parity"]);
    const FLAGS: Param = Param::Word(&["ORDERED", "SORTED", "SIZED", "all"]);
}

impl JavaCall {
    /// Whether the call passes null in place of a collection, an array or a callback, which the method must refuse.
    #[inline]
    pub fn passes_null(self) -> bool {
        (Self::AddAllNull..=Self::SplitForEachRemainingNull).contains(&self)
    }

    /// The write that calls the same method with ordinary arguments.
    #[inline]
    pub(super) fn ordinary(self) -> JavaCall {
        match self {
            Self::AddAllOf | Self::AddAllNull => Self::AddAll,
            Self::AddAllOfAt | Self::AddAllNullAt => Self::AddAllAt,
            Self::RemoveAllOf | Self::RemoveAllNull => Self::RemoveAll,
            Self::RetainAllOf | Self::RetainItself | Self::RetainAllNull => Self::RetainAll,
            Self::RemoveIfNull => Self::RemoveIf,
            Self::ReplaceAllNull => Self::ReplaceAll,
            Self::SortBy => Self::Sort,
            other => other,
        }
    }
}
