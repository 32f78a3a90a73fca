use seqcheck::{Tracked, TrackedLarge, TrackedZst, check, sequence};
use thin_vec::ThinVec;

#[test]
fn conforms() {
    let vector = sequence!(ThinVec<Tracked> as [Tracked]: ..,
        from slice = |items| ThinVec::from(&items[..]),
        from boxed = |items| ThinVec::from(items.into_boxed_slice()),
        fn eq_vec(elements) = |thin, items| *thin == items => |vec, items| *vec == items,
        fn eq_slice(elements) = |thin, items| *thin == items[..] => |vec, items| *vec == items,
        law has_room = |thin| thin.has_capacity() == (thin.capacity() > 0),
    );
    check(vector).fail_fast().run();
    let aligned = sequence!(ThinVec<TrackedLarge> as [TrackedLarge]: push, pop, shrink_to_fit, clone, as_slice);
    check(aligned).cases(200).fail_fast().run();
    let zero_sized = sequence!(ThinVec<TrackedZst> as [TrackedZst]: push, pop, shrink_to_fit, clone, as_slice);
    check(zero_sized).cases(200).fail_fast().run();
}
