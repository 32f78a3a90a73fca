//! Spliterator: late binding, splitting, and sizes.

use super::arguments::{flags_asked, permit_null};
use super::characteristics::permit_has_characteristics;
use super::edit::Disturbance;
use super::partition::{Observation, Partition};
use super::weak::WeakWalk;
use super::window::Window;
use super::{HandleState, JavaCall as C, JavaModel, Role, Word, keep_in_unused_place, rules};
use crate::ported::characteristics::{IMMUTABLE, SIZED, SUBSIZED};
use crate::vocabulary::Exception::{ConcurrentModification, NoSuchElement};
use crate::vocabulary::{Args, Handle, Outcome, Permitted, Returns, Step};

const UNKNOWN_SIZE: Outcome = Outcome::Int(i64::MAX);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct SpliteratorState {
    state: State,
    pub traversed: bool,
    /// The spliterator was asked to split, or came of a split, so it may be working from a copy.
    pub tried_split: bool,
    /// The characteristics that it has reported since it was last split.
    pub reported: Option<u32>,
    /// Whether the spliterator that it was split from is SUBSIZED, if that is known.
    pub inherits_size: Option<bool>,
    /// The estimate that it has given since it was last asked to split.
    estimate: Option<i64>,
    /// The last estimate given before a split that it came of, which its own may not exceed.
    estimate_before_split: Option<i64>,
    /// It has given its size as unknown, which it can do without binding to the content.
    may_be_unbound: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum State {
    /// Not yet used, so it will see the content as of its first use.
    Unbound,
    Bound {
        partition: usize,
        share: usize,
    },
    Stale,
    Weak(Box<WeakWalk>),
}

impl SpliteratorState {
    pub const UNBOUND: SpliteratorState = SpliteratorState {
        state: State::Unbound,
        traversed: false,
        tried_split: false,
        reported: None,
        inherits_size: None,
        estimate: None,
        estimate_before_split: None,
        may_be_unbound: false,
    };

    pub fn specifies(&self, call: C, step: &Step) -> bool {
        let hooked = step.args.hook.is_some();
        match self.state {
            State::Stale | State::Weak(_) => matches!(call, C::TryAdvance | C::SplitForEachRemaining) && !hooked,
            _ if call == C::HasCharacteristics => !self.tried_split && !self.traversed,
            _ if call.passes_null() => !self.tried_split,
            _ => !(hooked && self.tried_split) && (call != C::TrySplit || step.bind != step.on),
        }
    }

    /// The flags that it has reported, while it has done nothing that might change them.
    pub fn settled_flags(&self) -> Option<u32> {
        self.reported.filter(|_| !self.tried_split && !self.traversed)
    }

    pub fn has_reported(&self, flag: u32) -> bool {
        self.reported.is_some_and(|flags| flags & flag != 0)
    }

    pub fn weak_walk(&mut self) -> Option<&mut WeakWalk> {
        match &mut self.state {
            State::Weak(walk) => Some(walk),
            _ => None,
        }
    }
}

/// What a call's outcome shows of the part. `None` if the outcome has the wrong shape.
fn observation(call: C, outcome: &Outcome) -> Option<Observation<'_>> {
    match (call, outcome) {
        (C::TryAdvance, Outcome::List(visited)) if visited.len() <= 1 => {
            Some(Observation { visited, left: visited.is_empty().then_some(0) })
        }
        (C::SplitForEachRemaining, Outcome::List(visited)) => Some(Observation { visited, left: Some(0) }),
        (C::EstimateSize | C::GetExactSizeIfKnown, Outcome::Int(size)) => {
            usize::try_from(*size).ok().map(|left| Observation { visited: &[], left: Some(left) })
        }
        _ => None,
    }
}

impl JavaModel {
    fn partition_now(&self, window: &Window) -> Partition {
        Partition::new(&self.content(window), self.profile.is_ordered())
    }

    fn bound_now(&mut self, window: &Window) -> State {
        let partition_of = |(_, state): (Handle, &HandleState)| match state.role {
            Role::Spliterator(SpliteratorState { state: State::Bound { partition, .. }, .. }) => Some(partition),
            _ => None,
        };
        let in_use: Vec<usize> = self.handles.iter().filter_map(partition_of).collect();
        let partition = self.partition_now(window);
        State::Bound { partition: keep_in_unused_place(&mut self.partitions, &in_use, partition), share: 0 }
    }

    fn part(&mut self, handle: Handle) -> &mut SpliteratorState {
        match &mut self.handles[handle].role {
            Role::Spliterator(part) => part,
            _ => unreachable!("the handle is a spliterator"),
        }
    }

    /// Whether the spliterator is known to be SIZED, from its own report, its parent's, or its being a whole list's.
    fn is_sized(&self, part: &SpliteratorState, partition: &Partition) -> bool {
        let is_whole_list = self.profile.is_list() && !partition.is_split() && !self.profile.is(Word::WeaklyConsistent);
        !part.traversed && (part.has_reported(SIZED) || part.inherits_size == Some(true) || is_whole_list)
    }

    /// Whether a size that this call has returned is binding. A recording seldom has the flags, so until they are
    /// given, a sequence's spliterator is taken at its word. The drivers write one that is not SIZED as unknown.
    fn sizes_exactly(&self, part: &SpliteratorState, partition: &Partition, call: C, size: &Outcome) -> bool {
        let has_given_flags = part.reported.is_some() || part.inherits_size.is_some();
        let is_presumed = self.profile.is_sequence()
            && !has_given_flags
            && !self.profile.is_any(&[Word::WeaklyConsistent, Word::AnyIterators])
            && *size != UNKNOWN_SIZE;
        self.is_sized(part, partition) || (!part.traversed && (is_presumed || call == C::GetExactSizeIfKnown))
    }

    /// The greatest estimate that a part may give. A sequence's are left out, since the drivers rewrite them.
    fn greatest_estimate(&self, part: &SpliteratorState) -> i64 {
        part.estimate_before_split.filter(|_| !part.traversed && !self.profile.is_sequence()).unwrap_or(i64::MAX)
    }

    pub(super) fn permit_on_spliterator<'a>(
        &'a self,
        window: &Window,
        part: &'a SpliteratorState,
        call: C,
        args: &Args,
    ) -> Permitted<'a> {
        let (partition, share) = match part.state {
            State::Unbound => (std::borrow::Cow::Owned(self.partition_now(window)), 0),
            State::Bound { partition, share } => (std::borrow::Cow::Borrowed(&self.partitions[partition]), share),
            State::Weak(ref walk) => return walk.permit_visit(if call == C::TryAdvance { 1 } else { usize::MAX }),
            State::Stale => {
                // Like a stale iterator's `hasNext`, it may find nothing where its elements used to be.
                return Permitted::returns(rules::SPLIT_STALE, Outcome::List(Vec::new()))
                    .may(true, ConcurrentModification)
                    .may(true, NoSuchElement);
            }
        };
        let rest = partition.plausible_rest(share);
        let (rule, description, example) = match call {
            C::TrySplit => {
                let either = |outcome: &Outcome| matches!(outcome, Outcome::Ok | Outcome::Null);
                return Permitted::returns(rules::SPLIT, Returns::matching("a new part, or null", Outcome::Ok, either));
            }
            C::Characteristics => return self.permit_characteristics(window, rest, part),
            C::GetComparator => return self.permit_comparator(window, rest, part),
            C::HasCharacteristics => return permit_has_characteristics(part, flags_asked(args)),
            _ if call.passes_null() => return permit_null(call, !rest.is_empty()),
            _ if args.hook.is_some() => {
                return self.permit_visit(rules::SPLIT_TRAVERSAL, rest.to_vec().into(), args.hook);
            }
            C::TryAdvance => {
                (rules::SPLIT_TRAVERSAL, "its next element", Outcome::List(rest.iter().take(1).copied().collect()))
            }
            C::SplitForEachRemaining => (rules::SPLIT_TRAVERSAL, "the rest of its share", Outcome::List(rest.to_vec())),
            _ if self.sizes_exactly(part, &partition, call, &Outcome::count(rest.len())) => {
                (rules::SPLIT_SIZE, "the size of its share", Outcome::count(rest.len()))
            }
            _ => {
                let example = self.greatest_estimate(part).min(rest.len() as i64);
                (rules::SPLIT_SIZE, "an estimate that no split has raised", Outcome::Int(example))
            }
        };
        let may_not_know = call == C::GetExactSizeIfKnown && !self.is_sized(part, &partition);
        let accepts = move |outcome: &Outcome| match observation(call, outcome) {
            Some(_) if rule == rules::SPLIT_SIZE && !self.sizes_exactly(part, &partition, call, outcome) => {
                matches!(*outcome, Outcome::Int(estimate) if estimate <= self.greatest_estimate(part))
            }
            Some(observation) => partition.allows(share, observation),
            None => may_not_know && *outcome == Outcome::Int(-1),
        };
        Permitted::returns(rule, Returns::matching(description, example, accepts))
    }

    pub(super) fn follow_spliterator(&mut self, step: &Step, call: C, outcome: &Outcome) {
        let unknown_size = call == C::GetExactSizeIfKnown && *outcome == Outcome::Int(-1);
        if let (C::Characteristics, Outcome::Int(flags)) = (call, outcome) {
            self.part(step.on).reported = Some(*flags as u32);
        }
        if matches!(call, C::Characteristics | C::HasCharacteristics | C::GetComparator) || unknown_size {
            return;
        } else if call.passes_null() {
            return self.handles.remove(step.on);
        }
        if self.part(step.on).state == State::Unbound {
            let state = self.bound_now(&self.handles[step.on].window.clone());
            self.part(step.on).state = state;
        }
        let part = self.part(step.on);
        let (partition, share) = match &mut part.state {
            State::Bound { partition, share } => (*partition, *share),
            State::Weak(walk) => {
                return outcome.as_list().into_iter().flatten().for_each(|&element| _ = walk.advance(element));
            }
            _ => return self.handles.remove(step.on),
        };
        let part = part.clone();
        let left = self.partitions[partition].plausible_rest(share).len();
        if step.args.hook.is_some_and(|hook| hook.at as usize <= left) {
            self.handles.remove(step.on);
            self.follow_hook(step.args.hook, left);
        } else if call == C::TrySplit {
            (self.part(step.on).tried_split, self.part(step.on).estimate) = (true, None);
            self.handles.remove(step.bind);
            if *outcome == Outcome::Ok {
                let state = State::Bound { partition, share: self.partitions[partition].split(share) };
                let inherits_size = part.reported.map(|flags| flags & SUBSIZED != 0).or(part.inherits_size);
                let estimate_before_split = part.estimate.or(part.estimate_before_split).filter(|_| !part.traversed);
                let prefix = SpliteratorState {
                    state,
                    tried_split: true,
                    inherits_size,
                    estimate_before_split,
                    ..SpliteratorState::UNBOUND
                };
                // Splitting may change the characteristics of what is left, too.
                *self.part(step.on) =
                    SpliteratorState { state: part.state, traversed: part.traversed, ..prefix.clone() };
                let role = Role::Spliterator(prefix);
                self.handles.bind(step, HandleState { window: self.handles[step.on].window.clone(), role });
            }
        } else if let Some(observation) = observation(call, outcome) {
            let traverses = outcome.as_list().is_some();
            if traverses || self.sizes_exactly(&part, &self.partitions[partition], call, outcome) {
                self.partitions[partition].observe(share, observation);
            }
            let part = self.part(step.on);
            part.traversed |= traverses;
            if let (C::EstimateSize, Outcome::Int(estimate)) = (call, outcome) {
                part.estimate = Some(*estimate);
            }
            part.may_be_unbound = !part.traversed && *outcome == UNKNOWN_SIZE;
        }
    }

    /// Tells a spliterator of a write, and says whether it is still specified.
    pub(super) fn disturb_spliterator(
        &mut self,
        handle: Handle,
        disturbance: Disturbance,
        window_defined: bool,
    ) -> bool {
        let HandleState { window, role: Role::Spliterator(part) } = &self.handles[handle] else { return true };
        // A traversal that is IMMUTABLE though the collection changes must be walking a copy.
        if self.profile.is(Word::Snapshot) || (part.traversed && !part.tried_split && part.has_reported(IMMUTABLE)) {
            return part.state != State::Unbound;
        }
        let (len, weak) = (self.len(window), self.profile.is(Word::WeaklyConsistent));
        let left = match part.state {
            _ if !window_defined || part.tried_split || part.may_be_unbound => return false,
            State::Weak(_) | State::Stale => return true,
            // Late binding is only recommended, but failing fast cannot be defined without it.
            State::Unbound if !weak => {
                // What it reported was true of the old content.
                let is_keyed_view = window.key_range.is_some() || (window.mirrored && !self.profile.is_list());
                self.part(handle).reported = None;
                // No class promises it for a range or a reversal of its keys.
                return self.profile.is(Word::FailFast) && !is_keyed_view;
            }
            State::Unbound => self.content(window).into_owned(),
            State::Bound { partition, share } => self.partitions[partition].plausible_rest(share).to_vec(),
        };
        let visited = len - left.len();
        self.part(handle).state = if weak && window.sub_range.is_none() {
            let places = (visited..len).map(|index| self.start_in_store(window, index, index + 1));
            State::Weak(WeakWalk::new(left.into_iter().zip(places), self.profile.is_ordered(), None))
        } else if disturbance == Disturbance::Resize && self.profile.is(Word::FailFast) && !left.is_empty() {
            // Failing fast is for a traversal under way. One with nothing left is promised nothing.
            State::Stale
        } else {
            return false;
        };
        true
    }
}
