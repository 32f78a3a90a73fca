//! Calls that write to a collection or a view.

use super::arguments::{parity, permit_null};
use super::edit::{Disturbance, Edit, new_to};
use super::limits::is_offer;
use super::members::Members;
use super::query::probes;
use super::window::Window;
use super::{JavaCall as C, JavaModel, Owner, Word, algorithms, rules};
use crate::vocabulary::Exception::{EmptyStack, IndexOutOfBounds, NoSuchElement, UnsupportedOperation};
use crate::vocabulary::{Args, Elem, Exception, Outcome, Param, Permitted, Returns, Rule, Step, sort_by};

/// What a write does when no limit of the profile gets in its way.
pub(super) struct IntendedWrite {
    rule: Rule,
    result: Result<Outcome, Exception>,
    pub edit: Edit,
}

pub(super) fn does(rule: Rule, edit: Edit, outcome: Outcome) -> IntendedWrite {
    IntendedWrite { rule, result: Ok(outcome), edit }
}

/// A write that returns whether it changed the size.
pub(super) fn reports(rule: Rule, edit: Edit) -> IntendedWrite {
    let changed = edit.growth() != 0;
    does(rule, edit, Outcome::Bool(changed))
}

pub(super) fn fails(rule: Rule, exception: Exception) -> IntendedWrite {
    IntendedWrite { rule, result: Err(exception), edit: Edit::Nothing }
}

impl JavaModel {
    pub(super) fn intended_write(&self, window: &Window, call: C, args: &Args) -> IntendedWrite {
        if self.profile.has_keys()
            && let Some(write) = self.intended_keyed_write(window, call, args)
        {
            return write;
        }
        let (len, index, value) = (self.len(window), args.size(0), args.value);
        let element = |index: usize| Outcome::element(self.at(window, index));
        match call {
            C::Set | C::RemoveAt if index >= len => fails(rules::BOUNDS, IndexOutOfBounds),
            C::AddAt | C::AddAllAt | C::AddAllOfAt if index > len => fails(rules::BOUNDS, IndexOutOfBounds),
            C::Swap if index >= len || args.size(1) >= len => fails(rules::BOUNDS, IndexOutOfBounds),
            C::Copy if args.values.len() > len => fails(rules::BOUNDS, IndexOutOfBounds),
            C::Set => does(rules::SET, Edit::Set(index, value), element(index)),
            C::Swap => does(rules::REARRANGE, Edit::Swap(index, args.size(1)), Outcome::Ok),
            C::AddAt => does(rules::ADD_AT, Edit::Insert(index, value), Outcome::Ok),
            C::AddAllAt | C::AddAllOfAt => reports(rules::ADD_AT, Edit::InsertAll(index, call.elements_passed(args))),
            C::RemoveAt => does(rules::REMOVE_AT, Edit::Remove(index), element(index)),

            C::Add if self.is_set(window) && self.content(window).contains(&value) => {
                reports(rules::ADD, Edit::Nothing)
            }
            C::Add => reports(rules::ADD, Edit::Insert(len, value)),
            C::AddAll | C::AddAllOf if self.is_set(window) => {
                reports(rules::ADD, Edit::InsertAll(len, new_to(&self.content(window), &args.values)))
            }
            C::AddAll | C::AddAllOf => reports(rules::ADD, Edit::InsertAll(len, call.elements_passed(args))),
            C::RetainItself => reports(rules::REMOVE_MANY, Edit::Nothing),
            _ if call.passes_null() => fails(rules::NULL_ARGUMENT, Exception::NullPointer),

            C::Offer | C::OfferFirst | C::OfferLast if self.room(window) == 0 => {
                reports(rules::FULL_FALSE, Edit::Nothing)
            }
            C::OfferFirst => reports(rules::ADD_END, Edit::Insert(0, value)),
            C::Offer | C::OfferLast => reports(rules::ADD_END, Edit::Insert(len, value)),
            C::AddFirst | C::ListAddFirst | C::Push => does(rules::ADD_END, Edit::Insert(0, value), Outcome::Ok),
            C::AddLast | C::ListAddLast => does(rules::ADD_END, Edit::Insert(len, value), Outcome::Ok),
            C::StackPush => does(rules::ADD_END, Edit::Insert(len, value), Outcome::element(value)),

            C::Poll | C::PollFirst | C::RemoveHead | C::RemoveFirst | C::ListRemoveFirst | C::Pop if len > 0 => {
                does(rules::REMOVE_END, Edit::Remove(0), element(0))
            }
            C::PollLast | C::RemoveLast | C::ListRemoveLast | C::StackPop if len > 0 => {
                does(rules::REMOVE_END, Edit::Remove(len - 1), element(len - 1))
            }
            C::Poll | C::PollFirst | C::PollLast => does(rules::EMPTY_NULL, Edit::Nothing, Outcome::Null),
            C::RemoveHead | C::RemoveFirst | C::RemoveLast | C::ListRemoveFirst | C::ListRemoveLast | C::Pop => {
                fails(rules::EMPTY_THROWS, NoSuchElement)
            }
            C::StackPop => fails(rules::STACK_EMPTY, EmptyStack),
            _ => intended_over(&self.content(window), call, args),
        }
    }

    pub(super) fn permit_write<'a>(&'a self, window: &Window, call: C, args: &Args) -> Permitted<'a> {
        let IntendedWrite { rule, result, edit } = self.intended_write(window, call, args);
        let permitted = match result {
            _ if call.passes_null() => {
                let is_outside = call == C::AddAllNullAt && args.size(0) > self.len(window);
                permit_null(call, self.len(window) > 0).may(is_outside, IndexOutOfBounds)
            }
            Ok(outcome) if call == C::RetainItself => {
                self.tolerate_probes(Permitted::returns(rule, outcome), window, &self.content(window))
            }
            Ok(_) if call == C::Shuffle => Permitted::returns(rule, Returns::AnyOrder(self.content(window))),
            Ok(_) if self.chooses_head(window, call) => Permitted::returns(rule, self.possible_heads(window)),
            Ok(_) if is_offer(call) && self.may_decline(window) => Permitted::returns(rule, Returns::any_bool()),
            Ok(outcome) => Permitted::returns(rule, outcome),
            Err(exception) => Permitted::throws(rule, exception),
        };
        let permitted = match args.hook {
            Some(hook) => self.with_writing_hook(permitted, window, call, hook),
            None => permitted,
        };
        let permitted =
            if self.profile.has_keys() { self.limit_keyed(permitted, window, call, args, &edit) } else { permitted };
        let mut permitted = self.limit(permitted, window, call, &edit, self.stored(window, call, args));
        if call == C::Shuffle && self.forbidding(window, call).is_some() {
            // Only the shuffle that moves nothing may get past the limit.
            let unmoved = Returns::elements(self.content(window), true);
            permitted = Permitted::returns(rule, unmoved).may(true, UnsupportedOperation);
        }
        // The algorithms are free to write through a list iterator.
        let through_snapshot = call.owner() == Owner::Lists && self.profile.is(Word::Snapshot);
        self.tolerate_probes(permitted.may(through_snapshot, UnsupportedOperation), window, probes(call, args))
    }

    /// Whether an offer may return false although the profile gives it room. A full sorted queue declines the element
    /// that it would evict.
    fn may_decline(&self, window: &Window) -> bool {
        let is_full_and_sorted = self.profile.is(Word::Sorted) && self.free_places(window) == 0;
        self.room(window) > 0 && (self.profile.is(Word::Bounded) || is_full_and_sorted)
    }

    /// The arguments that a write asks the collection to hold.
    pub(super) fn stored<'a>(&self, window: &Window, call: C, args: &'a Args) -> &'a [Elem] {
        if call.call().takes(Param::Values) {
            &args.values
        } else if call.call().takes(Param::Value) && (call != C::Fill || self.len(window) > 0) {
            std::slice::from_ref(&args.value)
        } else {
            &[]
        }
    }

    pub(super) fn follow_write(&mut self, step: &Step, call: C, outcome: &Outcome) {
        let window = self.handles[step.on].window.clone();
        let effect = call.spec().effect;
        let edit = match outcome {
            Outcome::List(shuffled) => Edit::Rewrite(shuffled.clone()),
            Outcome::Bool(false) if is_offer(call) => Edit::Nothing,
            _ if self.chooses_head(&window, call) => {
                let head = self.content(&window).iter().position(|&held| Some(held) == outcome.as_element());
                head.map_or(Edit::Nothing, Edit::Remove)
            }
            _ => self.intended_write(&window, call, &step.args).edit,
        };
        if let Some(work) = self.unsure_work(&window, call, &step.args, &edit, outcome) {
            return self.make_uncertain(window, work);
        }
        let made = if outcome.returned() { &edit } else { &Edit::Nothing };
        if call.is_keyed() {
            self.apply_keyed(step, call, made);
        } else if self.may_have_made_room_unnoticed(&edit, outcome) {
            self.apply_as(step.on, Disturbance::Rebuild, made);
        } else {
            self.apply(step.on, effect, made);
        }
    }

    /// `addAll` may move to a larger array before it meets an element that it refuses, as `ArrayDeque`'s does. That is a
    /// modification, of which only an iterator with a policy owes anything.
    fn may_have_made_room_unnoticed(&self, intended: &Edit, outcome: &Outcome) -> bool {
        matches!(outcome, Outcome::Throws(thrown) if *thrown != UnsupportedOperation)
            && matches!(intended, Edit::InsertAll(_, elements) if !elements.is_empty())
            && !self.profile.is_any(&[Word::FailFast, Word::Snapshot, Word::WeaklyConsistent, Word::AnyIterators])
    }
}

/// The writes whose result depends on the whole content.
fn intended_over(content: &[Elem], call: C, args: &Args) -> IntendedWrite {
    let remove_where = |doomed: &dyn Fn(&Elem) -> bool| Edit::RemoveWhere(content.iter().map(doomed).collect());
    let remove_match = |index: Option<usize>| index.map_or(Edit::Nothing, Edit::Remove);
    let is_probe = |held: &Elem| *held == args.value;
    match call {
        C::RemoveValue => reports(rules::REMOVE_VALUE, remove_match(content.iter().position(is_probe))),
        C::RemoveFirstOccurrence => reports(rules::OCCURRENCE, remove_match(content.iter().position(is_probe))),
        C::RemoveLastOccurrence => reports(rules::OCCURRENCE, remove_match(content.iter().rposition(is_probe))),
        C::Clear => does(rules::REMOVE_MANY, remove_where(&|_| true), Outcome::Ok),
        C::RemoveIf => reports(rules::REMOVE_MANY, remove_where(&|&held| args.picks(held))),
        C::RemoveAll | C::RetainAll | C::RemoveAllOf | C::RetainAllOf => {
            let listed = Members::of(&args.values);
            reports(rules::REMOVE_MANY, remove_where(&|held| listed.has(held) == (call.ordinary() == C::RemoveAll)))
        }
        C::ReplaceAll => {
            let raised = content.iter().map(|held| held.map(|value| value.wrapping_add(1)));
            does(rules::REPLACE_ALL, Edit::Rewrite(raised.collect()), Outcome::Ok)
        }
        C::SortBy if call.word(args) == "parity" => {
            let mut sorted = content.to_vec();
            sort_by(&mut sorted, &|one, other| parity(one).cmp(&parity(other)));
            does(rules::SORT_STABLE, Edit::Rewrite(sorted), Outcome::Ok)
        }
        C::SortBy => does(rules::SORT, Edit::Rewrite(crate::vocabulary::sorted(content)), Outcome::Ok),
        C::Sort => {
            let mut sorted = crate::vocabulary::sorted(content);
            if args.word == 1 {
                sorted.reverse();
            }
            does(rules::SORT, Edit::Rewrite(sorted), Outcome::Ok)
        }
        // The outcome says what the new order is.
        C::Shuffle => does(rules::SHUFFLE, Edit::Nothing, Outcome::Ok),
        _ => does(rules::REARRANGE, algorithms::rearrangement(content.to_vec(), call, args), Outcome::Ok),
    }
}
