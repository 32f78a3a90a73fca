//! Rust's calls. Of two calls that show a fault, the shrinker prefers the earlier.

use crate::vocabulary::calls;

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
}

calls! { RustCall, Owner;
    Len = Seq."len"() Read;
    IsEmpty = Seq."is_empty"() Read;
    IsFull = Seq."is_full"() Read;
    Contents = Seq."contents"() Scan;
    AsSlice = Seq."as_slice"() Scan;
    AsSlices = Seq."as_slices"() Scan;
    MakeContiguous = Seq."make_contiguous"(WRITE) Scan;
    AsMutSlice = Seq."as_mut_slice"(WRITE) Scan;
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
    Clone = Seq."clone"() Scan => Instance;
    CloneFrom = Seq."clone_from"(Other) Rewrite;
    Eq = Seq."eq"(Other) Scan;
    Cmp = Seq."cmp"(Other) Scan;
    PartialCmp = Seq."partial_cmp"(Other) Scan;
    Hash = Seq."hash"(Other) Scan;
    Capacity = Seq."capacity"() Read;
    Reserve = Seq."reserve"(Count, MEASURE) Scan;
    ShrinkToFit = Seq."shrink_to_fit"() Scan;
    Noop = Seq."noop"(Label, Count) Scan;
    New = Seq."new"() Read => Instance;
    WithCapacity = Seq."with_capacity"(Count, MEASURE) Read => Instance;
    FromIter = Seq."from_iter"(Values, SOURCE) Read => Instance;
    From = Seq."from"(Label, Values) Read => Instance;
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
}

impl RustCall {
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
        )
    }

    /// Whether it makes an iterator that removes elements only as it reaches them.
    pub fn extracts(self) -> bool {
        matches!(self, RustCall::ExtractIf | RustCall::ExtractAllIf)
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
            || matches!(self, SizeHint | IterLen | IterClone | IterAsSlice);
        self.owner() == Owner::Iter && !borrows && !self.searches()
    }

    pub fn makes_gap_cursor(self) -> bool {
        matches!(self, RustCall::GapCursor | RustCall::WrappingGapCursor)
    }
}
