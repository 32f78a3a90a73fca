//! The method families of Vec, VecDeque and LinkedList.

use std::ops::{Bound, Range};

use super::cursor::Cursor;
use super::iterator::Walker;
use super::{Content, RustCall as C, RustModel, Thing, rules};
use crate::call::{Binds, Call, Param};
use crate::outcome::Outcome;
use crate::permitted::{Permitted, Returns};
use crate::rule::Rule;
use crate::step::{Args, Elem, ROOT, Step};

/// The elements that a range argument names, unless it is backwards or reaches past the end.
fn resolve(args: &Args, len: usize) -> Option<Range<usize>> {
    let (start, end) = args.bounds();
    let start = if let Bound::Included(start) = start { start } else { 0 };
    let end = match end {
        Bound::Included(last) => last.checked_add(1)?,
        Bound::Excluded(end) => end,
        Bound::Unbounded => len,
    };
    (start <= end && end <= len).then_some(start..end)
}

/// The index that a call on one element aims at. It may lie past the end.
#[inline]
fn target(call: C, args: &Args, len: usize) -> usize {
    match call {
        C::Front | C::First | C::FrontMut | C::FirstMut | C::PopFront => 0,
        C::Back | C::Last | C::BackMut | C::LastMut | C::Pop | C::PopBack => len.wrapping_sub(1),
        _ => args.size(0),
    }
}

impl RustModel<'_> {
    /// Crates differ on what is left of both sides when these calls run out of room.
    #[inline]
    pub(super) fn specifies_on_bounded(&self, content: &Content, call: C, args: &Args) -> bool {
        let len = content.len();
        match call {
            C::Append | C::Prepend => self.fits(len + self.content(args.other).len()),
            C::Splice => self.fits(len - resolve(args, len).map_or(0, |range| range.len()) + args.values.len()),
            C::Insert | C::TryInsert => !self.profile.overwrites || self.fits(len + 1),
            C::Resize => !self.profile.overwrites || self.fits(args.size(0)),
            C::Reserve => self.fits(len + args.size(0)),
            C::WithCapacity => self.fits(args.size(0)),
            _ => true,
        }
    }

    #[inline]
    pub(super) fn permit_on_sequence<'a>(&self, content: &'a Content, call: C, args: &Args) -> Permitted<'a> {
        let (len, number) = (content.len(), args.size(0));
        let succeeds = |rule: Rule| Permitted::returns(rule, Outcome::Ok);
        match call {
            C::Len => Permitted::returns(rules::LEN, Outcome::count(len)),
            C::IsEmpty => Permitted::returns(rules::LEN, Outcome::Bool(len == 0)),
            C::IsFull => Permitted::returns(rules::LEN, Outcome::Bool(!self.fits(len + 1))),
            C::Contents | C::AsSlice | C::AsSlices | C::MakeContiguous => {
                Permitted::returns(rules::CONTENT, Outcome::List(content.iter().copied().collect()))
            }
            C::Contains => Permitted::returns(rules::CONTAINS, Outcome::Bool(content.contains(&args.value))),
            C::Get | C::Index | C::Front | C::Back | C::First | C::Last => {
                self.permit_element(rules::GET, content, call, args)
            }
            C::GetMut | C::IndexMut | C::FrontMut | C::BackMut | C::FirstMut | C::LastMut | C::Set => {
                self.permit_element(rules::GET, content, call, args)
            }
            C::Pop | C::PopBack | C::PopFront | C::Remove | C::SwapRemove | C::SwapRemoveBack | C::SwapRemoveFront => {
                self.permit_element(rules::REMOVE, content, call, args)
            }

            C::Insert | C::TryInsert | C::SplitOff | C::RotateLeft | C::RotateRight if number > len => {
                self.fails(rules::BOUNDS, call, args).or_panics()
            }
            C::Swap if number >= len || args.size(1) >= len => self.fails(rules::BOUNDS, call, args).or_panics(),
            C::Range | C::RangeMut | C::Drain | C::Splice if resolve(args, len).is_none() => {
                Permitted::panics(rules::BOUNDS)
            }

            C::Push | C::PushBack | C::PushFront | C::TryPush | C::Insert | C::TryInsert => {
                if self.fits(len + 1) {
                    succeeds(rules::INSERT)
                } else if self.profile.overwrites && call != C::TryPush {
                    let far_end = if call == C::PushFront { content.back() } else { content.front() };
                    let evicted = Outcome::option(far_end.copied().or(Some(args.value)));
                    let accepts = move |outcome: &Outcome| *outcome == Outcome::Ok || *outcome == evicted;
                    Permitted::returns(
                        rules::OVERWRITE,
                        Returns::matching("success, or the evicted element", Outcome::Ok, accepts),
                    )
                } else {
                    self.fails(rules::FULL, call, args)
                }
            }
            C::Resize if !self.fits(number) => self.fails(rules::FULL, call, args),
            C::Extend | C::ExtendFromSlice if self.overflows(len + args.values.len()) => {
                self.fails(rules::FULL, call, args)
            }
            C::FromIter if self.overflows(args.values.len()) => self.fails(rules::FULL, call, args),
            C::From if self.overflows(args.values.len()) => Permitted::returns(rules::FULL, Outcome::Err).or_panics(),
            // A named constructor may take only some inputs, as one from an array takes one length.
            C::From => {
                let either = |outcome: &Outcome| matches!(outcome, Outcome::Ok | Outcome::Err);
                Permitted::returns(rules::CONSTRUCT, Returns::matching("a sequence, or a refusal", Outcome::Ok, either))
            }

            C::Eq => Permitted::returns(rules::COMPARE, Outcome::Bool(content == self.content(args.other))),
            C::Cmp => Permitted::returns(rules::COMPARE, Outcome::Int(content.cmp(self.content(args.other)) as i64)),
            C::Hash if content == self.content(args.other) => Permitted::returns(rules::COMPARE, Outcome::Bool(true)),
            C::Hash => Permitted::returns(rules::COMPARE, Returns::any_bool()),
            C::Reserve | C::ShrinkToFit | C::Noop => succeeds(rules::NOOP),
            C::Drop => succeeds(rules::DROP),
            C::Derived => {
                let is_list = |outcome: &Outcome| outcome.as_list().is_some();
                Permitted::returns(
                    rules::OPEN,
                    Returns::matching("the elements to expect", Outcome::List(Vec::new()), is_list),
                )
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

    #[inline]
    fn permit_element(&self, rule: Rule, content: &Content, call: C, args: &Args) -> Permitted<'static> {
        let element = content.get(target(call, args, content.len())).copied();
        match (element, self.profile.is_fallible(call)) {
            (Some(_), true) => Permitted::returns(rule, Outcome::option(element)),
            (Some(element), false) => Permitted::returns(rule, Outcome::element(element)),
            (None, true) => Permitted::returns(rules::ABSENT, Outcome::None),
            (None, false) => Permitted::panics(rules::ABSENT),
        }
    }

    /// A write that cannot be made. Some crates refuse by handing the element back.
    fn fails(&self, rule: Rule, call: C, args: &Args) -> Permitted<'static> {
        if !self.profile.is_fallible(call) {
            return Permitted::panics(rule);
        }
        let handed_back = Call::Rust(call).takes(Param::Value).then(|| Outcome::option(Some(args.value)));
        let accepts = move |outcome: &Outcome| *outcome == Outcome::Err || Some(outcome) == handed_back.as_ref();
        Permitted::returns(rule, Returns::matching("a refusal", Outcome::Err, accepts))
    }

    /// `rule` is the one that permitted the outcome, and so says whether the call took effect.
    #[inline]
    pub(super) fn follow_sequence(&mut self, step: &Step, call: C, outcome: &Outcome, rule: Rule) {
        let args = &step.args;
        if rule == rules::FULL {
            self.doubt = match call {
                C::Extend | C::ExtendFromSlice => Some((step.on, args.values.clone())),
                C::Resize => Some((step.on, vec![args.value; self.profile.capacity.unwrap_or(0)])),
                _ => None,
            };
        } else if rule == rules::ABSENT || rule == rules::BOUNDS || *outcome == Outcome::Err {
        } else if call.spec().binds != Binds::Nothing {
            let thing = self.make(step, call, outcome);
            self.borrowed = !matches!(thing, Thing::Sequence(_));
            self.slots.bind(step, thing);
        } else if call == C::Drop {
            self.slots.retain(|handle, _| handle == ROOT);
            self.sequence(ROOT).clear();
        } else if matches!(call, C::Append | C::Prepend | C::CloneFrom) {
            let other = self.sequence(args.other);
            let taken = if call == C::CloneFrom { other.clone() } else { std::mem::take(other) };
            let content = self.sequence(step.on);
            match call {
                C::Append => content.extend(taken),
                C::Prepend => splice_in(content, 0, taken),
                _ => *content = taken,
            }
        } else if call.spec().effect.writes() {
            let capacity = self.profile.capacity.unwrap_or(usize::MAX);
            edit(self.sequence(step.on), call, args, capacity);
        }
    }

    fn make(&mut self, step: &Step, call: C, outcome: &Outcome) -> Thing {
        let (args, profile) = (&step.args, self.profile);
        let content = self.sequence(step.on);
        let range = || resolve(args, content.len()).unwrap_or_default();
        let yielded: Content = match call {
            C::New | C::WithCapacity => return Thing::Sequence(Content::new()),
            C::Clone => return Thing::Sequence(content.clone()),
            C::SplitOff => return Thing::Sequence(content.split_off(args.size(0))),
            C::FromIter | C::From => {
                let overwritten = args.values.len().saturating_sub(profile.capacity.unwrap_or(usize::MAX));
                return Thing::Sequence(args.values[overwritten..].iter().copied().collect());
            }
            C::Iter | C::IterMut => content.clone(),
            C::IntoIter => std::mem::take(content),
            C::Range | C::RangeMut => content.range(range()).copied().collect(),
            C::Derived => outcome.as_list().unwrap_or_default().iter().copied().collect(),
            C::Drain | C::Splice => {
                let range = range();
                let removed = content.drain(range.clone()).collect();
                splice_in(content, range.start, args.values.iter().copied().filter(|_| call == C::Splice));
                removed
            }
            _ => return Thing::Cursor(Cursor::new(step.on, call, content.len())),
        };
        Thing::Iterator(Walker::new(yielded, profile.fused.has(call), profile.exact.has(call)))
    }
}

pub(super) fn splice_in(content: &mut Content, at: usize, elements: impl IntoIterator<Item = Elem>) {
    let mut tail = content.split_off(at);
    content.extend(elements);
    content.append(&mut tail);
}

#[inline]
fn edit(content: &mut Content, call: C, args: &Args, capacity: usize) {
    let (number, value) = (args.size(0), args.value);
    let target = target(call, args, content.len());
    match call {
        C::Push | C::PushBack | C::TryPush => content.push_back(value),
        C::PushFront => {
            content.push_front(value);
            content.truncate(capacity);
        }
        C::Insert | C::TryInsert => content.insert(number, value),
        C::Pop | C::PopBack => drop(content.pop_back()),
        C::PopFront => drop(content.pop_front()),
        C::Remove => drop(content.remove(target)),
        C::SwapRemove | C::SwapRemoveBack => drop(content.swap_remove_back(target)),
        C::SwapRemoveFront => drop(content.swap_remove_front(target)),
        C::GetMut | C::IndexMut | C::FrontMut | C::BackMut | C::FirstMut | C::LastMut | C::Set => {
            content[target] = value
        }
        C::Swap => content.swap(number, args.size(1)),
        C::Clear => content.clear(),
        C::Truncate => content.truncate(number),
        C::Resize => content.resize(number, value),
        C::Extend | C::ExtendFromSlice => content.extend(&args.values),
        C::Retain | C::RetainMut => content.retain(|&element| args.picks(element)),
        C::Dedup => {
            let mut previous = None;
            content.retain(|&element| previous.replace(element) != Some(element));
        }
        C::Reverse => content.make_contiguous().reverse(),
        C::Sort => content.make_contiguous().sort_unstable(),
        C::RotateLeft => content.rotate_left(number),
        C::RotateRight => content.rotate_right(number),
        _ => unreachable!("{call:?} is not an edit of one sequence"),
    }
    if content.len() > capacity {
        content.drain(..content.len() - capacity);
    }
}
