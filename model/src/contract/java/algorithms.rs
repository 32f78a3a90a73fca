//! The algorithms of `java.util.Collections`, by their definitions. Null is the least element.

use super::edit::Edit;
use super::members::Members;
use super::{JavaCall as C, rules};
use crate::vocabulary::Exception::NoSuchElement;
use crate::vocabulary::{Args, Elem, Outcome, Permitted, Returns};

pub(super) fn permit_search(content: &[Elem], call: C, args: &Args) -> Permitted<'static> {
    let run = &args.values;
    let mut starts = (0..=content.len()).filter(|&start| content[start..].starts_with(run));
    let extreme = |element: Option<&Elem>| match element {
        Some(&element) => Permitted::returns(rules::EXTREME, Outcome::element(element)),
        None => Permitted::throws(rules::EXTREME, NoSuchElement),
    };
    match call {
        C::Min => extreme(content.iter().min()),
        C::Max => extreme(content.iter().max()),
        C::Frequency => {
            Permitted::returns(rules::COUNT, Outcome::count(content.iter().filter(|&&held| held == args.value).count()))
        }
        C::Disjoint => {
            let listed = Members::of(run);
            Permitted::returns(rules::COUNT, Outcome::Bool(!content.iter().any(|held| listed.has(held))))
        }
        C::IndexOfSubList => Permitted::returns(rules::FIND_RUN, Outcome::index(starts.next())),
        C::LastIndexOfSubList => Permitted::returns(rules::FIND_RUN, Outcome::index(starts.next_back())),
        C::BinarySearch => {
            let below = content.iter().filter(|&&held| held < args.value).count() as i64;
            let matches = below..content.iter().filter(|&&held| held <= args.value).count() as i64;
            if matches.is_empty() {
                return Permitted::returns(rules::BINARY_SEARCH, Outcome::Int(-1 - below));
            }
            let is_match = move |outcome: &Outcome| matches!(outcome, Outcome::Int(index) if matches.contains(index));
            Permitted::returns(
                rules::BINARY_SEARCH,
                Returns::matching("a match's index", Outcome::Int(below), is_match),
            )
        }
        _ => unreachable!("{call:?} is not a search"),
    }
}

/// The content after `reverse`, `rotate`, `fill` or `copy`.
pub(super) fn rearrangement(mut content: Vec<Elem>, call: C, args: &Args) -> Edit {
    match call {
        C::Reverse => content.reverse(),
        C::Rotate => {
            let distance = args.numbers[0].checked_rem_euclid(content.len() as i64).unwrap_or(0);
            content.rotate_right(distance as usize);
        }
        C::Fill => content.fill(args.value),
        C::Copy => content[..args.values.len()].copy_from_slice(&args.values),
        _ => unreachable!("{call:?} is not a rearrangement"),
    }
    Edit::Rewrite(content)
}
