//! Java's calls. Of two calls that show a fault, the shrinker prefers the earlier.

use crate::vocabulary::{Param, calls};

/// The interface, class or utility that declares a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Iterable,
    Collection,
    /// `clone`, a serialization round trip, and a copy constructor.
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
    Map,
    /// The entry that an iterator over entries has just returned.
    Entry,
    EntrySet,
    SortedSet,
    NavigableSet,
    SortedMap,
    NavigableMap,
    SequencedCollection,
    SequencedSet,
    SequencedMap,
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
    CopyConstruct = Object."copyConstruct"(COPIED) Scan => Instance;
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
    AddAllOwn = Collection."addAll"(Values, OWN_CLASS) Grow;
    AddAllOwnAt = List."addAll"(Position, Values, OWN_CLASS) Grow;
    ContainsAllOwn = Collection."containsAll"(Probes, OWN_CLASS) Scan;
    RemoveAllOwn = Collection."removeAll"(Probes, OWN_CLASS) Prune;
    RetainAllOwn = Collection."retainAll"(Probes, OWN_CLASS) Prune;
    EqualsOwn = List."equals"(Probes, OWN_CLASS) Scan;
    SetEqualsOwn = Set."equals"(Probes, OWN_CLASS) Scan;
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

    IteratorSource = Iterator."source"() Read;

    // The keyed calls, which are all the rest.
    MapSize = Map."size"() Read;
    MapIsEmpty = Map."isEmpty"() Read;
    MapGet = Map."get"(Key) Read;
    ContainsKey = Map."containsKey"(Key) Read;
    Put = Map."put"(Key, Mapped) Grow;
    MapRemove = Map."remove"(Key) Shrink;
    MapClear = Map."clear"() Prune;
    ContainsValue = Map."containsValue"(Mapped) Scan;
    PutAll = Map."putAll"(Values) Grow;
    KeySet = Map."keySet"() Read => View;
    Values = Map."values"() Read => View;
    EntrySet = Map."entrySet"() Read => View;
    GetOrDefault = Map."getOrDefault"(Key, Mapped) Read;
    PutIfAbsent = Map."putIfAbsent"(Key, Mapped) Grow;
    RemoveMapping = Map."remove"(Key, Mapped) Shrink;
    Replace = Map."replace"(Key, Mapped) Set;
    ReplaceMapping = Map."replace"(Key, Mapped, Mapped) Set;
    ComputeIfAbsent = Map."computeIfAbsent"(Key, FUNCTION) Grow;
    ComputeIfPresent = Map."computeIfPresent"(Key, FUNCTION) Shrink;
    Compute = Map."compute"(Key, FUNCTION) Grow;
    Merge = Map."merge"(Key, Mapped, FUNCTION) Grow;
    MapForEach = Map."forEach"(Hook) Scan;
    MapReplaceAll = Map."replaceAll"(MINUS, Hook) SetAll;
    MapEquals = Map."equals"(Probes, HELD) Scan;
    MapHashCode = Map."hashCode"() Scan;
    MapToString = Map."toString"() Scan;
    MapEqualsObject = Map."equals"(OBJECT) Scan;
    PutAllOf = Map."putAll"(Values, SORTED_KIND) Grow;
    PutAllOwn = Map."putAll"(Values, OWN_CLASS) Grow;
    MapEqualsOwn = Map."equals"(Probes, HELD_IN_OWN_CLASS) Scan;
    AfterSetValue = Map."afterSetValue"(ENTRY_SOURCE) Scan;

    SetValue = Entry."setValue"(Mapped) Set;
    GetValue = Entry."getValue"() Read;
    EntryEquals = Entry."entryEquals"(LIKENESS) Read;
    EntryHashCode = Entry."entryHashCode"() Read;

    ContainsEntry = EntrySet."contains"(Key, Mapped) Read;
    RemoveEntry = EntrySet."remove"(Key, Mapped) Shrink;
    AddEntry = EntrySet."add"(Key, Mapped) Grow;
    ContainsEntries = EntrySet."containsAll"(Probes, HELD) Scan;
    RemoveEntries = EntrySet."removeAll"(Probes, HELD) Prune;
    RetainEntries = EntrySet."retainAll"(Probes, HELD) Prune;
    EntriesEqual = EntrySet."equals"(Probes, HELD) Scan;

    First = SortedSet."first"() Read;
    Last = SortedSet."last"() Read;
    SetComparator = SortedSet."comparator"() Read;
    HeadSet = SortedSet."headSet"(Key) Read => View;
    TailSet = SortedSet."tailSet"(Key) Read => View;
    SubSet = SortedSet."subSet"(Key, EndKey) Read => View;
    AddAllSorted = SortedSet."addAll"(Values, SORTED_KIND) Grow;
    ContainsAllSorted = SortedSet."containsAll"(Probes, SORTED_KIND) Scan;
    RemoveAllSorted = SortedSet."removeAll"(Probes, SORTED_KIND) Prune;
    RetainAllSorted = SortedSet."retainAll"(Probes, SORTED_KIND) Prune;
    SetEqualsSorted = SortedSet."equals"(Probes, SORTED_KIND) Scan;
    Lower = NavigableSet."lower"(Key) Read;
    Floor = NavigableSet."floor"(Key) Read;
    Ceiling = NavigableSet."ceiling"(Key) Read;
    Higher = NavigableSet."higher"(Key) Read;
    SetPollFirst = NavigableSet."pollFirst"() Shrink;
    SetPollLast = NavigableSet."pollLast"() Shrink;
    SetDescendingIterator = NavigableSet."descendingIterator"() Read => Iterator;
    DescendingSet = NavigableSet."descendingSet"() Read => View;
    HeadSetTo = NavigableSet."headSet"(Key, END) Read => View;
    TailSetFrom = NavigableSet."tailSet"(Key, END) Read => View;
    SubSetBetween = NavigableSet."subSet"(Key, EndKey, ENDS) Read => View;

    FirstKey = SortedMap."firstKey"() Read;
    LastKey = SortedMap."lastKey"() Read;
    MapComparator = SortedMap."comparator"() Read;
    HeadMap = SortedMap."headMap"(Key) Read => View;
    TailMap = SortedMap."tailMap"(Key) Read => View;
    SubMap = SortedMap."subMap"(Key, EndKey) Read => View;
    FirstEntry = NavigableMap."firstEntry"() Read;
    LastEntry = NavigableMap."lastEntry"() Read;
    LowerKey = NavigableMap."lowerKey"(Key) Read;
    FloorKey = NavigableMap."floorKey"(Key) Read;
    CeilingKey = NavigableMap."ceilingKey"(Key) Read;
    HigherKey = NavigableMap."higherKey"(Key) Read;
    LowerEntry = NavigableMap."lowerEntry"(Key) Read;
    FloorEntry = NavigableMap."floorEntry"(Key) Read;
    CeilingEntry = NavigableMap."ceilingEntry"(Key) Read;
    HigherEntry = NavigableMap."higherEntry"(Key) Read;
    PollFirstEntry = NavigableMap."pollFirstEntry"() Shrink;
    PollLastEntry = NavigableMap."pollLastEntry"() Shrink;
    DescendingMap = NavigableMap."descendingMap"() Read => View;
    NavigableKeySet = NavigableMap."navigableKeySet"() Read => View;
    DescendingKeySet = NavigableMap."descendingKeySet"() Read => View;
    HeadMapTo = NavigableMap."headMap"(Key, END) Read => View;
    TailMapFrom = NavigableMap."tailMap"(Key, END) Read => View;
    SubMapBetween = NavigableMap."subMap"(Key, EndKey, ENDS) Read => View;

    SequencedGetFirst = SequencedCollection."getFirst"() Read;
    SequencedGetLast = SequencedCollection."getLast"() Read;
    SequencedRemoveFirst = SequencedCollection."removeFirst"() Shrink;
    SequencedRemoveLast = SequencedCollection."removeLast"() Shrink;
    SequencedAddFirst = SequencedCollection."addFirst"(Value) Grow;
    SequencedAddLast = SequencedCollection."addLast"(Value) Grow;
    ViewReversed = SequencedCollection."reversed"() Read => Sibling;
    SetReversed = SequencedSet."reversed"() Read => View;
    SequencedFirstEntry = SequencedMap."firstEntry"() Read;
    SequencedLastEntry = SequencedMap."lastEntry"() Read;
    SequencedPollFirstEntry = SequencedMap."pollFirstEntry"() Shrink;
    SequencedPollLastEntry = SequencedMap."pollLastEntry"() Shrink;
    PutFirst = SequencedMap."putFirst"(Key, Mapped) Grow;
    PutLast = SequencedMap."putLast"(Key, Mapped) Grow;
    MapReversed = SequencedMap."reversed"() Read => View;
    SequencedKeySet = SequencedMap."sequencedKeySet"() Read => View;
    SequencedValues = SequencedMap."sequencedValues"() Read => View;
    SequencedEntrySet = SequencedMap."sequencedEntrySet"() Read => View;

    PutAllNull = Map."putAll"(NULL) Rewrite;
    MapReplaceAllNull = Map."replaceAll"(NULL) Rewrite;
    MergeNull = Map."merge"(Key, NULL) Rewrite;
    MapForEachNull = Map."forEach"(NULL) Scan;
}

impl Param {
    /// The class of a collection that is passed, where that is not `ArrayList`.
    pub const KIND: Param = Param::Word(&["linkedList", "set", "collection"]);
    const OWN_CLASS: Param = Param::Word(&["ownClass"]);
    /// What a copy constructor is given: the content in one of the JDK's collections, or the receiver.
    const COPIED: Param = Param::Word(&["plain", "itself"]);
    const OBJECT: Param = Param::Word(&["itself", "null", "object"]);
    const ITSELF: Param = Param::Word(&["itself"]);
    const NULL: Param = Param::Word(&["null"]);
    const NULL_ARRAY: Param = Param::Word(&["null", "nullGenerator"]);
    const GENERATOR: Param = Param::Word(&["generator"]);
    const OVERWRITTEN: Param = Param::Word(&["overwritten"]);
    const STRINGS: Param = Param::Word(&["strings"]);
    const COMPARATOR: Param = Param::Word(&["null", "parity"]);
    const FLAGS: Param = Param::Word(&["ORDERED", "SORTED", "SIZED", "all"]);
    /// What the function that is given to `compute` and its like does.
    pub(super) const FUNCTION: Param = Param::Word(&["minus", "null", "throw"]);
    const MINUS: Param = Param::Word(&["minus"]);
    /// The values that go with a list of keys: those that the receiver has, or the same with the last one changed.
    const HELD: Param = Param::Word(&["held", "altered"]);
    /// Each word is judged as the one in its place in `HELD`.
    const HELD_IN_OWN_CLASS: Param = Param::Word(&["ownClass", "ownClassAltered"]);
    /// The order of a `TreeMap` or a `TreeSet` that is passed.
    const SORTED_KIND: Param = Param::Word(&["sorted", "descending"]);
    const ENTRY_SOURCE: Param = Param::Word(&["forEach", "toArray", "stream", "ends"]);
    const LIKENESS: Param = Param::Word(&["same", "otherKey", "otherValue", "null", "object"]);
    const END: Param = Param::Word(&["inclusive", "exclusive"]);
    const ENDS: Param = Param::Word(&["closedOpen", "closed", "open", "openClosed"]);
}

impl JavaCall {
    /// Whether the call passes null in place of a collection, an array or a callback, which the method must refuse.
    #[inline]
    pub fn passes_null(self) -> bool {
        (Self::AddAllNull..=Self::SplitForEachRemainingNull).contains(&self) || self >= Self::PutAllNull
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
            Self::PutAllOf | Self::PutAllNull => Self::PutAll,
            Self::MapReplaceAllNull => Self::MapReplaceAll,
            Self::MergeNull => Self::Merge,
            other => other.with_plain_argument(),
        }
    }
}
