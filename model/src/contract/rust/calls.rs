//! Rust's calls. Of two calls that show a fault, the shrinker prefers the earlier.

use crate::vocabulary::{Args, Modifier, calls};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Seq,
    Iter,
    /// A cursor that stands on an element, or on a ghost between the last and the first.
    OnElement,
    /// A cursor that stands between elements.
    InGap,
    /// Either kind of cursor.
    Cursor,
    /// A borrowed part of a sequence.
    View,
    /// A map or a set. These, heaps and slabs also have some of a sequence's calls.
    Keyed,
    Heap,
    /// A collection with stable handles.
    Slab,
}

calls! { RustCall, Owner;
    Len = Seq."len"() Read;
    IsEmpty = Seq."is_empty"() Read;
    IsFull = Seq."is_full"() Read;
    Contents = Seq."contents"() Scan;
    AsSlice = Seq."as_slice"() Scan;
    AsRef = Seq."as_ref"() Scan;
    AsSlices = Seq."as_slices"() Scan;
    MakeContiguous = Seq."make_contiguous"(WRITE) Scan;
    AsMutSlice = Seq."as_mut_slice"(WRITE) Scan;
    AsMut = Seq."as_mut"(WRITE) Scan;
    AsMutSlices = Seq."as_mut_slices"(WRITE) Scan;
    ToVec = Seq."to_vec"() Scan;
    Debug = Seq."debug"() Scan;
    Contains = Seq."contains"(Probe) Scan;
    Get = Seq."get"(Index) Read;
    Index = Seq."index"(Index) Read;
    Front = Seq."front"() Read;
    Back = Seq."back"() Read;
    First = Seq."first"() Read;
    Last = Seq."last"() Read;
    GetMut = Seq."get_mut"(Index, Value) Set;
    IndexMut = Seq."index_mut"(Index, Value) Set;
    FrontMut = Seq."front_mut"(Value) Set;
    BackMut = Seq."back_mut"(Value) Set;
    FirstMut = Seq."first_mut"(Value) Set;
    LastMut = Seq."last_mut"(Value) Set;
    Set = Seq."set"(Index, Value) Set;
    Push = Seq."push"(Value) Grow;
    PushBack = Seq."push_back"(Value) Grow;
    PushFront = Seq."push_front"(Value) Grow;
    TryPush = Seq."try_push"(Value) Grow;
    Insert = Seq."insert"(Position, Value) Grow;
    TryInsert = Seq."try_insert"(Position, Value) Grow;
    Pop = Seq."pop"() Shrink;
    PopBack = Seq."pop_back"() Shrink;
    PopFront = Seq."pop_front"() Shrink;
    Remove = Seq."remove"(Index) Shrink;
    SwapRemove = Seq."swap_remove"(Index) Shrink;
    SwapRemoveBack = Seq."swap_remove_back"(Index) Shrink;
    SwapRemoveFront = Seq."swap_remove_front"(Index) Shrink;
    Swap = Seq."swap"(Index, Index) Set;
    Clear = Seq."clear"() Prune;
    Truncate = Seq."truncate"(Position) Prune;
    Resize = Seq."resize"(Count, Value) Rewrite;
    Extend = Seq."extend"(Values, SOURCE) Grow;
    ExtendFromSlice = Seq."extend_from_slice"(Values) Grow;
    Append = Seq."append"(Other) Grow;
    Prepend = Seq."prepend"(Other) Grow;
    SplitOff = Seq."split_off"(Position) Prune => Instance;
    Retain = Seq."retain"(PARITY, LOG) Prune;
    RetainMut = Seq."retain_mut"(PARITY, LOG_OR_WRITE) Prune;
    // It takes at most that many items from `drain_filter`, and drops the iterator.
    DrainFilter = Seq."drain_filter_take"(PARITY, Position) Prune;
    Dedup = Seq."dedup"() Prune;
    Reverse = Seq."reverse"() Rewrite;
    Sort = Seq."sort"(STABILITY) Rewrite;
    RotateLeft = Seq."rotate_left"(Position) Rewrite;
    RotateRight = Seq."rotate_right"(Position) Rewrite;
    PopIf = Seq."pop_if"(PARITY, WRITE) Shrink;
    PopBackIf = Seq."pop_back_if"(PARITY, WRITE) Shrink;
    PopFrontIf = Seq."pop_front_if"(PARITY, WRITE) Shrink;
    ResizeWith = Seq."resize_with"(Count, Value) Rewrite;
    InsertMany = Seq."insert_many"(Position, Values, SOURCE) Grow;
    ExtendFromWithin = Seq."extend_from_within"(Range) Grow;
    DedupBy = Seq."dedup_by"(KEY, WRITE) Prune;
    DedupByKey = Seq."dedup_by_key"(KEY) Prune;
    SortUnstable = Seq."sort_unstable"() Rewrite;
    SortBy = Seq."sort_by"(KEY) Rewrite;
    SortByKey = Seq."sort_by_key"(KEY) Rewrite;
    BinarySearch = Seq."binary_search"(Probe) Scan;
    PartitionPoint = Seq."partition_point"(Probe) Scan;
    IntoVec = Seq."into_vec"() Prune;
    IntoBoxedSlice = Seq."into_boxed_slice"() Prune;
    Clone = Seq."clone"() Scan => Instance;
    CloneFrom = Seq."clone_from"(Other) Rewrite;
    Eq = Seq."eq"(Other) Scan;
    Cmp = Seq."cmp"(Other) Scan;
    PartialCmp = Seq."partial_cmp"(Other) Scan;
    Hash = Seq."hash"(Other) Scan;
    Capacity = Seq."capacity"() Read;
    Reserve = Seq."reserve"(Count, MEASURE) Scan;
    ReserveExact = Seq."reserve_exact"(Count, MEASURE) Scan;
    // The amount is drawn as an index is, so that it is at times `usize::MAX`.
    TryReserve = Seq."try_reserve"(Index, MEASURE) Scan;
    TryReserveExact = Seq."try_reserve_exact"(Index, MEASURE) Scan;
    ShrinkToFit = Seq."shrink_to_fit"() Scan;
    Noop = Seq."noop"(Label, Count) Scan;
    New = Seq."new"() Read => Instance;
    Default = Seq."default"() Read => Instance;
    WithCapacity = Seq."with_capacity"(Count, MEASURE) Read => Instance;
    FromIter = Seq."from_iter"(Values, SOURCE) Read => Instance;
    From = Seq."from"(Label, Values) Read => Instance;
    FromSlice = Seq."from_slice"(Values) Read => Instance;
    Drop = Seq."drop"() Prune;

    Iter = Seq."iter"() Scan => Iterator;
    IterMut = Seq."iter_mut"(WRITE) Scan => Iterator;
    IntoIter = Seq."into_iter"() Prune => Iterator;
    Range = Seq."range"(Range) Scan => Iterator;
    RangeMut = Seq."range_mut"(Range, WRITE) Scan => Iterator;
    Drain = Seq."drain"(Range) Prune => Iterator;
    Splice = Seq."splice"(Range, Values, SOURCE) Rewrite => Iterator;
    DrainAll = Seq."drain_all"() Prune => Iterator;
    ExtractIf = Seq."extract_if"(Range, PARITY, WRITE) Prune => Iterator;
    ExtractAllIf = Seq."extract_all_if"(PARITY, WRITE) Prune => Iterator;
    Derived = Seq."derived"(SOURCE) Scan => Iterator;
    CursorMut = Seq."cursor_mut"() Read => Cursor;
    CursorFront = Seq."cursor_front"() Read => Cursor;
    CursorBack = Seq."cursor_back"() Read => Cursor;
    CursorFrontMut = Seq."cursor_front_mut"() Read => Cursor;
    CursorBackMut = Seq."cursor_back_mut"() Read => Cursor;
    GapCursor = Seq."gap_cursor"() Read => Cursor;
    WrappingGapCursor = Seq."wrapping_gap_cursor"() Read => Cursor;

    Next = Iter."next"() Move;
    NextBack = Iter."next_back"() Move;
    SizeHint = Iter."size_hint"() Read;
    IterLen = Iter."len"() Read;
    Nth = Iter."nth"(Index) Move;
    NthBack = Iter."nth_back"(Index) Move;
    Walk = Iter."walk"() Scan;
    WalkBack = Iter."walk_back"() Scan;
    Fold = Iter."fold"() Scan;
    Rfold = Iter."rfold"() Scan;
    IterLast = Iter."last"() Scan;
    Count = Iter."count"() Scan;
    IterClone = Iter."clone"() Scan => Sibling;
    IterAsSlice = Iter."as_slice"() Scan;
    IterDebug = Iter."debug"() Scan;
    IterDrop = Iter."drop"() Scan;
    Forget = Iter."forget"() Scan;
    ForEach = Iter."for_each"() Scan;
    Collect = Iter."collect"() Scan;
    Reduce = Iter."reduce"() Scan;
    Partition = Iter."partition"(PARITY) Scan;
    Sum = Iter."sum"() Scan;
    Product = Iter."product"() Scan;
    Find = Iter."find"(TEST, Operand, LOG) Scan;
    FindMap = Iter."find_map"(TEST, Operand, LOG) Scan;
    Position = Iter."position"(TEST, Operand, LOG) Scan;
    Any = Iter."any"(TEST, Operand, LOG) Scan;
    All = Iter."all"(TEST, Operand, LOG) Scan;
    Rfind = Iter."rfind"(TEST, Operand, LOG) Scan;
    Rposition = Iter."rposition"(TEST, Operand, LOG) Scan;
    Min = Iter."min"() Scan;
    Max = Iter."max"() Scan;
    MinBy = Iter."min_by"(KEY) Scan;
    MaxBy = Iter."max_by"(KEY) Scan;
    MinByKey = Iter."min_by_key"(KEY) Scan;
    MaxByKey = Iter."max_by_key"(KEY) Scan;
    IsSorted = Iter."is_sorted"() Scan;
    IsSortedBy = Iter."is_sorted_by"(KEY) Scan;
    IsSortedByKey = Iter."is_sorted_by_key"(KEY) Scan;
    // Each of these takes that many elements by `next`, and compares the rest of the iterator with them.
    IterCmp = Iter."cmp"(Position) Scan;
    IterPartialCmp = Iter."partial_cmp"(Position) Scan;
    IterEq = Iter."eq"(Position) Scan;
    Ne = Iter."ne"(Position) Scan;
    Lt = Iter."lt"(Position) Scan;
    Le = Iter."le"(Position) Scan;
    Gt = Iter."gt"(Position) Scan;
    Ge = Iter."ge"(Position) Scan;

    MoveNext = OnElement."move_next"() Move;
    MovePrev = OnElement."move_prev"() Move;
    Current = OnElement."current"(WRITE) Read;
    RemoveCurrent = OnElement."remove_current"() Shrink;
    GapNext = InGap."next"(WRITE) Move;
    GapPrev = InGap."prev"(WRITE) Move;
    RemoveNext = InGap."remove_next"() Shrink;
    RemovePrev = InGap."remove_prev"() Shrink;
    CursorIndex = Cursor."index"() Read;
    PeekNext = Cursor."peek_next"(WRITE) Read;
    PeekPrev = Cursor."peek_prev"(WRITE) Read;
    InsertBefore = Cursor."insert_before"(Value) Grow;
    InsertAfter = Cursor."insert_after"(Value) Grow;
    SplitBefore = Cursor."split_before"() Prune => Instance;
    SplitAfter = Cursor."split_after"() Prune => Instance;
    SpliceBefore = Cursor."splice_before"(Other) Grow;
    SpliceAfter = Cursor."splice_after"(Other) Grow;
    FrontByCursor = OnElement."front"(WRITE) Read;
    BackByCursor = OnElement."back"(WRITE) Read;
    PushFrontByCursor = OnElement."push_front"(Value) Grow;
    PushBackByCursor = OnElement."push_back"(Value) Grow;
    PopFrontByCursor = OnElement."pop_front"() Shrink;
    PopBackByCursor = OnElement."pop_back"() Shrink;
    ForgetCursor = Cursor."forget"() Scan;

    // Each makes a lone iterator twice. The outcome is what the first yields to `next`, or to `next_back`.
    Make = Seq."make"(HINTS) Scan => Iterator;
    MakeFrom = Seq."make"(Input, HINTS) Scan => Iterator;
    MakeBackwards = Seq."make_backwards"(HINTS) Scan => Iterator;
    MakeBackwardsFrom = Seq."make_backwards"(Input, HINTS) Scan => Iterator;

    View = Seq."view"() Read => View;
    ViewLen = View."len"() Read;
    ViewIsEmpty = View."is_empty"() Read;
    ViewContents = View."contents"() Scan;
    ViewGet = View."get"(Index) Read;
    ViewGetMut = View."get_mut"(Index, Value) Set;
    Narrow = View."narrow"(Range) Move;
    // The receiver keeps what lies before the position.
    SplitAt = View."split_at"(Position) Read => Sibling;

    MapInsert = Keyed."insert"(Key, Mapped, MARK) Grow;
    SetInsert = Keyed."insert"(Key, MARK) Grow;
    MapGet = Keyed."get"(Key) Read;
    SetContains = Keyed."contains"(Key) Read;
    ContainsKey = Keyed."contains_key"(Key) Read;
    SetGet = Keyed."get"(Key, WHICH_KEY) Read;
    GetKeyValue = Keyed."get_key_value"(Key, WHICH_KEY) Read;
    MapPeek = Keyed."peek"(Key) Read;
    MapIndex = Keyed."index"(Key) Read;
    MapGetMut = Keyed."get_mut"(Key, Mapped) Set;
    GetDisjointMut = Keyed."get_disjoint_mut"(Keys, WRITE) Read;
    RemoveKey = Keyed."remove"(Key) Shrink;
    RemoveEntry = Keyed."remove_entry"(Key, WHICH_KEY) Shrink;
    Take = Keyed."take"(Key, WHICH_KEY) Shrink;
    Replace = Keyed."replace"(Key, MARK) Grow;
    // Each of these six goes through `entry(key)`.
    OrInsert = Keyed."or_insert"(Key, Mapped, WRITE) Grow;
    OrInsertWith = Keyed."or_insert_with"(Key, Mapped, WRITE) Grow;
    AndModify = Keyed."and_modify"(Key, Mapped) Set;
    EntryGet = Keyed."entry_get"(Key, WRITE) Read;
    EntryInsert = Keyed."entry_insert"(Key, Mapped, WRITE) Grow;
    EntryRemove = Keyed."entry_remove"(Key) Shrink;
    FirstKeyValue = Keyed."first_key_value"() Read;
    LastKeyValue = Keyed."last_key_value"() Read;
    PopFirst = Keyed."pop_first"() Shrink;
    PopLast = Keyed."pop_last"() Shrink;
    KeyedRetain = Keyed."retain"(PARITY, LOG_OR_WRITE) Prune;
    SplitOffKey = Keyed."split_off"(Key) Prune => Instance;
    IsSubset = Keyed."is_subset"(Other) Scan;
    IsSuperset = Keyed."is_superset"(Other) Scan;
    IsDisjoint = Keyed."is_disjoint"(Other) Scan;
    // The operators `|`, `&`, `-` and `^`, on references to two sets.
    BitOr = Keyed."bitor"(Other) Scan => Instance;
    BitAnd = Keyed."bitand"(Other) Scan => Instance;
    Sub = Keyed."sub"(Other) Scan => Instance;
    BitXor = Keyed."bitxor"(Other) Scan => Instance;

    GetIndex = Keyed."get_index"(Index) Read;
    GetIndexOf = Keyed."get_index_of"(Key) Read;
    GetIndexMut = Keyed."get_index_mut"(Index, Mapped) Set;
    MapInsertFull = Keyed."insert_full"(Key, Mapped) Grow;
    SetInsertFull = Keyed."insert_full"(Key) Grow;
    MapShiftInsert = Keyed."shift_insert"(Position, Key, Mapped) Grow;
    SetShiftInsert = Keyed."shift_insert"(Position, Key) Grow;
    SwapRemoveKey = Keyed."swap_remove"(Key) Shrink;
    ShiftRemove = Keyed."shift_remove"(Key) Shrink;
    SwapRemoveIndex = Keyed."swap_remove_index"(Index) Shrink;
    ShiftRemoveIndex = Keyed."shift_remove_index"(Index) Shrink;
    MoveIndex = Keyed."move_index"(Index, Index) Set;
    SwapIndices = Keyed."swap_indices"(Index, Index) Set;
    SortKeys = Keyed."sort_keys"() Rewrite;

    Keys = Keyed."keys"() Scan => Iterator;
    Values = Keyed."values"() Scan => Iterator;
    ValuesMut = Keyed."values_mut"(WRITE) Scan => Iterator;
    IntoKeys = Keyed."into_keys"() Prune => Iterator;
    IntoValues = Keyed."into_values"() Prune => Iterator;
    KeyRange = Keyed."range"(KeyRange) Scan => Iterator;
    KeyRangeMut = Keyed."range_mut"(KeyRange, WRITE) Scan => Iterator;
    KeyedDrain = Keyed."drain"() Prune => Iterator;
    KeyedExtractIf = Keyed."extract_if"(PARITY) Prune => Iterator;
    ExtractKeysIf = Keyed."extract_if"(KeyRange, PARITY) Prune => Iterator;
    ExtractPositionsIf = Keyed."extract_if"(Range, PARITY) Prune => Iterator;
    Union = Keyed."union"(Other) Scan => Iterator;
    Intersection = Keyed."intersection"(Other) Scan => Iterator;
    Difference = Keyed."difference"(Other) Scan => Iterator;
    SymmetricDifference = Keyed."symmetric_difference"(Other) Scan => Iterator;

    PushItem = Heap."push"(Key, Mapped) Grow;
    Peek = Heap."peek"() Read;
    PeekMin = Heap."peek_min"() Read;
    PeekMax = Heap."peek_max"() Read;
    PopMin = Heap."pop_min"() Shrink;
    PopMax = Heap."pop_max"() Shrink;
    PeekMut = Heap."peek_mut"(Value) Set;
    GetPriority = Heap."get_priority"(Key) Read;
    ChangePriority = Heap."change_priority"(Key, Mapped) Set;
    IntoSortedVec = Heap."into_sorted_vec"() Prune;

    SlabInsert = Slab."insert"(Value) Grow;
    SlabPushBack = Slab."push_back"(Value) Grow;
    SlabPushFront = Slab."push_front"(Value) Grow;
    SlabInsertBefore = Slab."insert_before"(Ticket, Value) Grow;
    SlabInsertAfter = Slab."insert_after"(Ticket, Value) Grow;
    SlabGet = Slab."get"(Ticket) Read;
    SlabContains = Slab."contains"(Ticket) Read;
    SlabIndex = Slab."index"(Ticket) Read;
    SlabGetMut = Slab."get_mut"(Ticket, Value) Set;
    SlabGetDisjointMut = Slab."get_disjoint_mut"(Ticket, Ticket, WRITE) Read;
    SlabGet2Mut = Slab."get2_mut"(Ticket, Ticket, WRITE) Read;
    SlabRemove = Slab."remove"(Ticket) Shrink;
    SlabTryRemove = Slab."try_remove"(Ticket) Shrink;
    FrontHandle = Slab."front_handle"() Read;
    BackHandle = Slab."back_handle"() Read;
    NextHandle = Slab."next_handle"(Ticket) Read;
    PrevHandle = Slab."prev_handle"(Ticket) Read;
}

impl RustCall {
    /// The call whose promise this one shares, which is mostly itself. The judge knows only those.
    pub const fn judged_as(self) -> RustCall {
        use RustCall::*;
        match self {
            AsRef => AsSlice,
            AsMut => AsMutSlice,
            IntoBoxedSlice => IntoVec,
            ReserveExact => Reserve,
            TryReserveExact => TryReserve,
            Default => New,
            FromSlice => From,
            SlabGet2Mut => SlabGetDisjointMut,
            _ => self,
        }
    }

    pub fn is_set_operator(self) -> bool {
        (RustCall::BitOr..=RustCall::BitXor).contains(&self)
    }

    /// Whether the method of this name conventionally reports failure in its result, and not by panicking.
    #[inline]
    pub fn fallible_by_convention(self) -> bool {
        use RustCall::*;
        matches!(
            self,
            Get | GetMut
                | Front
                | Back
                | First
                | Last
                | FrontMut
                | BackMut
                | FirstMut
                | LastMut
                | Pop
                | PopBack
                | PopFront
                | SwapRemoveBack
                | SwapRemoveFront
                | TryPush
                | TryInsert
                | PopIf
                | PopBackIf
                | PopFrontIf
                | FromSlice
                | SlabGet
                | SlabGetMut
                | SlabRemove
                | SlabTryRemove
        )
    }

    #[inline]
    pub fn is_on_collection(self) -> bool {
        matches!(self.owner(), Owner::Seq | Owner::Keyed | Owner::Heap | Owner::Slab)
    }

    pub fn makes_lone_iterator(self) -> bool {
        (RustCall::Make..=RustCall::MakeBackwardsFrom).contains(&self)
    }

    pub fn makes_backwards(self) -> bool {
        matches!(self, RustCall::MakeBackwards | RustCall::MakeBackwardsFrom)
    }

    /// Whether it is a call on an iterator whose outcome is an item, or a list of them.
    pub fn gives_items(self, args: &Args) -> bool {
        use RustCall::*;
        let gives_a_fact = matches!(self, SizeHint | IterLen | Count | IterClone | IterDebug | IterDrop | Forget)
            || matches!(self, Position | Rposition | Any | All | IsSorted | IsSortedBy | IsSortedByKey)
            || self.compares_iterators();
        !gives_a_fact || args.modifier == Some(Modifier::Logged)
    }

    /// Whether it is a call on an iterator that compares items by their own `Ord`.
    pub fn needs_ord(self) -> bool {
        matches!(self, RustCall::Min | RustCall::Max | RustCall::IsSorted) || self.compares_iterators()
    }

    /// Whether it makes an iterator that removes elements only as it reaches them.
    pub fn extracts(self) -> bool {
        use RustCall::*;
        matches!(self, ExtractIf | ExtractAllIf | KeyedExtractIf | ExtractKeysIf | ExtractPositionsIf)
    }

    /// Whether it is a call on an iterator that stops at the first element to decide its predicate.
    pub fn searches(self) -> bool {
        use RustCall::*;
        matches!(self, Find | FindMap | Position | Any | All | Rfind | Rposition)
    }

    /// Whether it compares an iterator with another.
    pub fn compares_iterators(self) -> bool {
        use RustCall::*;
        matches!(self, IterCmp | IterPartialCmp | IterEq | Ne | Lt | Le | Gt | Ge)
    }

    /// Whether it is a call on an iterator that works from the back.
    pub fn goes_backwards(self) -> bool {
        use RustCall::*;
        matches!(self, NextBack | NthBack | WalkBack | Rfold | Rfind | Rposition)
    }

    /// Whether it is a call on an iterator that takes it by value.
    pub fn consumes(self) -> bool {
        use RustCall::*;
        let borrows = matches!(self, Next | NextBack | Nth | NthBack | Walk | WalkBack)
            || matches!(self, SizeHint | IterLen | IterClone | IterAsSlice | IterDebug);
        self.owner() == Owner::Iter && !borrows && !self.searches()
    }

    pub fn makes_gap_cursor(self) -> bool {
        matches!(self, RustCall::GapCursor | RustCall::WrappingGapCursor)
    }
}
