//! The method families of Vec, VecDeque and LinkedList, but for the calls on a single element.

use std::ops::Range;

use super::cursor::Cursor;
use super::element::{self, refusal};
use super::iterator::{IteratorState, MutableLoan};
use super::uncertain::Doubt;
use super::view::View;
use super::{Content, HandleState, RustCall as C, RustModel, RustProfile, capacity, rules};
use crate::vocabulary::{
    Args, Binds, Elem, Modifier, Outcome, Permitted, ROOT, Returns, Rule, Shape, Step, Yields, half_open, sort_by,
};

/// What a lone iterator yields is known only once it has run. A prediction takes it to have room for a few steps.
const PREDICTED_ITEMS: i32 = 8;

/// The elements that a range argument names, unless it is backwards or reaches past the end.
pub(super) fn resolve(args: &Args, len: usize) -> Option<Range<usize>> {
    Some(half_open(args.bounds(), len)).filter(|range| range.start <= range.end && range.end <= len)
}

/// The elements that a call brings to its receiver, in order, or that it writes over the receiver's own.
pub(super) fn given(content: &[Elem], call: C, args: &Args, profile: &RustProfile) -> Vec<Elem> {
    let growth = args.size(0).saturating_sub(content.len());
    match call {
        C::Resize => vec![args.value; growth],
        C::ResizeWith => {
            std::iter::successors(Some(args.value), |&last| Some(profile.incremented(last))).take(growth).collect()
        }
        C::ExtendFromWithin => content[resolve(args, content.len()).unwrap_or_default()].to_vec(),
        _ if args.increments() => content.iter().map(|&element| profile.incremented(element)).collect(),
        _ if call.call().has(Shape::Element) => vec![args.value],
        _ => args.values.clone(),
    }
}

/// The element that `pop_if` or one of its kin asks about.
fn candidate(call: C, len: usize) -> Option<usize> {
    if call == C::PopFrontIf { (0..len).next() } else { len.checked_sub(1) }
}

fn binary_search(sorted: &[Elem], probe: Elem) -> Permitted<'static> {
    let [start, end] =
        [sorted.partition_point(|&it| it < probe), sorted.partition_point(|&it| it <= probe)].map(|at| at as i64);
    let is_match = move |outcome: &Outcome| matches!(outcome, Outcome::Some(index) if (start..end).contains(index));
    let returns = match end - start {
        0 => Outcome::ErrAt(start).into(),
        1 => Outcome::Some(start).into(),
        _ => Returns::matching("the index of any match", Outcome::Some(start), is_match),
    };
    Permitted::returns(rules::SEARCH, returns)
}

impl RustModel<'_> {
    /// Crates differ on what is left of both sides when these calls run out of room.
    #[inline]
    pub(super) fn specifies_on_bounded(&self, content: &Content, call: C, args: &Args) -> bool {
        let len = content.len();
        match call {
            C::Append | C::Prepend => self.fits(len + self.content(args.other).len()),
            C::Splice => self.fits(len - resolve(args, len).map_or(0, |range| range.len()) + args.values.len()),
            C::Resize | C::ResizeWith => !self.profile.overwrites || self.fits(args.size(0)),
            C::InsertMany | C::ExtendFromWithin => {
                !self.profile.overwrites || self.fits(len + given(content, call, args, self.profile).len())
            }
            C::WithCapacity => self.fits(args.size(0)),
            _ => true,
        }
    }

    #[inline]
    pub(super) fn permit_on_sequence<'a>(&self, content: &'a Content, call: C, args: &Args) -> Permitted<'a> {
        let (len, number) = (content.len(), args.size(0));
        let succeeds = |rule: Rule| Permitted::returns(rule, Outcome::Ok);
        let fails = |rule: Rule| refusal(self.profile, rule, call, args);
        match call {
            _ if call.is_on_element() => element::permit(self.profile, content, call, args),
            C::Contents
            | C::AsSlice
            | C::AsSlices
            | C::MakeContiguous
            | C::AsMutSlice
            | C::AsMutSlices
            | C::ToVec
            | C::IntoVec => Permitted::returns(rules::CONTENT, Outcome::List(content.to_vec())),
            C::Contains => Permitted::returns(rules::CONTAINS, Outcome::Bool(content.contains(&args.value))),
            C::BinarySearch => binary_search(content, args.value),
            C::PartitionPoint => {
                Permitted::returns(rules::SEARCH, Outcome::count(content.partition_point(|&it| it < args.value)))
            }
            // No trait fixes the format, so the subject answers `ok` for any text but a plain list.
            C::Debug => {
                let shows = |outcome: &Outcome| *outcome == Outcome::Ok || outcome.as_list() == Some(content);
                Permitted::returns(
                    rules::DEBUG,
                    Returns::matching("the content", Outcome::List(content.to_vec()), shows),
                )
            }
            C::PopIf | C::PopBackIf | C::PopFrontIf => {
                let picked = candidate(call, len).map(|index| content[index]).filter(|&element| args.picks(element));
                Permitted::returns(rules::REMOVE, Outcome::option(picked.map(|it| self.profile.written(it, args))))
            }
            C::DrainFilter => {
                let picked = content.iter().copied().filter(|&element| args.picks(element));
                Permitted::returns(rules::DRAIN_FILTER, Outcome::List(picked.take(number).collect()))
            }

            C::Retain | C::RetainMut if args.modifier == Some(Modifier::Logged) => {
                Permitted::returns(rules::VISIT, Outcome::List(content.to_vec()))
            }
            C::Sort if args.modifier.is_some() => Permitted::returns(rules::STABLE, Outcome::Bool(true)),
            C::WithCapacity if args.modifier.is_some() => capacity::of_at_least(number),

            C::SplitOff | C::RotateLeft | C::RotateRight | C::InsertMany if number > len => {
                fails(rules::BOUNDS).or_panics()
            }
            C::ExtendFromWithin => match resolve(args, len) {
                None => fails(rules::BOUNDS).or_panics(),
                Some(range) if self.overflows(len + range.len()) => fails(rules::FULL),
                Some(_) => succeeds(rules::EDIT),
            },
            _ if call.call().has(Shape::Range) && resolve(args, len).is_none() => Permitted::panics(rules::BOUNDS),

            C::Resize | C::ResizeWith if !self.fits(number) => fails(rules::FULL),
            C::Extend | C::ExtendFromSlice | C::InsertMany if self.overflows(len + args.values.len()) => {
                fails(rules::FULL)
            }
            C::FromIter if self.overflows(args.values.len()) => fails(rules::FULL),
            C::From if self.overflows(args.values.len()) => Permitted::returns(rules::FULL, Outcome::Err).or_panics(),
            // A named constructor may take only some inputs, as one from an array takes one length.
            C::From => {
                let either = |outcome: &Outcome| matches!(outcome, Outcome::Ok | Outcome::Err);
                Permitted::returns(rules::CONSTRUCT, Returns::matching("a sequence, or a refusal", Outcome::Ok, either))
            }

            C::Eq => Permitted::returns(rules::COMPARE, Outcome::Bool(content == self.content(args.other))),
            C::Cmp => {
                Permitted::returns(rules::COMPARE, Outcome::Int(content[..].cmp(self.content(args.other)) as i64))
            }
            C::PartialCmp => {
                Permitted::returns(rules::COMPARE, Outcome::Some(content[..].cmp(self.content(args.other)) as i64))
            }
            C::Hash if content == self.content(args.other) => Permitted::returns(rules::COMPARE, Outcome::Bool(true)),
            C::Hash => Permitted::returns(rules::COMPARE, Returns::any_bool()),
            C::Drop => succeeds(rules::DROP),
            C::Derived => {
                let is_list = |outcome: &Outcome| outcome.as_list().is_some();
                Permitted::returns(
                    rules::OPEN,
                    Returns::matching("the elements to expect", Outcome::List(Vec::new()), is_list),
                )
            }
            _ if call.makes_lone_iterator() => {
                let is_list = |outcome: &Outcome| matches!(outcome, Outcome::Yields(_));
                let items = (0..PREDICTED_ITEMS.max(len as i32)).map(Some).collect();
                let example = Outcome::Yields(Box::new(Yields { items, ..Yields::default() }));
                Permitted::returns(rules::OPEN, Returns::matching("its items", example, is_list))
            }
            _ => succeeds(match call.spec().binds {
                Binds::Nothing => rules::EDIT,
                Binds::Instance => rules::CONSTRUCT,
                _ => rules::OPEN,
            }),
        }
    }

    fn overflows(&self, len: usize) -> bool {
        !self.fits(len) && !self.profile.overwrites
    }

    /// `rule` is the one that permitted the outcome, and so says whether the call took effect.
    #[inline]
    pub(super) fn follow_sequence(&mut self, step: &Step, call: C, outcome: &Outcome, rule: Rule) {
        let args = &step.args;
        if call.is_on_element() {
            element::follow(self.sequence(step.on), call, args, rule);
        } else if rule == rules::FULL {
            let pending = given(self.content(step.on), call, args, self.profile);
            match call {
                C::FromIter | C::From => {}
                C::InsertMany => self.doubt(step.on, Doubt::Overflowed(pending)),
                _ => self.doubt(step.on, Doubt::Appended(pending)),
            }
        } else if rule == rules::BOUNDS || *outcome == Outcome::Err {
        } else if call.spec().binds != Binds::Nothing {
            let state = self.make(step, call, outcome);
            self.borrowed = !matches!(state, HandleState::Sequence(_));
            self.handles.bind(step, state);
        } else if call == C::Drop {
            self.drop_everything();
        } else if matches!(call, C::Append | C::Prepend | C::CloneFrom) {
            let other = self.sequence(args.other);
            let taken = if call == C::CloneFrom { other.clone() } else { std::mem::take(other) };
            let content = self.sequence(step.on);
            match call {
                C::Append => content.append(&taken),
                C::Prepend => drop(content.splice(0..0, &taken)),
                _ => *content = taken,
            }
        } else if call == C::DrainFilter {
            self.follow_drain_filter(step);
        } else if step.writes() {
            let profile = self.profile;
            edit(self.sequence(step.on), call, args, profile);
        }
    }

    /// std's went on removing when it was dropped early, but its successor `extract_if` does not, and crates follow either.
    fn follow_drain_filter(&mut self, step: &Step) {
        let (args, content) = (&step.args, self.sequence(step.on));
        let mut if_it_stops = content.to_vec();
        if_it_stops.extract_if(.., |element| args.picks(*element)).take(args.size(0)).for_each(drop);
        content.as_vec().retain(|&element| !args.picks(element));
        if if_it_stops.len() > content.len() {
            self.doubt(step.on, Doubt::Unfinished(if_it_stops));
        }
    }

    pub(super) fn drop_everything(&mut self) {
        self.handles.retain(|handle, _| handle == ROOT);
        self.handles[ROOT] = HandleState::holding(&[], self.profile);
        self.uncertain = None;
    }

    fn make(&mut self, step: &Step, call: C, outcome: &Outcome) -> HandleState {
        let (args, profile) = (&step.args, self.profile);
        if let Outcome::Yields(yields) = outcome {
            return HandleState::Iterator(IteratorState::lone(yields, call, profile));
        }
        let content = self.sequence(step.on);
        let has_range = call.call().has(Shape::Range);
        let range = if has_range { resolve(args, content.len()).unwrap_or_default() } else { 0..content.len() };
        let yielded: Content = match call {
            C::New | C::WithCapacity => return HandleState::Sequence(Content::default()),
            C::Clone => return HandleState::Sequence(content.clone()),
            C::SplitOff => return HandleState::Sequence(content.splice(args.size(0)..content.len(), &[])),
            C::FromIter | C::From => {
                let overwritten = args.values.len().saturating_sub(profile.capacity.unwrap_or(usize::MAX));
                return HandleState::Sequence(args.values[overwritten..].into());
            }
            C::Iter | C::IterMut | C::Range | C::RangeMut => content[range.clone()].into(),
            C::IntoIter => std::mem::take(content),
            C::View => return HandleState::View(View { sequence: step.on, range }),
            C::Derived => outcome.as_list().unwrap_or_default().into(),
            C::Drain | C::DrainAll | C::Splice => content.splice(range.clone(), &args.values),
            C::ExtractIf | C::ExtractAllIf => {
                let picked = content[range.clone()].iter().filter(|&&element| args.picks(element));
                Vec::from_iter(picked.map(|&element| profile.written(element, args)))[..].into()
            }
            _ => return HandleState::Cursor(Cursor::new(step.on, call, content.len())),
        };
        let strays = match call {
            C::IterMut | C::RangeMut => Some(given(&yielded, call, args, profile)),
            C::Drain | C::DrainAll | C::Splice => Some(yielded.to_vec()),
            C::ExtractIf | C::ExtractAllIf if args.increments() => {
                Some([&content[range.clone()], &given(&content[range.clone()], call, args, profile)].concat())
            }
            C::ExtractIf | C::ExtractAllIf => Some(yielded.to_vec()),
            _ => None,
        };
        let loan = strays.map(|strays| {
            let args = Args { word: args.word, modifier: args.modifier, ..Args::NONE };
            Box::new(MutableLoan { sequence: step.on, maker: call, args, ahead: range, strays })
        });
        HandleState::Iterator(IteratorState { loan, ..IteratorState::new(yielded, call, profile) })
    }
}

fn edit(content: &mut Content, call: C, args: &Args, profile: &RustProfile) {
    let (number, len) = (args.size(0), content.len());
    match call {
        C::Clear | C::IntoVec => content.truncate(0),
        C::Truncate => content.truncate(number),
        C::Resize | C::ResizeWith if number < len => content.truncate(number),
        C::Resize | C::ResizeWith | C::ExtendFromWithin => content.append(&given(content, call, args, profile)),
        C::Extend | C::ExtendFromSlice => content.append(&args.values),
        C::InsertMany => drop(content.splice(number..number, &args.values)),
        C::MakeContiguous | C::AsMutSlice | C::AsMutSlices => profile.increment(content),
        C::Retain | C::RetainMut => {
            content.as_vec().retain(|&element| args.picks(element));
            content.iter_mut().for_each(|element| *element = profile.written(*element, args));
        }
        C::PopIf | C::PopBackIf | C::PopFrontIf => match candidate(call, len) {
            Some(index) if args.picks(content[index]) => content.remove(index),
            Some(index) => content[index] = profile.written(content[index], args),
            None => {}
        },
        C::Dedup => content.as_vec().dedup(),
        // `dedup_by`'s closure writes only to the element that it has removed.
        C::DedupBy | C::DedupByKey => content.as_vec().dedup_by_key(|element| args.key(*element)),
        C::Reverse => content.reverse(),
        C::Sort | C::SortUnstable => content.sort_unstable(),
        C::SortBy | C::SortByKey => sort_by(content, &|&one, &other| args.key(one).cmp(&args.key(other))),
        C::RotateLeft => content.rotate_left(number),
        C::RotateRight => content.rotate_right(number),
        _ => unreachable!("{call:?} is not an edit of one sequence"),
    }
    content.skip(content.len().saturating_sub(profile.capacity.unwrap_or(usize::MAX)));
}
