//! Borrowed views of a part of a sequence, as slices are.

use std::ops::Range;

use super::sequence::resolve;
use super::{HandleState, RustCall as C, RustModel, rules};
use crate::vocabulary::{Args, Elem, Handle, Outcome, Permitted, Step};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct View {
    pub(super) sequence: Handle,
    pub(super) range: Range<usize>,
}

/// The part of a view that a call leaves to its receiver, unless that is out of bounds.
fn kept(call: C, args: &Args, len: usize) -> Option<Range<usize>> {
    if call == C::Narrow { resolve(args, len) } else { (args.size(0) <= len).then(|| 0..args.size(0)) }
}

pub(super) fn permit(elements: &[Elem], call: C, args: &Args) -> Permitted<'static> {
    let (len, read) = (elements.len(), |outcome: Outcome| Permitted::returns(rules::VIEW_READ, outcome));
    match call {
        C::ViewLen => read(Outcome::count(len)),
        C::ViewIsEmpty => read(Outcome::Bool(len == 0)),
        C::ViewContents => read(Outcome::List(elements.to_vec())),
        C::ViewGet | C::ViewGetMut => read(Outcome::option(elements.get(args.size(0)).copied())),
        _ => match kept(call, args, len) {
            None => Permitted::panics(rules::VIEW_NARROW),
            // std has no such calls, and some crates have no empty views.
            Some(range) if range.is_empty() || (call == C::SplitAt && range.end == len) => {
                Permitted::returns(rules::VIEW_NARROW, Outcome::Ok).or_panics()
            }
            Some(_) => Permitted::returns(rules::VIEW_NARROW, Outcome::Ok),
        },
    }
}

impl RustModel<'_> {
    pub(super) fn follow_view(&mut self, step: &Step, call: C, outcome: &Outcome) {
        let HandleState::View(View { sequence, range }) = self.handles[step.on].clone() else { return };
        let part = |start: usize, end: usize| HandleState::View(View { sequence, range: start..end });
        match call {
            C::ViewGetMut if step.args.size(0) < range.len() => {
                self.sequence(sequence)[range.start + step.args.size(0)] = step.args.value;
            }
            // Both take the view by value.
            C::Narrow | C::SplitAt if !outcome.returned() => self.handles.remove(step.on),
            C::Narrow | C::SplitAt => {
                let kept = kept(call, &step.args, range.len()).unwrap_or_default();
                self.handles[step.on] = part(range.start + kept.start, range.start + kept.end);
                if call == C::SplitAt {
                    self.handles.bind(step, part(range.start + kept.end, range.end));
                }
            }
            _ => {}
        }
    }
}
