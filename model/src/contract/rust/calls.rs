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
    MakeContiguous = Seq."make_contiguous"() Scan;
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
    Extend = Seq."extend"(Values) Grow;
    ExtendFromSlice = Seq."extend_from_slice"(Values) Grow;
    Append = Seq."append"(Other) Grow;
    Prepend = Seq."prepend"(Other) Grow;
    SplitOff = Seq."split_off"(Position) Prune => Instance;
    Retain = Seq."retain"(PARITY) Prune;
    RetainMut = Seq."retain_mut"(PARITY) Prune;
    Dedup = Seq."dedup"() Prune;
    Reverse = Seq."reverse"() Rewrite;
    Sort = Seq."sort"() Rewrite;
    RotateLeft = Seq."rotate_left"(Position) Rewrite;
    RotateRight = Seq."rotate_right"(Position) Rewrite;
    Clone = Seq."clone"() Scan => Instance;
    CloneFrom = Seq."clone_from"(Other) Rewrite;
    Eq = Seq."eq"(Other) Scan;
    Cmp = Seq."cmp"(Other) Scan;
    Hash = Seq."hash"(Other) Scan;
    Reserve = Seq."reserve"(Count) Scan;
    ShrinkToFit = Seq."shrink_to_fit"() Scan;
    Noop = Seq."noop"(Label, Count) Scan;
    New = Seq."new"() Read => Instance;
    WithCapacity = Seq."with_capacity"(Count) Read => Instance;
    FromIter = Seq."from_iter"(Values) Read => Instance;
    From = Seq."from"(Label, Values) Read => Instance;
    Drop = Seq."drop"() Prune;

    Iter = Seq."iter"() Scan => Iterator;
    IterMut = Seq."iter_mut"() Scan => Iterator;
    IntoIter = Seq."into_iter"() Prune => Iterator;
    Range = Seq."range"(Range) Scan => Iterator;
    RangeMut = Seq."range_mut"(Range) Scan => Iterator;
    Drain = Seq."drain"(Range) Prune => Iterator;
    Splice = Seq."splice"(Range, Values) Rewrite => Iterator;
    Derived = Seq."derived"() Scan => Iterator;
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

    MoveNext = OnElement."move_next"() Move;
    MovePrev = OnElement."move_prev"() Move;
    Current = OnElement."current"() Read;
    RemoveCurrent = OnElement."remove_current"() Shrink;
    GapNext = InGap."next"() Move;
    GapPrev = InGap."prev"() Move;
    RemoveNext = InGap."remove_next"() Shrink;
    RemovePrev = InGap."remove_prev"() Shrink;
    CursorIndex = Cursor."index"() Read;
    PeekNext = Cursor."peek_next"() Read;
    PeekPrev = Cursor."peek_prev"() Read;
    InsertBefore = Cursor."insert_before"(Value) Grow;
    InsertAfter = Cursor."insert_after"(Value) Grow;
    SplitBefore = Cursor."split_before"() Prune => Instance;
    SplitAfter = Cursor."split_after"() Prune => Instance;
    SpliceBefore = Cursor."splice_before"(Other) Grow;
    SpliceAfter = Cursor."splice_after"(Other) Grow;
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
        )
    }

    pub fn makes_gap_cursor(self) -> bool {
        matches!(self, RustCall::GapCursor | RustCall::WrappingGapCursor)
    }
}
