//! Performs each Java call on the Java-shaped traits.

use std::cell::Cell;
use std::convert::identity;
use std::rc::Rc;

use super::estimates::ExactOrUnknown;
use super::keyed::{self, Keyed};
use super::passed::Passed;
use super::{
    Action, Collection, Deque, Enumeration, Exception, JavaIterator, List, ListIterator, Queue, Set, Spliterator,
    Stack, Thrown, algorithms,
};
use crate::contract::java::{JavaCall as C, Owner, flags_asked, parity};
use crate::subject::guard::visit;
use crate::vocabulary::{Args, Elem, Hook, HookAction, Outcome, distinct};

/// The handles whose types do not depend on the subject's, so that their calls are compiled only once.
pub(super) enum Opened {
    View(Rc<dyn List<Elem>>),
    Iterator(Box<dyn JavaIterator<Elem>>),
    ListIterator(Box<dyn ListIterator<Elem>>),
    Enumeration(Box<dyn Enumeration<Elem>>),
    Spliterator(Box<dyn Spliterator<Elem>>),
    Keyed(Box<Keyed>),
}

/// A method's result as an outcome.
pub(super) trait Returned {
    fn outcome(self) -> Outcome;
}

macro_rules! returned {
    ($($type:ty => $convert:expr;)*) => {$(
        impl Returned for $type {
            #[inline]
            fn outcome(self) -> Outcome {
                ($convert)(self)
            }
        }
    )*};
}

returned! {
    () => |()| Outcome::Ok;
    bool => Outcome::Bool;
    i32 => |value: i32| Outcome::Int(value.into());
    usize => Outcome::count;
    u64 => |value: u64| Outcome::Int(value.try_into().unwrap_or(i64::MAX));
    Elem => Outcome::element;
    Option<Elem> => |element: Option<Elem>| Outcome::element(element.flatten());
    Vec<Elem> => Outcome::List;
    String => |text: String| Outcome::Text(text.into());
    Outcome => |outcome| outcome;
}

impl<T: Returned> Returned for Thrown<T> {
    #[inline]
    fn outcome(self) -> Outcome {
        self.map_or_else(Outcome::Throws, T::outcome)
    }
}

#[inline]
pub(super) fn reply(result: impl Returned) -> Outcome {
    result.outcome()
}

/// What one step gives the method that it calls.
pub(super) struct Input<'a> {
    pub args: &'a Args,
    root: Option<&'a dyn Collection<Elem>>,
    limit: usize,
    callback_runs: Cell<u32>,
    /// Where a call leaves the handle that it made.
    made: &'a Cell<Option<Opened>>,
}

impl<'a> Input<'a> {
    /// `root` is what a hook adds to.
    #[inline]
    pub fn new(
        args: &'a Args,
        root: Option<&'a dyn Collection<Elem>>,
        limit: usize,
        made: &'a Cell<Option<Opened>>,
    ) -> Self {
        Input { args, root, limit, callback_runs: Cell::new(0), made }
    }

    #[inline]
    pub fn keep(&self, opened: Opened) -> Outcome {
        self.made.set(Some(opened));
        Outcome::Ok
    }

    fn int(&self, which: usize) -> i32 {
        self.args.numbers[which] as i32
    }

    /// Runs the step's hook, if it is due. Every callback calls this first.
    pub fn hook(&self) -> Thrown<()> {
        self.callback_runs.set(self.callback_runs.get().saturating_add(1));
        match (self.args.hook.filter(|hook| hook.at == self.callback_runs.get()), self.root) {
            (Some(Hook { action: HookAction::Throw, .. }), _) => Err(Exception::Callback),
            (Some(_), Some(root)) => root.add(Some(0)).map(drop),
            _ => Ok(()),
        }
    }

    pub fn visited<E>(&self, walk: impl FnOnce(Action<'_, E>) -> Thrown<()>) -> Thrown<Vec<E>> {
        let mut visited = Vec::new();
        walk(&mut |element| {
            visit(&mut visited, element, self.limit);
            self.hook()
        })?;
        Ok(visited)
    }
}

pub(super) fn on_opened(opened: &mut Opened, call: C, input: &Input<'_>) -> Outcome {
    match (opened, call.owner()) {
        (Opened::View(view), Owner::List | Owner::Lists) => on_list(&**view, call, input),
        (Opened::View(view), Owner::Iterable | Owner::Collection | Owner::Collections) => {
            on_collection(&**view, call, input)
        }
        (Opened::Iterator(iterator), _) => iterator.perform(call, input, identity),
        (Opened::ListIterator(iterator), _) => iterator.perform(call, input, identity),
        (Opened::Enumeration(elements), _) if call == C::HasMoreElements => reply(elements.has_more_elements()),
        (Opened::Enumeration(elements), Owner::Enumeration) => reply(elements.next_element()),
        (Opened::Spliterator(spliterator), Owner::Spliterator) => on_spliterator(&mut **spliterator, call, input),
        (Opened::Keyed(keyed), _) => keyed.perform(call, input),
        _ => Outcome::NotOffered,
    }
}

/// Whether the traits have a way to make the call. Rust's types rule out a null collection or callback, an array that
/// is shared or of another type, a comparison with another kind of object, and a path for an argument of one class.
pub(super) fn can_express(call: C) -> bool {
    let compares_kinds = matches!(call, C::SetEqualsList | C::EqualsOf | C::SetEqualsOf | C::EqualsObject);
    let misuses_array = matches!(call, C::ToArrayOverwritten | C::ToArrayOfStrings);
    !(call.passes_null() || compares_kinds || misuses_array || call.is_only_for_jvm()) && keyed::can_express(call)
}

pub(super) fn on_collection(it: &dyn Collection<Elem>, call: C, input: &Input<'_>) -> Outcome {
    let Args { value, values, .. } = input.args;
    match call {
        C::Iterator => input.keep(Opened::Iterator(it.iterator())),
        // Only a view of a list gets here with this call.
        C::Spliterator => input.keep(Opened::Spliterator(ExactOrUnknown::wrap(it.spliterator(), true))),
        C::Enumeration => input.keep(Opened::Enumeration(it.enumeration())),
        C::Size => reply(it.size()),
        C::IsEmpty => reply(it.is_empty()),
        C::ToArray => reply(it.to_array()),
        C::ToArrayOf => reply(it.to_array_in(vec![Some(-1); input.args.size(0)])),
        C::ToString => reply(it.to_java_string()),
        C::Add => reply(it.add(*value)),
        C::AddAll => reply(it.add_all(values)),
        C::Clear => reply(it.clear()),
        C::Contains => reply(it.contains(value)),
        C::ContainsAll => reply(it.contains_all(values)),
        C::RemoveValue => reply(it.remove_value(value)),
        C::RemoveAll => reply(it.remove_all(values)),
        C::RetainAll => reply(it.retain_all(values)),
        C::RemoveIf => reply(it.remove_if(&mut |&element| input.hook().map(|()| input.args.picks(element)))),
        C::ForEach => reply(input.visited(|action| it.for_each(action))),
        C::StreamForEachOrdered => reply(input.visited(|action| algorithms::stream_for_each_ordered(it, action))),
        C::StreamForEach => reply(input.visited(|action| algorithms::stream_for_each(it, action))),
        C::Stream => reply(input.visited(|action| it.stream().for_each_remaining(action))),
        C::ToArrayBy => reply(it.to_array_by(&mut |length| vec![None; length])),
        C::AddAllOf => reply(it.add_all_of(&Passed::to(call, input.args))),
        C::ContainsAllOf => reply(it.contains_all_of(&Passed::to(call, input.args))),
        C::RemoveAllOf => reply(it.remove_all_of(&Passed::to(call, input.args))),
        C::RetainAllOf => reply(it.retain_all_of(&Passed::to(call, input.args))),
        C::ContainsItself => reply(it.contains_all_of(it)),
        C::RetainItself => reply(it.retain_all_of(it)),
        C::Min => reply(algorithms::min(it)),
        C::Max => reply(algorithms::max(it)),
        C::Frequency => reply(algorithms::frequency(it, value)),
        C::Disjoint => reply(algorithms::disjoint(it, values)),
        _ => Outcome::NotOffered,
    }
}

pub(super) fn on_list(it: &dyn List<Elem>, call: C, input: &Input<'_>) -> Outcome {
    let (Args { value, values, word, .. }, index) = (input.args, input.int(0));
    match call {
        C::Get => reply(it.get(index)),
        C::Set => reply(it.set(index, *value)),
        C::AddAt => reply(it.add_at(index, *value)),
        C::RemoveAt => reply(it.remove_at(index)),
        C::AddAllAt => reply(it.add_all_at(index, values)),
        C::IndexOf => reply(it.index_of(value)),
        C::LastIndexOf => reply(it.last_index_of(value)),
        C::ListIterator => input.keep(Opened::ListIterator(it.list_iterator())),
        C::ListIteratorAt => reply(it.list_iterator_at(index).map(|made| input.keep(Opened::ListIterator(made)))),
        C::SubList => reply(it.sub_list(index, input.int(1)).map(|made| input.keep(Opened::View(made)))),
        C::Reversed => input.keep(Opened::View(it.reversed())),
        C::ReplaceAll => {
            reply(it.replace_all(&mut |element| input.hook().map(|()| element.map(|value| value.wrapping_add(1)))))
        }
        C::Sort => {
            reply(it.sort(&mut |one, other| {
                input.hook().map(|()| if *word == 0 { one.cmp(other) } else { other.cmp(one) })
            }))
        }
        C::SortBy if call.word(input.args) == "null" => reply(it.sort_naturally()),
        C::SortBy => reply(it.sort(&mut |one, other| Ok(parity(one).cmp(&parity(other))))),
        C::AddAllOfAt => reply(it.add_all_of_at(index, &Passed::to(call, input.args))),
        C::Equals => reply(it.equals(values)),
        C::HashCode => reply(it.hash_code()),
        C::ListGetFirst => reply(it.get_first()),
        C::ListGetLast => reply(it.get_last()),
        C::ListAddFirst => reply(it.add_first(*value)),
        C::ListAddLast => reply(it.add_last(*value)),
        C::ListRemoveFirst => reply(it.remove_first()),
        C::ListRemoveLast => reply(it.remove_last()),
        C::Reverse => reply(algorithms::reverse(it)),
        C::Swap => reply(algorithms::swap(it, index, input.int(1))),
        C::Rotate => reply(algorithms::rotate(it, index)),
        C::Fill => reply(algorithms::fill(it, *value)),
        C::Copy => reply(algorithms::copy(it, values)),
        C::Shuffle => reply(algorithms::shuffle(it, index.into()).and_then(|()| it.to_array())),
        C::BinarySearch => reply(algorithms::binary_search(it, value)),
        C::IndexOfSubList => reply(algorithms::index_of_sub_list(it, values)),
        C::LastIndexOfSubList => reply(algorithms::last_index_of_sub_list(it, values)),
        _ => Outcome::NotOffered,
    }
}

pub(super) fn on_set(it: &dyn Set<Elem>, call: C, args: &Args) -> Outcome {
    match call {
        C::SetEquals => reply(it.equals_set(&distinct(args.values.clone()))),
        C::SetHashCode => reply(it.hash_code()),
        _ => Outcome::NotOffered,
    }
}

pub(super) fn on_queue(it: &dyn Queue<Elem>, call: C, args: &Args) -> Outcome {
    match call {
        C::Offer => reply(it.offer(args.value)),
        C::Poll => reply(it.poll()),
        C::Peek => reply(it.peek()),
        C::Element => reply(it.element()),
        C::RemoveHead => reply(it.remove_head()),
        _ => Outcome::NotOffered,
    }
}

pub(super) fn on_deque(it: &dyn Deque<Elem>, call: C, input: &Input<'_>) -> Outcome {
    let value = input.args.value;
    match call {
        C::AddFirst => reply(it.add_first(value)),
        C::AddLast => reply(it.add_last(value)),
        C::OfferFirst => reply(it.offer_first(value)),
        C::OfferLast => reply(it.offer_last(value)),
        C::RemoveFirst => reply(it.remove_first()),
        C::RemoveLast => reply(it.remove_last()),
        C::PollFirst => reply(it.poll_first()),
        C::PollLast => reply(it.poll_last()),
        C::GetFirst => reply(it.get_first()),
        C::GetLast => reply(it.get_last()),
        C::PeekFirst => reply(it.peek_first()),
        C::PeekLast => reply(it.peek_last()),
        C::Push => reply(it.push(value)),
        C::Pop => reply(it.pop()),
        C::RemoveFirstOccurrence => reply(it.remove_first_occurrence(&value)),
        C::RemoveLastOccurrence => reply(it.remove_last_occurrence(&value)),
        C::DescendingIterator => input.keep(Opened::Iterator(it.descending_iterator())),
        _ => Outcome::NotOffered,
    }
}

pub(super) fn on_stack(it: &dyn Stack<Elem>, call: C, args: &Args) -> Outcome {
    match call {
        C::StackPush => reply(it.push(args.value)),
        C::StackPop => reply(it.pop()),
        C::StackPeek => reply(it.peek()),
        C::StackEmpty => reply(it.empty()),
        C::StackSearch => reply(it.search(&args.value)),
        _ => Outcome::NotOffered,
    }
}

/// An interface of iterators.
pub(super) trait Performs {
    /// `take` is given the outcome in the arm that knows its type, where a comparison with it is cheap.
    fn perform<R>(&mut self, call: C, input: &Input<'_>, take: impl FnOnce(Outcome) -> R) -> R;
}

impl Performs for dyn JavaIterator<Elem> {
    #[inline(always)]
    fn perform<R>(&mut self, call: C, input: &Input<'_>, take: impl FnOnce(Outcome) -> R) -> R {
        match call {
            C::HasNext => take(reply(self.has_next())),
            C::Next => take(reply(self.next())),
            C::IteratorRemove => take(reply(self.remove())),
            C::ForEachRemaining => take(reply(input.visited(|action| self.for_each_remaining(action)))),
            _ => take(Outcome::NotOffered),
        }
    }
}

impl Performs for dyn ListIterator<Elem> {
    #[inline(always)]
    fn perform<R>(&mut self, call: C, input: &Input<'_>, take: impl FnOnce(Outcome) -> R) -> R {
        match call {
            // Iterator's commonest calls are repeated here, to save a second choice.
            C::HasNext => take(reply(self.has_next())),
            C::Next => take(reply(self.next())),
            C::IteratorRemove => take(reply(self.remove())),
            C::HasPrevious => take(reply(self.has_previous())),
            C::Previous => take(reply(self.previous())),
            C::NextIndex => take(reply(self.next_index())),
            C::PreviousIndex => take(reply(self.previous_index())),
            C::IteratorSet => take(reply(self.set(input.args.value))),
            C::IteratorAdd => take(reply(self.add(input.args.value))),
            _ => (self as &mut dyn JavaIterator<Elem>).perform(call, input, take),
        }
    }
}

fn on_spliterator(it: &mut dyn Spliterator<Elem>, call: C, input: &Input<'_>) -> Outcome {
    match call {
        C::TryAdvance => {
            let mut advanced = false;
            match input.visited(|action| it.try_advance(action).map(|result| advanced = result)) {
                Ok(visited) if advanced == visited.is_empty() => {
                    reply(format!("returned {advanced} after visiting {}", Outcome::List(visited)))
                }
                visited => reply(visited),
            }
        }
        C::TrySplit => {
            reply(it.try_split().map(|part| part.map_or(Outcome::Null, |part| input.keep(Opened::Spliterator(part)))))
        }
        C::SplitForEachRemaining => reply(input.visited(|action| it.for_each_remaining(action))),
        C::EstimateSize => reply(it.estimate_size()),
        C::GetExactSizeIfKnown => it.exact_size_if_known().map_or(reply(-1), reply),
        C::Characteristics => reply(it.characteristics() as i32),
        C::HasCharacteristics => reply(it.has_characteristics(flags_asked(input.args))),
        C::GetComparator => reply(it.comparator().map(|()| Outcome::Null)),
        _ => Outcome::NotOffered,
    }
}
