//! The iterators of crates that are not about collections alone.

use bstr::ByteSlice;
use proptest::collection::vec;
use proptest::prelude::any;
use seqcheck::{Subject, any_iterator};
use unicode_segmentation::UnicodeSegmentation;

/// Letters, spaces, line ends, a combining mark, a flag's half and an emoji's joiner.
const TEXT: &str = "[ab .,\r\n\u{301}\u{1F1E6}\u{200D}\u{1F600}]{0,12}";

pub fn all() -> Vec<Box<dyn Subject>> {
    subjects! {
        "bitvec-chunks" => any_iterator!(bits: Vec<bool>, size in 1..9_usize =>
            let bits = bitvec::vec::BitVec::<u8>::from_iter(bits); bits.rchunks(size)),
        "bitvec-ones" => any_iterator!(bits: Vec<bool> =>
            let bits = bitvec::vec::BitVec::<u8>::from_iter(bits); bits.iter_ones()),
        "bitvec-windows" => any_iterator!(bits: Vec<bool>, size in 1..9_usize =>
            let bits = bitvec::vec::BitVec::<u8>::from_iter(bits); bits.windows(size)),
        "bstr-chars" => any_iterator!(bytes in vec(any::<u8>(), 0..12) => bytes.char_indices()),
        "bstr-lines" => any_iterator!(text in TEXT => text.as_bytes().lines()),
        "chrono-days" => any_iterator!(day in 1..800_000, count in 0..40_usize =>
            chrono::NaiveDate::from_num_days_from_ce_opt(day).unwrap().iter_days().take(count)),
        "either" => any_iterator!(items: Vec<i32>, is_left in any::<bool>() =>
            if is_left { either::Left(items.iter()) } else { either::Right(items.iter().rev()) }),
        "fixedbitset-ones" => any_iterator!(ones in vec(0..300_usize, 0..20) =>
            let set = fixedbitset::FixedBitSet::from_iter(ones); set.ones()),
        "fixedbitset-zeroes" => any_iterator!(ones in vec(0..70_usize, 0..60) =>
            let set = fixedbitset::FixedBitSet::from_iter(ones); set.zeroes()),
        "memchr" => any_iterator!(bytes: Vec<u8> => memchr::memchr2_iter(0, 1, &bytes)),
        "ndarray" => any_iterator!(rows in 0..5_usize, columns in 0..5_usize =>
            let array = ndarray::Array2::from_shape_fn((rows, columns), |(row, column)| 9 * row + column);
            array.t().into_iter()),
        "petgraph" => any_iterator!(edges in vec((0..5_u32, 0..5_u32), 1..9) =>
            let graph = petgraph::Graph::<(), ()>::from_edges(edges);
            graph.edge_references(), by = petgraph::visit::EdgeRef::id),
        "rangemap" => any_iterator!(spans in vec((0..40, 1..6), 0..6) =>
            let set = rangemap::RangeSet::from_iter(spans.into_iter().map(|(start, len)| start..start + len));
            set.overlapping(10..30)),
        "roaring-treemap" => any_iterator!(numbers in vec((0..3_u64, 0..200_000_u64), 0..20) =>
            let set = roaring::RoaringTreemap::from_iter(numbers.iter().map(|(high, low)| high << 32 | low));
            set.iter(),
            fn advance_to(u64) => |left, least| left.retain(|number| *number >= least),
            fn advance_back_to(u64) => |left, most| left.retain(|number| *number <= most)),
        "ropey" => any_iterator!(text in TEXT, copies in 1..20_usize =>
            let rope = ropey::Rope::from_str(&text.repeat(copies)); rope.lines()),
        "unicode-graphemes" => any_iterator!(text in TEXT => UnicodeSegmentation::graphemes(&text[..], true)),
        "unicode-words" => any_iterator!(text in TEXT => text.split_word_bounds()),
    }
}
