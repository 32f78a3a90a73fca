//! The adaptors of std and itertools, one line each.

use itertools::Itertools;
use seqcheck::{Subject, any_iterator};

pub fn of_std() -> Vec<Box<dyn Subject>> {
    subjects! {
        "std-chain" => any_iterator!(a: Source<i32>, b: Source<i32> => a.chain(b)),
        "std-char-indices" => any_iterator!(text in "\\PC{0,9}" => text.char_indices()),
        "std-chunks" => any_iterator!(items: Vec<i32>, size in 1..6_usize => items.chunks(size)),
        "std-cycle" => any_iterator!(items: Vec<i32> => items.iter().cycle()),
        "std-enumerate" => any_iterator!(items: ExactSource<i32> => items.enumerate()),
        "std-filter" => any_iterator!(items: Source<i32> => items.filter(|item| item % 2 == 0)),
        "std-flat-map" => any_iterator!(items: Source<i32> => items.flat_map(|item| 0..item % 4)),
        "std-fuse" => any_iterator!(items: Source<i32> => items.fuse()),
        "std-map-while" => any_iterator!(items: Source<i32> => items.map_while(|item| (item % 7 < 6).then_some(item))),
        "std-peekable" => any_iterator!(items: Source<i32> => items.peekable(), fn peek() => |left| left.first()),
        "std-range" => any_iterator!(start in 0..9_u64, end in 0..30_u64 => start..=end),
        "std-repeat-n" => any_iterator!(count in 0..9_usize => std::iter::repeat_n("a", count)),
        "std-rev" => any_iterator!(items: Source<i32> => items.rev()),
        "std-scan" => any_iterator!(items: Source<i32> => items.scan(0, |last, item| Some(std::mem::replace(last, item)))),
        "std-skip" => any_iterator!(items: ExactSource<i32>, count in 0..6_usize => items.skip(count)),
        "std-skip-while" => any_iterator!(items: Source<i32> => items.skip_while(|item| item % 3 < 2)),
        "std-split" => any_iterator!(text in "[a,]{0,9}" => text.split(',')),
        "std-step-by" => any_iterator!(items: ExactSource<i32>, step in 1..6_usize => items.step_by(step)),
        "std-take" => any_iterator!(items: ExactSource<i32>, count in 0..9_usize => items.take(count)),
        "std-windows" => any_iterator!(items: Vec<i32>, size in 1..6_usize => items.windows(size)),
        "std-zip" => any_iterator!(a: ExactSource<i32>, b: ExactSource<i32> => a.zip(b)),
    }
}

pub fn of_itertools() -> Vec<Box<dyn Subject>> {
    subjects! {
        "itertools-cartesian-product" => any_iterator!(a: Source<i32>, b: Source<i32> => a.cartesian_product(b)),
        "itertools-circular-windows" => any_iterator!(items: ExactSource<i32> => items.circular_tuple_windows::<(_, _, _)>()),
        "itertools-combinations" => any_iterator!(len in 0..7, k in 0..5_usize => (0..len).combinations(k)),
        "itertools-dedup" => any_iterator!(items: Source<i32> => items.dedup_with_count()),
        "itertools-duplicates" => any_iterator!(items: Source<i32> => items.duplicates(), unmirrored),
        "itertools-flatten-ok" => any_iterator!(items: Source<i32> => items.map(|n| if n % 5 < 4 { Ok(0..n % 5) } else { Err(n) }).flatten_ok()),
        "itertools-interleave" => any_iterator!(a: Source<i32>, b: Source<i32> => a.interleave(b)),
        "itertools-interleave-shortest" => any_iterator!(a: Source<i32>, b: Source<i32> => a.interleave_shortest(b)),
        "itertools-intersperse" => any_iterator!(items: Source<i32> => Itertools::intersperse(items, 9)),
        "itertools-kmerge" => any_iterator!(a: Source<i32>, b: Source<i32> => [a, b].into_iter().kmerge()),
        "itertools-merge" => any_iterator!(a: Source<i32>, b: Source<i32> => a.merge(b)),
        "itertools-merge-join" => any_iterator!(a: Source<i32>, b: Source<i32> => a.merge_join_by(b, i32::cmp)),
        "itertools-multi-product" => any_iterator!(len in 0..4, times in 0..4_usize => vec![0..len; times].into_iter().multi_cartesian_product()),
        "itertools-multipeek" => any_iterator!(items: Source<i32> => items.multipeek()),
        "itertools-pad-using" => any_iterator!(items: ExactSource<i32>, len in 0..9_usize => items.pad_using(len, |at| at as i32 + 50)),
        "itertools-permutations" => any_iterator!(len in 0..5, k in 0..5_usize => (0..len).permutations(k)),
        "itertools-positions" => any_iterator!(items: ExactSource<i32> => items.positions(|item| item % 2 == 0)),
        "itertools-powerset" => any_iterator!(len in 0..6 => (0..len).powerset()),
        "itertools-put-back" => any_iterator!(items: Source<i32> => itertools::put_back(items).with_value(7)),
        "itertools-take-while-inclusive" => any_iterator!(items: Source<i32> => items.take_while_inclusive(|item| item % 5 < 4)),
        "itertools-tuple-windows" => any_iterator!(items: Source<i32> => items.tuple_windows::<(_, _, _)>()),
        "itertools-tuples" => any_iterator!(items: Source<i32> => items.tuples::<(_, _)>()),
        "itertools-unique" => any_iterator!(items: Source<i32> => items.unique(), unmirrored),
        "itertools-with-position" => any_iterator!(items: Source<i32> => items.with_position()),
        "itertools-with-replacement" => any_iterator!(len in 0..5, k in 0..4_usize => (0..len).combinations_with_replacement(k)),
        "itertools-zip-longest" => any_iterator!(a: ExactSource<i32>, b: ExactSource<i32> => a.zip_longest(b)),
    }
}
