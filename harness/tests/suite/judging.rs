//! Where the contract permits several outcomes: each that it should, and none beside.

/// Each ending is tried after `set_up`. Steps are separated by `;`.
#[track_caller]
fn after(profile: &str, set_up: &str, permitted: &[&str], refused: &[&str]) {
    for (ending, should_pass) in
        permitted.iter().map(|ending| (ending, true)).chain(refused.iter().map(|ending| (ending, false)))
    {
        let steps =
            format!("{set_up};{ending}").replace(';', "\n").replace("CME", "throws ConcurrentModificationException");
        let report = seqcheck::verify(&format!("profile {profile}\n{steps}")).unwrap();
        assert!(report.passed() == should_pass && !report.to_string().contains("not judged"), "{steps}\n{report}");
    }
}

#[test]
fn when_several_errors_apply_any_may_be_thrown() {
    let permitted = ["add(5, null) -> throws IndexOutOfBoundsException", "add(5, null) -> throws NullPointerException"];
    after("list", "init [1]", &permitted, &["add(5, null) -> throws IllegalStateException", "add(5, null) -> ok"]);
}

#[test]
fn a_stale_iterator_must_throw() {
    let set_up = "init [1, 2]; it = iterator() -> ok; add(3) -> true";
    let permitted = [
        "it.next() -> CME",
        "it.hasNext() -> false",
        "it.hasNext() -> CME",
        "it.remove() -> throws IllegalStateException",
        "it.forEachRemaining() -> []",
        "it.forEachRemaining() -> throws NoSuchElementException",
    ];
    after(
        "list fail-fast",
        set_up,
        &permitted,
        &["it.next() -> 1", "it.hasNext() -> throws NoSuchElementException", "it.forEachRemaining() -> [1, 2]"],
    );
}

#[test]
fn accesses_that_bring_the_order_back_have_still_changed_it() {
    let (profile, set_up) = ("map access-order fail-fast", "init [0, 1]; it = iterator() -> ok");
    let permitted = ["it.next() -> CME", "it.hasNext() -> false"];
    after(profile, &format!("{set_up}; putAll([0, 1]) -> ok"), &permitted, &["it.next() -> 0=100"]);
    after(profile, &format!("{set_up}; putAll([1, 1]) -> ok"), &["it.next() -> 0=100"], &["it.hasNext() -> false"]);
}

#[test]
fn a_possibly_stale_iterator_stays_stale_once_it_has_thrown() {
    let set_up = "init [2, 1]; it = iterator() -> ok; sort(natural) -> ok";
    after(
        "list fail-fast",
        set_up,
        &["it.next() -> 1", "it.next() -> CME"],
        &["it.next() -> 2", "it.next() -> CME; it.next() -> 1"],
    );
}

#[test]
fn a_write_that_would_change_nothing_may_be_unsupported() {
    let permitted = ["removeValue(9) -> false", "removeValue(9) -> throws UnsupportedOperationException"];
    after("list unmodifiable", "init [1]", &permitted, &["removeValue(1) -> true", "removeValue(1) -> false"]);
    after("list fixed-size", "init [1]", &["set(0, 2) -> 1"], &["set(0, 1) -> throws UnsupportedOperationException"]);
}

#[test]
fn a_bulk_call_that_throws_may_have_stored_a_null_that_the_profile_leaves_open() {
    let set_up = "init [1]; addAll([null, 2, null]) -> throws NullPointerException";
    after("list maybe-nulls", set_up, &["toArray() -> [1]", "toArray() -> [1, null, 2]"], &["toArray() -> [1, 2]"]);
    after("list", set_up, &["toArray() -> [1]"], &["toArray() -> [1, null]"]);
}

#[test]
fn a_rotation_may_be_refused_part_way_unless_the_list_is_unmodifiable() {
    let set_up = "init [1, 2, 3]; rotate(1) -> throws UnsupportedOperationException";
    let (unmoved, moved) = ("toArray() -> [1, 2, 3]", "toArray() -> [2, 1, 3]");
    after("list unsupported=ListIterator.set", set_up, &[unmoved, moved], &["toArray() -> [1, 2]"]);
    after("list unmodifiable", set_up, &[unmoved], &[moved]);
}

#[test]
fn a_refused_add_all_leaves_only_an_iterator_without_a_policy_open() {
    let set_up = "init [1, 2]; it = iterator() -> ok; addAll([null, 3]) -> throws NullPointerException";
    after("deque fail-fast", set_up, &["it.next() -> 1", "it.next() -> CME"], &["it.next() -> 2"]);
    after(
        "deque best-effort",
        &set_up.replace("addAll([null, 3])", "add(null)"),
        &["it.next() -> 1"],
        &["it.next() -> 2"],
    );
    let steps = format!("profile deque best-effort; {set_up}; it.next() -> 2").replace("; ", "\n");
    let report = seqcheck::verify(&steps).unwrap();
    assert!(report.passed() && report.to_string().contains("not judged"), "{report}");
}

#[test]
fn the_entries_of_the_map_behind_an_unmodifiable_one_may_be_written_to() {
    after(
        "map unmodifiable",
        "init [0]",
        &["afterSetValue(forEach) -> {0=100}"],
        &["afterSetValue(forEach) -> {0=-1}"],
    );
    let steps = "profile map unmodifiable\ninit [0]\nview = backing() -> ok\nview.afterSetValue(forEach) -> {0=-1}";
    assert!(seqcheck::verify(steps).unwrap().passed());
}

#[test]
fn a_distinct_collection_is_judged_on_all_but_the_writes_that_would_repeat_an_element() {
    after("list distinct", "init [1, 2, 1]", &["size() -> 2", "add(3) -> true"], &["size() -> 3", "add(3) -> false"]);
    for write in ["add(1) -> false", "addAll([3, 3]) -> false", "set(0, 2) -> throws IllegalArgumentException"] {
        let report = seqcheck::verify(&format!("profile list distinct\ninit [1, 2]\nsize() -> 2\n{write}")).unwrap();
        assert!(report.passed() && report.to_string().contains("not judged"), "{report}");
    }
}

#[test]
fn a_bulk_call_that_throws_has_done_some_of_its_work() {
    let set_up = "init [1]; addAll([2, 3, null, 4]) -> throws NullPointerException";
    let permitted =
        ["toArray() -> [1]", "toArray() -> [1, 2, 3]", "size() -> 2; add(9) -> true; toArray() -> [1, 2, 9]"];
    after(
        "deque",
        set_up,
        &permitted,
        &["toArray() -> [1, 3]", "toArray() -> [1, 2, 3, 4]", "size() -> 2; peekLast() -> 3"],
    );
    let set_up = "init [1, 2, 3]; removeIf(odd, throw@3) -> throws CallbackException";
    after(
        "list",
        set_up,
        &["toArray() -> [2, 3]", "toArray() -> [1, 2, 3]"],
        &["toArray() -> [1, 3]", "toArray() -> [2, 2, 3]"],
    );
}

#[test]
fn a_priority_queue_is_still_in_order_after_a_bulk_call_that_throws() {
    let set_up = "init [0, 1]; addAll([0, null]) -> throws NullPointerException; toArray() -> [0, 1, 0]; poll() -> 0";
    after("queue sorted unordered", set_up, &["poll() -> 0"], &["poll() -> 1"]);
}

#[test]
fn a_weakly_consistent_iterator_returns_what_stayed() {
    let set_up = "init [1, 2, 3]; it = iterator() -> ok; removeValue(2) -> true; add(4) -> true";
    let permitted = ["it.forEachRemaining() -> [1, 3]", "it.forEachRemaining() -> [1, 2, 3, 4]"];
    let refused =
        ["it.forEachRemaining() -> [1, 4]", "it.forEachRemaining() -> [3, 1]", "it.forEachRemaining() -> [1, 3, 4, 4]"];
    after("deque weakly-consistent", set_up, &permitted, &refused);
    after("deque weakly-consistent", set_up, &[], &["it.next() -> CME", "it.hasNext() -> false", "it.next() -> 2"]);
}

#[test]
fn an_unordered_iterator_returns_each_element_once() {
    let set_up = "init [1, 2, 3]; it = iterator() -> ok; it.next() -> 3";
    after(
        "set unordered",
        set_up,
        &["it.next() -> 1", "it.remove() -> ok; toArray() -> [2, 1]"],
        &["it.next() -> 3", "it.next() -> 4"],
    );
}

#[test]
fn the_model_learns_where_a_split_fell() {
    let set_up = "init [1, 1, 2, 1]; sp = spliterator() -> ok; part = sp.trySplit() -> ok; sp.tryAdvance() -> [1]";
    let permitted =
        ["part.forEachRemaining() -> [1]", "part.forEachRemaining() -> [1, 1, 2]", "part.estimateSize() -> 0"];
    let refused = ["part.forEachRemaining() -> [1, 1]", "part.estimateSize() -> 3; sp.tryAdvance() -> [1]"];
    after("list", set_up, &permitted, &refused);
}

#[test]
fn a_callback_that_adds_at_the_last_element_need_not_be_noticed() {
    after(
        "list fail-fast",
        "init [1, 2]",
        &["forEach(add@2) -> [1, 2]", "forEach(add@2) -> CME"],
        &["forEach(add@1) -> [1, 2]"],
    );
}

#[test]
fn a_callback_that_adds_may_end_an_inherited_walk_or_break_a_sort() {
    let permitted = ["forEach(add@1) -> [2]", "sort(natural, add@1) -> throws NoSuchElementException"];
    after("list fail-fast", "init [2, 1]", &permitted, &["forEach(add@1) -> []", "forEach(add@1) -> [1]"]);
}

#[test]
fn a_spliterator_is_held_to_the_flags_that_it_reported_or_owes() {
    let open = "init [1, 2]; sp = spliterator() -> ok";
    let unknown = [
        "sp.estimateSize() -> 9223372036854775807",
        "sp.characteristics() -> 16; sp.estimateSize() -> 9; sp.getExactSizeIfKnown() -> -1",
    ];
    let sized = [
        "sp.characteristics() -> 80; sp.estimateSize() -> 9",
        "sp.characteristics() -> 80; sp.getExactSizeIfKnown() -> -1",
    ];
    after("deque", open, &unknown, &sized);
    let split =
        |flags: u32| format!("sp.characteristics() -> {flags}; part = sp.trySplit() -> ok; part.estimateSize() -> 9");
    after("list", open, &[&split(80)], &[&split(16464), unknown[0], "sp.characteristics() -> 16"]);
    let sorted = [
        "sp.characteristics() -> 84; sp.getComparator() -> null",
        "sp.characteristics() -> 84; sp.getComparator() -> ok",
    ];
    let at_odds = [
        "sp.characteristics() -> 80; sp.getComparator() -> null",
        "sp.characteristics() -> 84; sp.getComparator() -> throws IllegalStateException",
    ];
    after("list", open, &sorted, &at_odds);
    after("set sorted", open, &["sp.getComparator() -> ok"], &["sp.getComparator() -> throws IllegalStateException"]);
    after("set sorted descending", open, &["sp.getComparator() -> ok"], &["sp.getComparator() -> null"]);
}

#[test]
fn a_spliterators_flags_agree_with_each_other_and_with_the_collection() {
    use seqcheck::java::characteristics::*;
    let open = "init [1, 2]; sp = spliterator() -> ok";
    let reports = |profile: &str, permitted: &[u32], refused: &[u32]| {
        let step = |flags: &u32| format!("sp.characteristics() -> {flags}");
        permitted.iter().for_each(|flags| after(profile, open, &[&step(flags)], &[]));
        refused.iter().for_each(|flags| after(profile, open, &[], &[&step(flags)]));
    };
    let contradictory = [SUBSIZED, SORTED, CONCURRENT | IMMUTABLE, CONCURRENT | SIZED];
    reports("queue weakly-consistent", &[0, CONCURRENT, IMMUTABLE | SIZED, SORTED | ORDERED], &contradictory);
    let list = ORDERED | SIZED;
    reports("list fail-fast", &[list], &[list | IMMUTABLE, list | CONCURRENT]);
    for profile in ["list snapshot", "list any-iterators", "list unmodifiable fail-fast"] {
        reports(profile, &[list | IMMUTABLE], &[]);
    }
    reports("set sorted descending", &[DISTINCT | ORDERED | SORTED], &[DISTINCT | ORDERED]);
    let reported = format!("{open}; sp.characteristics() -> {list}");
    let at_odds = ["sp.characteristics() -> 16", "sp.hasCharacteristics(all) -> true"];
    after("deque", &reported, &["sp.hasCharacteristics(SIZED) -> true"], &at_odds);
    let open_to_a_list = ["sp.hasCharacteristics(SORTED) -> true", "sp.hasCharacteristics(SORTED) -> false"];
    after("list", open, &open_to_a_list, &at_odds[1..]);
    let written = format!("{open}; sp.characteristics() -> {IMMUTABLE}; sp.tryAdvance() -> [1]; add(3) -> true");
    after("deque any-iterators", &written, &["sp.forEachRemaining() -> [2]"], &["sp.forEachRemaining() -> CME"]);
}

#[test]
fn no_split_raises_an_estimate() {
    let set_up = "init [1, 2]; sp = spliterator() -> ok; sp.estimateSize() -> 5; part = sp.trySplit() -> ok";
    after("queue", set_up, &["part.estimateSize() -> 5"], &["part.estimateSize() -> 6", "sp.estimateSize() -> 6"]);
}

#[test]
fn a_null_argument_is_refused_unless_it_would_never_be_used() {
    let refused = "removeIf(null) -> throws NullPointerException";
    after("list", "init [1]", &[refused], &["removeIf(null) -> false", &format!("{refused}; size() -> 0")]);
    after("list", "init []", &[refused, "removeIf(null) -> false"], &["addAll(null) -> false", "toArray(null) -> []"]);
    let unsupported = "addAll(null) -> throws UnsupportedOperationException";
    after("list unsupported=addAll", "init []", &[unsupported], &["addAll([1], set) -> true"]);
    after("list", "init []", &["addAll(1, null) -> throws IndexOutOfBoundsException"], &[unsupported]);
}

#[test]
fn equals_goes_by_interface_and_never_throws() {
    let (list, set) = ("equals([1], linkedList) -> true", "equals([1, 1], set) -> true");
    let never = ["equals([1], collection) -> true", "equals([null]) -> throws NullPointerException"];
    after("list", "init [1]", &[list], &[set, never[0], never[1]]);
    after("set", "init [1]", &[set], &[list, never[0], never[1]]);
}

#[test]
fn only_a_list_or_deque_must_remove_the_first_match() {
    let set_up = "init [1, 2, 1]; removeValue(1) -> true";
    let permitted = ["toArray() -> [2, 1]", "toArray() -> [1, 2]", "peek() -> 1"];
    after("queue", set_up, &permitted, &["toArray() -> [1, 1]", "toArray() -> [1, 2, 1]", "toArray() -> [2]"]);
    after("deque", set_up, &permitted[..1], &permitted[1..]);
}

#[test]
fn a_text_is_judged_only_if_it_plainly_lists_elements() {
    for text in ["(0 1)", "<0, 0, 0>", "Ring[0, 1]", "my.Ring {0,null}"] {
        after("list", "init [0, 0]", &[], &[&format!("toString() -> {text:?}")]);
    }
    for text in ["(0 0)", "Ring[0, 0]", "Ring[2]", "Ring(2, 8)", "Ring[size=2]", "[0, ...]"] {
        after("list", "init [0, 0]", &[&format!("toString() -> {text:?}")], &[]);
    }
    let permitted = [r#"toString() -> "{0,0}""#, r#"toString() -> "[0 x 2]""#, r#"toString() -> "two""#];
    let wrong_list = r#"toString() -> "[0]""#;
    after("list", "init [0, 0]", &permitted, &[wrong_list, r#"toString() -> "[]""#]);
    after("list any-string", "init [0, 0]", &[wrong_list], &["toString() -> null"]);
}

#[test]
fn each_write_may_be_unsupported_by_itself_and_then_changes_nothing() {
    let refused = "remove(0) -> throws UnsupportedOperationException";
    let (kept, lost) = (format!("{refused}; size() -> 1"), format!("{refused}; size() -> 0"));
    let in_view = "sub = subList(0, 1) -> ok; sub.clear() -> throws UnsupportedOperationException";
    let wrong = [&lost, "remove(0) -> 1", "clear() -> throws UnsupportedOperationException"];
    after("list unsupported=List.remove", "init [1]", &[&kept, in_view, "clear() -> ok"], &wrong);
    after("list optional-writes", "init [1]", &[&kept, wrong[1], wrong[2]], &[&lost, "remove(0) -> 2"]);
    for words in ["list unsupported=get", "list unsupported=", "queue evicts", "set descending"] {
        assert!(words.parse::<seqcheck_model::Profile>().is_err(), "{words}");
    }
}

#[test]
fn a_full_collection_evicts_or_refuses_as_its_profile_says() {
    let permitted = [
        "offer(3) -> true; toArray() -> [2, 3]",
        "addFirst(3) -> ok; toArray() -> [3, 1]",
        "addAll([3, 4, 5]) -> true; toArray() -> [4, 5]",
    ];
    after("deque capacity=2 evicts", "init [1, 2]", &permitted, &["offer(3) -> false", "add(3) -> true; size() -> 3"]);
    after(
        "queue sorted unordered capacity=2 evicts",
        "init [1, 2]",
        &["add(0) -> true; toArray() -> [1, 0]"],
        &["add(0) -> true; peek() -> 1"],
    );
    let permitted =
        ["offer(3) -> false; size() -> 1", "offer(3) -> true; size() -> 2", "add(3) -> throws IllegalStateException"];
    after("queue bounded", "init [1]", &permitted, &["offer(3) -> false; size() -> 2", "add(3) -> false"]);
}

#[test]
fn a_queue_in_its_own_order_polls_the_head_that_it_showed() {
    let permitted = ["poll() -> 2; toArray() -> [3, 1]", "peek() -> 3; add(4) -> true; poll() -> 4"];
    after(
        "queue own-order",
        "init [1, 2, 3]",
        &permitted,
        &["poll() -> 4", "poll() -> null", "peek() -> 3; poll() -> 1"],
    );
}

#[test]
fn under_maybe_nulls_a_null_is_stored_or_refused_but_not_both() {
    let permitted = ["add(null) -> true; size() -> 1", "add(null) -> throws IllegalArgumentException; size() -> 0"];
    after("list maybe-nulls", "init []", &permitted, &["add(null) -> throws NullPointerException; size() -> 1"]);
}

#[test]
fn an_iterator_with_no_known_policy_changes_nothing_when_it_reports_a_modification() {
    let set_up = "init [1, 2]; it = iterator() -> ok; it.next() -> 1; add(3) -> true";
    let permitted = ["it.remove() -> ok", "it.remove() -> throws java.lang.Error", "it.remove() -> CME; size() -> 3"];
    after("list any-iterators", set_up, &permitted, &["it.remove() -> CME; size() -> 2"]);
    let unmoved = "init [1]; it = iterator() -> ok; add(2) -> true; it.remove() -> throws IllegalStateException";
    after("list any-iterators", unmoved, &["size() -> 2"], &["size() -> 1"]);
}

#[test]
fn what_an_unknown_policy_or_size_leaves_open_is_not_judged() {
    let rehashed =
        "set unordered any-iterators; init [1]; it = iterator() -> ok; addAll([1]) -> false; it.next() -> null";
    let unbound = "deque fail-fast; init [1]; sp = spliterator() -> ok; sp.estimateSize() -> 9223372036854775807; \
        add(2) -> true; sp.tryAdvance() -> [1]";
    let passes = |case: &str| seqcheck::verify(&format!("profile {}", case.replace(';', "\n"))).unwrap().passed();
    assert!(passes(rehashed) && !passes(&rehashed.replace("any-iterators", "fail-fast")));
    assert!(passes(unbound) && !passes(&unbound.replace("9223372036854775807", "1")));
}

#[test]
fn a_rust_iterator_is_held_only_to_the_traits_that_it_has() {
    let set_up = "init [1]; it = iter() -> ok";
    after(
        "rust",
        set_up,
        &["it.size_hint() -> (0, None)"],
        &["it.size_hint() -> (2, None)", "it.size_hint() -> (0, Some(0))"],
    );
    after("rust exact=iter", set_up, &["it.size_hint() -> (1, Some(1))"], &["it.size_hint() -> (0, None)"]);
    let ended = "init [1]; it = iter() -> ok; it.nth(5) -> None; it.next() -> Some(1)";
    after("rust fused=iter", "", &[], &[ended]);
    assert!(seqcheck::verify(&format!("profile rust\n{}", ended.replace(';', "\n"))).unwrap().passed());
}

#[test]
fn what_follows_an_unspecified_write_is_not_judged_and_says_so() {
    let text = "profile list\ninit [1]\nsub = subList(0, 1) -> ok\nadd(2) -> true\nsub.clear() -> ok\nsize() -> 99";
    let report = seqcheck::verify(text).unwrap();
    assert!(report.passed() && report.warnings()[0].contains("<text>:5"), "{report}");
}
