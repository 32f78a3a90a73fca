//! Performs each Java call on the Java-shaped traits.

use std::cell::Cell;
use std::rc::Rc;

use super::{
    Action, Collection, Deque, Enumeration, Exception, JavaIterator, List, ListIterator, Queue, Set, Spliterator,
    Stack, Thrown, algorithms,
};
use crate::guard::visit;
use crate::java::{JavaCall as C, Owner};
use crate::{Args, Call, Elem, Hook, HookAction, Outcome, ROOT, Step};

type Cast<T, Interface> = Option<for<'a> fn(&'a T) -> &'a Interface>;
type Make<T, Made> = Option<fn(&T) -> Made>;

/// The traits that a subject's type is tested through.
pub(super) struct Interfaces<T> {
    pub iterator: fn(&T) -> Box<dyn JavaIterator<Elem>>,
    pub collection: Cast<T, dyn Collection<Elem>>,
    pub list: Cast<T, dyn List<Elem>>,
    pub set: Cast<T, dyn Set<Elem>>,
    pub queue: Cast<T, dyn Queue<Elem>>,
    pub deque: Cast<T, dyn Deque<Elem>>,
    pub stack: Cast<T, dyn Stack<Elem>>,
    pub clone: Make<T, T>,
    pub round_trip: Make<T, T>,
    pub backing: Make<T, Rc<dyn List<Elem>>>,
}

impl<T: 'static> Interfaces<T> {
    pub fn of_iterable(iterator: fn(&T) -> Box<dyn JavaIterator<Elem>>) -> Self {
        Interfaces {
            iterator,
            collection: None,
            list: None,
            set: None,
            queue: None,
            deque: None,
            stack: None,
            clone: None,
            round_trip: None,
            backing: None,
        }
    }

    pub fn of_collection() -> Self
    where
        T: Collection<Elem>,
    {
        Interfaces { collection: Some(|it| it), ..Self::of_iterable(T::iterator) }
    }
}

pub(super) enum Held<T> {
    Whole(T),
    View(Rc<dyn List<Elem>>),
    Iterator(Box<dyn JavaIterator<Elem>>),
    ListIterator(Box<dyn ListIterator<Elem>>),
    Enumeration(Box<dyn Enumeration<Elem>>),
    Spliterator(Box<dyn Spliterator<Elem>>),
}

enum Reply<T> {
    Outcome(Outcome),
    Handle(Held<T>),
}

/// A method's result as an outcome.
trait Returned {
    fn outcome(self) -> Outcome;
}

macro_rules! returned {
    ($($type:ty => $convert:expr;)*) => {$(
        impl Returned for $type {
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

fn reply<T>(result: impl Returned) -> Thrown<Reply<T>> {
    Ok(Reply::Outcome(result.outcome()))
}

fn handle<T>(held: Held<T>) -> Thrown<Reply<T>> {
    Ok(Reply::Handle(held))
}

/// What one step gives the method that it calls.
struct Input<'a> {
    args: &'a Args,
    root: Option<&'a dyn Collection<Elem>>,
    limit: usize,
    callback_runs: Cell<u32>,
}

impl Input<'_> {
    fn int(&self, which: usize) -> i32 {
        self.args.numbers[which] as i32
    }

    /// Every callback starts with this.
    fn hook(&self) -> Thrown<()> {
        self.callback_runs.set(self.callback_runs.get().saturating_add(1));
        match (self.args.hook.filter(|hook| hook.at == self.callback_runs.get()), self.root) {
            (Some(Hook { action: HookAction::Throw, .. }), _) => Err(Exception::Callback),
            (Some(_), Some(root)) => root.add(Some(0)).map(drop),
            _ => Ok(()),
        }
    }

    fn visited(&self, walk: impl FnOnce(Action<'_, Elem>) -> Thrown<()>) -> Thrown<Vec<Elem>> {
        let mut visited = Vec::new();
        walk(&mut |element| {
            visit(&mut visited, element, self.limit);
            self.hook()
        })?;
        Ok(visited)
    }
}

/// The handles of one case.
pub(super) struct Session<'a, T> {
    interfaces: &'a Interfaces<T>,
    handles: Vec<Option<Held<T>>>,
    limit: usize,
}

impl<'a, T> Session<'a, T> {
    pub fn new(interfaces: &'a Interfaces<T>, root: Held<T>, limit: usize) -> Self {
        let mut handles = Vec::with_capacity(4);
        handles.push(Some(root));
        Session { interfaces, handles, limit }
    }

    pub fn into_handles(self) -> impl DoubleEndedIterator<Item = Held<T>> {
        self.handles.into_iter().flatten()
    }

    pub fn perform(&mut self, step: &Step) -> Outcome {
        match self.dispatch(step) {
            None => Outcome::NotOffered,
            Some(Err(exception)) => Outcome::Throws(exception),
            Some(Ok(Reply::Outcome(outcome))) => outcome,
            Some(Ok(Reply::Handle(held))) => {
                let slot = usize::from(step.bind);
                self.handles.resize_with(self.handles.len().max(slot + 1), || None);
                self.handles[slot] = Some(held);
                Outcome::Ok
            }
        }
    }

    fn dispatch(&mut self, step: &Step) -> Option<Thrown<Reply<T>>> {
        let (Call::Java(call), has) = (step.call, self.interfaces) else { return None };
        let ([Some(Held::Whole(root))], others) = self.handles.split_at_mut(1) else { return None };
        let (root, args) = (&*root, &step.args);
        let input = &Input {
            args,
            root: has.collection.map(|cast| cast(root)),
            limit: self.limit,
            callback_runs: Cell::new(0),
        };
        if step.on == ROOT {
            return on_whole(root, has, call, input);
        }
        Some(match (others.get_mut(usize::from(step.on) - 1)?.as_mut()?, call.owner()) {
            (Held::Whole(copy), _) => return on_whole(copy, has, call, input),
            (Held::View(view), Owner::List | Owner::Lists) => on_list(&**view, call, input),
            (Held::View(view), Owner::Iterable | Owner::Collection | Owner::Collections) => {
                on_collection(&**view, call, input)
            }
            (Held::Iterator(iterator), Owner::Iterator) => on_iterator(&mut **iterator, call, input),
            (Held::ListIterator(iterator), Owner::Iterator) => on_iterator(&mut **iterator, call, input),
            (Held::ListIterator(iterator), Owner::ListIterator) => on_list_iterator(&mut **iterator, call, args),
            (Held::Enumeration(elements), _) if call == C::HasMoreElements => reply(elements.has_more_elements()),
            (Held::Enumeration(elements), Owner::Enumeration) => elements.next_element().and_then(reply),
            (Held::Spliterator(spliterator), Owner::Spliterator) => on_spliterator(&mut **spliterator, call, input),
            _ => return None,
        })
    }
}

fn on_whole<T>(whole: &T, has: &Interfaces<T>, call: C, input: &Input<'_>) -> Option<Thrown<Reply<T>>> {
    Some(match call.owner() {
        Owner::Iterable => handle(Held::Iterator((has.iterator)(whole))),
        Owner::Collection | Owner::Collections => on_collection(has.collection?(whole), call, input),
        Owner::List | Owner::Lists => on_list(has.list?(whole), call, input),
        Owner::Set => on_set(has.set?(whole), call, input.args),
        Owner::Queue => on_queue(has.queue?(whole), call, input.args),
        Owner::Deque => on_deque(has.deque?(whole), call, input.args),
        Owner::Stack => on_stack(has.stack?(whole), call, input.args),
        Owner::Object if call == C::Clone => handle(Held::Whole(has.clone?(whole))),
        Owner::Object => handle(Held::Whole(has.round_trip?(whole))),
        Owner::Wrapper => handle(Held::View(has.backing?(whole))),
        _ => return None,
    })
}

fn on_collection<T>(it: &dyn Collection<Elem>, call: C, input: &Input<'_>) -> Thrown<Reply<T>> {
    let Args { value, values, .. } = input.args;
    match call {
        C::Iterator => handle(Held::Iterator(it.iterator())),
        C::Spliterator => handle(Held::Spliterator(it.spliterator())),
        C::Enumeration => handle(Held::Enumeration(it.enumeration())),
        C::Size => reply(it.size()),
        C::IsEmpty => reply(it.is_empty()),
        C::ToArray => reply(it.to_array()?),
        C::ToArrayOf => reply(it.to_array_in(vec![Some(-1); input.args.size(0)])?),
        C::ToString => reply(it.to_java_string()?),
        C::Add => reply(it.add(*value)?),
        C::AddAll => reply(it.add_all(values)?),
        C::Clear => reply(it.clear()?),
        C::Contains => reply(it.contains(value)?),
        C::ContainsAll => reply(it.contains_all(values)?),
        C::RemoveValue => reply(it.remove_value(value)?),
        C::RemoveAll => reply(it.remove_all(values)?),
        C::RetainAll => reply(it.retain_all(values)?),
        C::RemoveIf => reply(it.remove_if(&mut |&element| input.hook().map(|()| input.args.picks(element)))?),
        C::ForEach => reply(input.visited(|action| it.for_each(action))?),
        C::StreamForEachOrdered => reply(input.visited(|action| algorithms::stream_for_each_ordered(it, action))?),
        C::StreamForEach => reply(input.visited(|action| algorithms::stream_for_each(it, action))?),
        C::Min => reply(algorithms::min(it)?),
        C::Max => reply(algorithms::max(it)?),
        C::Frequency => reply(algorithms::frequency(it, value)?),
        C::Disjoint => reply(algorithms::disjoint(it, values)?),
        _ => reply(Outcome::NotOffered),
    }
}

fn on_list<T>(it: &dyn List<Elem>, call: C, input: &Input<'_>) -> Thrown<Reply<T>> {
    let (Args { value, values, word, .. }, index) = (input.args, input.int(0));
    match call {
        C::Get => reply(it.get(index)?),
        C::Set => reply(it.set(index, *value)?),
        C::AddAt => reply(it.add_at(index, *value)?),
        C::RemoveAt => reply(it.remove_at(index)?),
        C::AddAllAt => reply(it.add_all_at(index, values)?),
        C::IndexOf => reply(it.index_of(value)?),
        C::LastIndexOf => reply(it.last_index_of(value)?),
        C::ListIterator => handle(Held::ListIterator(it.list_iterator())),
        C::ListIteratorAt => handle(Held::ListIterator(it.list_iterator_at(index)?)),
        C::SubList => handle(Held::View(it.sub_list(index, input.int(1))?)),
        C::Reversed => handle(Held::View(it.reversed())),
        C::ReplaceAll => {
            reply(it.replace_all(&mut |element| input.hook().map(|()| element.map(|value| value.wrapping_add(1))))?)
        }
        C::Sort => {
            reply(it.sort(&mut |one, other| {
                input.hook().map(|()| if *word == 0 { one.cmp(other) } else { other.cmp(one) })
            })?)
        }
        C::Equals => reply(it.equals(values)?),
        C::HashCode => reply(it.hash_code()?),
        C::ListGetFirst => reply(it.get_first()?),
        C::ListGetLast => reply(it.get_last()?),
        C::ListAddFirst => reply(it.add_first(*value)?),
        C::ListAddLast => reply(it.add_last(*value)?),
        C::ListRemoveFirst => reply(it.remove_first()?),
        C::ListRemoveLast => reply(it.remove_last()?),
        C::Reverse => reply(algorithms::reverse(it)?),
        C::Swap => reply(algorithms::swap(it, index, input.int(1))?),
        C::Rotate => reply(algorithms::rotate(it, index)?),
        C::Fill => reply(algorithms::fill(it, *value)?),
        C::Copy => reply(algorithms::copy(it, values)?),
        C::Shuffle => reply(algorithms::shuffle(it, index.into()).and_then(|()| it.to_array())?),
        C::BinarySearch => reply(algorithms::binary_search(it, value)?),
        C::IndexOfSubList => reply(algorithms::index_of_sub_list(it, values)?),
        C::LastIndexOfSubList => reply(algorithms::last_index_of_sub_list(it, values)?),
        _ => reply(Outcome::NotOffered),
    }
}

fn on_set<T>(it: &dyn Set<Elem>, call: C, args: &Args) -> Thrown<Reply<T>> {
    match call {
        C::SetEquals => {
            reply(it.equals_set(&Vec::from_iter(std::collections::BTreeSet::from_iter(args.values.clone())))?)
        }
        C::SetHashCode => reply(it.hash_code()?),
        _ => reply(Outcome::NotOffered),
    }
}

fn on_queue<T>(it: &dyn Queue<Elem>, call: C, args: &Args) -> Thrown<Reply<T>> {
    match call {
        C::Offer => reply(it.offer(args.value)?),
        C::Poll => reply(it.poll()?),
        C::Peek => reply(it.peek()),
        C::Element => reply(it.element()?),
        C::RemoveHead => reply(it.remove_head()?),
        _ => reply(Outcome::NotOffered),
    }
}

fn on_deque<T>(it: &dyn Deque<Elem>, call: C, &Args { value, .. }: &Args) -> Thrown<Reply<T>> {
    match call {
        C::AddFirst => reply(it.add_first(value)?),
        C::AddLast => reply(it.add_last(value)?),
        C::OfferFirst => reply(it.offer_first(value)?),
        C::OfferLast => reply(it.offer_last(value)?),
        C::RemoveFirst => reply(it.remove_first()?),
        C::RemoveLast => reply(it.remove_last()?),
        C::PollFirst => reply(it.poll_first()?),
        C::PollLast => reply(it.poll_last()?),
        C::GetFirst => reply(it.get_first()?),
        C::GetLast => reply(it.get_last()?),
        C::PeekFirst => reply(it.peek_first()),
        C::PeekLast => reply(it.peek_last()),
        C::Push => reply(it.push(value)?),
        C::Pop => reply(it.pop()?),
        C::RemoveFirstOccurrence => reply(it.remove_first_occurrence(&value)?),
        C::RemoveLastOccurrence => reply(it.remove_last_occurrence(&value)?),
        C::DescendingIterator => handle(Held::Iterator(it.descending_iterator())),
        _ => reply(Outcome::NotOffered),
    }
}

fn on_stack<T>(it: &dyn Stack<Elem>, call: C, args: &Args) -> Thrown<Reply<T>> {
    match call {
        C::StackPush => reply(it.push(args.value)?),
        C::StackPop => reply(it.pop()?),
        C::StackPeek => reply(it.peek()?),
        C::StackEmpty => reply(it.empty()),
        C::StackSearch => reply(it.search(&args.value)?),
        _ => reply(Outcome::NotOffered),
    }
}

fn on_iterator<T>(it: &mut dyn JavaIterator<Elem>, call: C, input: &Input<'_>) -> Thrown<Reply<T>> {
    match call {
        C::HasNext => reply(it.has_next()),
        C::Next => reply(it.next()?),
        C::IteratorRemove => reply(it.remove()?),
        C::ForEachRemaining => reply(input.visited(|action| it.for_each_remaining(action))?),
        _ => reply(Outcome::NotOffered),
    }
}

fn on_list_iterator<T>(it: &mut dyn ListIterator<Elem>, call: C, args: &Args) -> Thrown<Reply<T>> {
    match call {
        C::HasPrevious => reply(it.has_previous()),
        C::Previous => reply(it.previous()?),
        C::NextIndex => reply(it.next_index()),
        C::PreviousIndex => reply(it.previous_index()),
        C::IteratorSet => reply(it.set(args.value)?),
        C::IteratorAdd => reply(it.add(args.value)?),
        _ => reply(Outcome::NotOffered),
    }
}

fn on_spliterator<T>(it: &mut dyn Spliterator<Elem>, call: C, input: &Input<'_>) -> Thrown<Reply<T>> {
    match call {
        C::TryAdvance => {
            let mut advanced = false;
            let visited = input.visited(|action| it.try_advance(action).map(|result| advanced = result))?;
            if advanced == visited.is_empty() {
                return reply(format!("returned {advanced} after visiting {}", Outcome::List(visited)));
            }
            reply(visited)
        }
        C::TrySplit => it.try_split()?.map_or(reply(Outcome::Null), |part| handle(Held::Spliterator(part))),
        C::SplitForEachRemaining => reply(input.visited(|action| it.for_each_remaining(action))?),
        C::EstimateSize => reply(it.estimate_size()),
        C::GetExactSizeIfKnown => it.exact_size_if_known().map_or(reply(-1), reply),
        C::Characteristics => reply(it.characteristics() as i32),
        C::GetComparator => it.comparator().and(reply(Outcome::Null)),
        _ => reply(Outcome::NotOffered),
    }
}
