//! The method families of Vec, VecDeque and LinkedList, but for the calls on a single element.

use std::ops::{Bound, Range};

use super::cursor::Cursor;
use super::element::{self, refusal};
use super::iterator::IteratorState;
use super::{Content, HandleState, RustCall as C, RustModel, rules};
use crate::vocabulary::{Args, Binds, Outcome, Permitted, ROOT, Returns, Rule, Step};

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

impl RustModel<'_> {
    /// Crates differ on what is left of both sides when these calls run out of room.
    #[inline]
    pub(super) fn specifies_on_bounded(&self, content: &Content, call: C, args: &Args) -> bool {
        let len = content.len();
        match call {
            C::Append | C::Prepend => self.fits(len + self.content(args.other).len()),
            C::Splice => self.fits(len - resolve(args, len).map_or(0, |range| range.len()) + args.values.len()),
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
        let fails = |rule: Rule| refusal(self.profile, rule, call, args);
        match call {
            _ if call.is_on_element() => element::permit(self.profile, content, call, args),
            C::Contents | C::AsSlice | C::AsSlices | C::MakeContiguous => {
                Permitted::returns(rules::CONTENT, Outcome::List(content.to_vec()))
            }
            C::Contains => Permitted::returns(rules::CONTAINS, Outcome::Bool(content.contains(&args.value))),

            C::SplitOff | C::RotateLeft | C::RotateRight if number > len => fails(rules::BOUNDS).or_panics(),
            C::Range | C::RangeMut | C::Drain | C::Splice if resolve(args, len).is_none() => {
                Permitted::panics(rules::BOUNDS)
            }

            C::Resize if !self.fits(number) => fails(rules::FULL),
            C::Extend | C::ExtendFromSlice if self.overflows(len + args.values.len()) => fails(rules::FULL),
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

    /// `rule` is the one that permitted the outcome, and so says whether the call took effect.
    #[inline]
    pub(super) fn follow_sequence(&mut self, step: &Step, call: C, outcome: &Outcome, rule: Rule) {
        let args = &step.args;
        if call.is_on_element() {
            element::follow(self.sequence(step.on), call, args, rule);
        } else if rule == rules::FULL {
            self.uncertain = match call {
                C::Extend | C::ExtendFromSlice => Some((step.on, args.values.clone())),
                C::Resize => Some((step.on, vec![args.value; self.profile.capacity.unwrap_or(0)])),
                _ => None,
            };
        } else if rule == rules::BOUNDS || *outcome == Outcome::Err {
        } else if call.spec().binds != Binds::Nothing {
            let state = self.make(step, call, outcome);
            self.borrowed = !matches!(state, HandleState::Sequence(_));
            self.handles.bind(step, state);
        } else if call == C::Drop {
            self.handles.retain(|handle, _| handle == ROOT);
            self.sequence(ROOT).truncate(0);
        } else if matches!(call, C::Append | C::Prepend | C::CloneFrom) {
            let other = self.sequence(args.other);
            let taken = if call == C::CloneFrom { other.clone() } else { std::mem::take(other) };
            let content = self.sequence(step.on);
            match call {
                C::Append => content.append(&taken),
                C::Prepend => drop(content.splice(0..0, &taken)),
                _ => *content = taken,
            }
        } else if call.spec().effect.writes() {
            let capacity = self.profile.capacity.unwrap_or(usize::MAX);
            edit(self.sequence(step.on), call, args, capacity);
        }
    }

    fn make(&mut self, step: &Step, call: C, outcome: &Outcome) -> HandleState {
        let (args, profile) = (&step.args, self.profile);
        let content = self.sequence(step.on);
        let range = || resolve(args, content.len()).unwrap_or_default();
        let yielded: Content = match call {
            C::New | C::WithCapacity => return HandleState::Sequence(Content::default()),
            C::Clone => return HandleState::Sequence(content.clone()),
            C::SplitOff => return HandleState::Sequence(content.splice(args.size(0)..content.len(), &[])),
            C::FromIter | C::From => {
                let overwritten = args.values.len().saturating_sub(profile.capacity.unwrap_or(usize::MAX));
                return HandleState::Sequence(args.values[overwritten..].into());
            }
            C::Iter | C::IterMut => content.clone(),
            C::IntoIter => std::mem::take(content),
            C::Range | C::RangeMut => content[range()].into(),
            C::Derived => outcome.as_list().unwrap_or_default().into(),
            C::Drain => content.splice(range(), &[]),
            C::Splice => content.splice(range(), &args.values),
            _ => return HandleState::Cursor(Cursor::new(step.on, call, content.len())),
        };
        HandleState::Iterator(IteratorState::new(yielded, profile.fused.has(call), profile.exact.has(call)))
    }
}

fn edit(content: &mut Content, call: C, args: &Args, capacity: usize) {
    let (number, value) = (args.size(0), args.value);
    match call {
        C::Clear => content.truncate(0),
        C::Truncate => content.truncate(number),
        C::Resize => content.as_vec().resize(number, value),
        C::Extend | C::ExtendFromSlice => content.append(&args.values),
        C::Retain | C::RetainMut => content.as_vec().retain(|&element| args.picks(element)),
        C::Dedup => content.as_vec().dedup(),
        C::Reverse => content.reverse(),
        C::Sort => content.sort_unstable(),
        C::RotateLeft => content.rotate_left(number),
        C::RotateRight => content.rotate_right(number),
        _ => unreachable!("{call:?} is not an edit of one sequence"),
    }
    content.skip(content.len().saturating_sub(capacity));
}
