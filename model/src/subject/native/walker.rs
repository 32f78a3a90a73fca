//! Performs each call on an iterator.

use super::abilities::Abilities;
use super::callback::{self, count_call, visit, visited};
use super::injector::{guard_with, injected};
use super::std_traits::format_the_start;
use crate::contract::rust::{Owner, RustCall as C};
use crate::subject::guard::{self, guard};
use crate::vocabulary::{Args, Elem, Handle, Modifier, Outcome, Step};

/// Any iterator, with items read as values. Each call is made on the iterator itself, so no override is hidden.
/// `None` is for a trait that the iterator lacks.
pub(super) trait Walker {
    fn call(&mut self, call: C, args: &Args) -> Option<Outcome>;
    fn consume(self: Box<Self>, call: C, args: &Args) -> Option<Outcome>;
    /// For a method that no trait has.
    fn call_named(&mut self, step: &Step) -> Option<Outcome>;
    fn twin<'a>(&self) -> Option<Box<dyn Walker + 'a>>
    where
        Self: 'a;
}

/// What all the clones of one iterator share.
pub(super) struct Handling<'a, I: Iterator> {
    pub abilities: &'a Abilities<I>,
    pub read: &'a dyn Fn(&I::Item) -> i32,
    pub named: &'a dyn Fn(&mut I, &Step) -> Option<Outcome>,
    /// Each item that is handed out is written to.
    pub increments: bool,
}

impl<I: Iterator> Handling<'_, I> {
    fn take(&self, item: I::Item) -> i32 {
        let value = (self.read)(&item);
        if let (true, Some(increment)) = (self.increments, self.abilities.increment) {
            increment(item);
        }
        value
    }

    fn given(&self, item: Option<I::Item>) -> Outcome {
        if let Some(item) = item { Outcome::Some(self.take(item).into()) } else { Outcome::None }
    }

    fn listed(&self, parts: &[Gathered<I::Item>]) -> Outcome {
        let mut elements = Vec::new();
        for part in parts {
            for item in &part.0 {
                elements.push(Some((self.read)(item)));
            }
        }
        Outcome::List(elements)
    }
}

pub(super) struct Own<'a, I: Iterator> {
    pub iterator: I,
    pub handling: &'a Handling<'a, I>,
}

fn passes(args: &Args, value: i32) -> bool {
    visit(value);
    args.passes(Some(value))
}

fn key(args: &Args, value: i32) -> Elem {
    count_call();
    args.key(Some(value))
}

fn order(args: &Args, one: i32, other: i32) -> std::cmp::Ordering {
    key(args, one).cmp(&args.key(Some(other)))
}

fn place(index: Option<usize>) -> Outcome {
    index.map_or(Outcome::None, |index| Outcome::Some(index as i64))
}

/// The items that `collect`, `partition`, `sum` or `product` gathered.
struct Gathered<T>(Vec<T>);

impl<T> Default for Gathered<T> {
    fn default() -> Self {
        Gathered(Vec::new())
    }
}

impl<T> Extend<T> for Gathered<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            count_call();
            self.0.push(item);
        }
    }
}

impl<T> FromIterator<T> for Gathered<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut gathered = Gathered::default();
        gathered.extend(items);
        gathered
    }
}

impl<T> std::iter::Sum<T> for Gathered<T> {
    fn sum<I: Iterator<Item = T>>(items: I) -> Self {
        Gathered::from_iter(items)
    }
}

impl<T> std::iter::Product<T> for Gathered<T> {
    fn product<I: Iterator<Item = T>>(items: I) -> Self {
        Gathered::from_iter(items)
    }
}

/// The result of a call that needs items to be `Ord`.
pub enum Ordered<T> {
    Item(Option<T>),
    Other(Outcome),
}

/// Only the iterator can make items of its own type, so it is compared with its own first `count`.
pub(super) fn compare<I: Iterator<Item: Ord>>(mut iterator: I, call: C, count: usize) -> Ordered<I::Item> {
    let mut first = Vec::new();
    while let Some(item) = if first.len() < count { iterator.next() } else { None } {
        first.push(item);
    }
    Ordered::Other(match call {
        C::Min => return Ordered::Item(iterator.min()),
        C::Max => return Ordered::Item(iterator.max()),
        C::IsSorted => Outcome::Bool(iterator.is_sorted()),
        C::IterCmp => Outcome::Int(iterator.cmp(first) as i64),
        C::IterPartialCmp => super::reply::partial_order(iterator.partial_cmp(first)),
        C::IterEq => Outcome::Bool(iterator.eq(first)),
        C::Ne => Outcome::Bool(iterator.ne(first)),
        C::Lt => Outcome::Bool(iterator.lt(first)),
        C::Le => Outcome::Bool(iterator.le(first)),
        C::Gt => Outcome::Bool(iterator.gt(first)),
        _ => Outcome::Bool(iterator.ge(first)),
    })
}

impl<I: Iterator> Walker for Own<'_, I> {
    fn call(&mut self, call: C, args: &Args) -> Option<Outcome> {
        let (iterator, Handling { abilities, read: peek, .. }) = (&mut self.iterator, self.handling);
        let back = abilities.back.as_ref();
        let mut test = |item: &I::Item| passes(args, peek(item));
        let item = match call {
            C::Next => iterator.next(),
            C::NextBack => (back?.next_back)(iterator),
            C::Nth => iterator.nth(args.size(0)),
            C::NthBack => (back?.nth_back)(iterator, args.size(0)),
            C::Find => iterator.find(test),
            C::FindMap => iterator.find_map(|item| if test(&item) { Some(item) } else { None }),
            C::Rfind => (back?.rfind)(iterator, &mut test),
            C::Position => return Some(place(iterator.position(|item| test(&item)))),
            C::Rposition => return Some(place(abilities.rposition?(iterator, &mut |item| test(&item)))),
            C::Any => return Some(Outcome::Bool(iterator.any(|item| test(&item)))),
            C::All => return Some(Outcome::Bool(iterator.all(|item| test(&item)))),
            C::SizeHint => return Some(Outcome::hint(iterator.size_hint())),
            C::IterLen => return Some(Outcome::count(abilities.len?(iterator))),
            C::IterDebug => return Some(format_the_start(abilities.debug?(iterator))),
            _ => return None,
        };
        Some(self.handling.given(item))
    }

    fn call_named(&mut self, step: &Step) -> Option<Outcome> {
        (self.handling.named)(&mut self.iterator, step)
    }

    fn consume(self: Box<Self>, call: C, args: &Args) -> Option<Outcome> {
        let Own { iterator, handling } = *self;
        let Handling { abilities, read: peek, .. } = handling;
        let mut note = |item: I::Item| visit(handling.take(item));
        let key_of = |item: &I::Item| key(args, peek(item));
        let by_key = |one: &I::Item, other: &I::Item| order(args, peek(one), peek(other));
        Some(match call {
            C::IterDrop => Outcome::Ok,
            C::Count => Outcome::count(iterator.count()),
            C::IterLast => handling.given(iterator.last()),
            C::Fold | C::Rfold | C::ForEach => {
                match call {
                    C::Fold => iterator.fold((), |(), item| note(item)),
                    C::Rfold => (abilities.back.as_ref()?.rfold)(iterator, &mut note),
                    _ => iterator.for_each(note),
                }
                visited()
            }
            // The closure passes on its second argument, so each element is the accumulator once, or the result.
            C::Reduce => {
                let result = iterator.reduce(|so_far, item| {
                    visit(peek(&so_far));
                    item
                });
                if let Some(result) = result {
                    visit(peek(&result));
                }
                visited()
            }
            C::Collect => handling.listed(&[iterator.collect()]),
            C::Sum => handling.listed(&[iterator.sum()]),
            C::Product => handling.listed(&[iterator.product()]),
            C::Partition => {
                let (picked, others) = iterator.partition(|item| callback::picks(args, peek(item)));
                handling.listed(&[picked, others])
            }
            C::MinBy => handling.given(iterator.min_by(by_key)),
            C::MaxBy => handling.given(iterator.max_by(by_key)),
            C::MinByKey => handling.given(iterator.min_by_key(key_of)),
            C::MaxByKey => handling.given(iterator.max_by_key(key_of)),
            C::IsSortedBy => Outcome::Bool(iterator.is_sorted_by(|one, next| by_key(one, next).is_le())),
            C::IsSortedByKey => Outcome::Bool(iterator.is_sorted_by_key(|item| key_of(&item))),
            _ => match abilities.ordered?(iterator, call, args.size(0)) {
                Ordered::Item(item) => handling.given(item),
                Ordered::Other(outcome) => outcome,
            },
        })
    }

    fn twin<'a>(&self) -> Option<Box<dyn Walker + 'a>>
    where
        Self: 'a,
    {
        Some(Box::new(Own { iterator: self.handling.abilities.clone?(&self.iterator), ..*self }))
    }
}

/// Which optional traits and methods an iterator has.
pub(super) struct Traits {
    pub double_ended: bool,
    pub exact_size: bool,
    pub ordered: bool,
    pub clone: bool,
    pub debug: bool,
}

impl Traits {
    pub fn calls(&self) -> Vec<C> {
        let has = |call: &C| match call {
            C::Rposition => self.double_ended && self.exact_size,
            _ if call.goes_backwards() => self.double_ended,
            C::IterLen => self.exact_size,
            C::IterClone => self.clone,
            C::IterDebug => self.debug,
            C::IterAsSlice => false,
            _ if call.needs_ord() => self.ordered,
            _ => call.owner() == Owner::Iter,
        };
        C::ALL.iter().copied().filter(has).collect()
    }
}

type Live<'a> = Vec<(Handle, Box<dyn Walker + 'a>)>;

pub(super) fn perform(live: &mut Live<'_>, step: &Step, limit: usize) -> Outcome {
    let outcome = guard_with(step.injection, || dispatch(live, step, limit))
        .map_or_else(|panic| panic, |outcome| outcome.unwrap_or(Outcome::NotOffered));
    if step.injection.is_some() && outcome == injected() {
        // The panic would have unwound past the iterator too.
        return guard(|| live.retain(|(handle, _)| *handle != step.on)).err().unwrap_or(outcome);
    }
    outcome
}

fn dispatch(live: &mut Live<'_>, step: &Step, limit: usize) -> Option<Outcome> {
    let index = live.iter().position(|(handle, _)| *handle == step.on)?;
    let (iterator, args) = (&mut live[index].1, &step.args);
    let Some(call) = C::of(step.call).filter(|&call| call != C::IterAsSlice) else { return iterator.call_named(step) };
    match call {
        C::Next | C::NextBack => iterator.call(call, args),
        C::IterClone => {
            let twin = iterator.twin()?;
            live.retain(|(handle, _)| *handle != step.bind);
            live.push((step.bind, twin));
            Some(Outcome::Ok)
        }
        C::Walk | C::WalkBack => {
            let (mut walked, next) = (Vec::new(), if call == C::Walk { C::Next } else { C::NextBack });
            while let Outcome::Some(value) = iterator.call(next, args)? {
                guard::visit(&mut walked, Some(value as i32), limit);
            }
            Some(Outcome::List(walked))
        }
        C::Forget => {
            std::mem::forget(live.swap_remove(index));
            Some(Outcome::Ok)
        }
        _ => {
            callback::begin(limit);
            let outcome = if call.consumes() {
                live.swap_remove(index).1.consume(call, args)
            } else {
                iterator.call(call, args)
            }?;
            Some(if args.modifier == Some(Modifier::Logged) { visited() } else { outcome })
        }
    }
}
