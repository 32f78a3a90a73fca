//! Performs each call on an iterator.

use std::borrow::Borrow;
use std::marker::PhantomData;

use super::Element;
use super::abilities::Abilities;
use super::reply::read;
use crate::contract::rust::RustCall as C;
use crate::subject::guard::{guard, visit};
use crate::vocabulary::{Handle, Outcome, Step};

/// Any iterator, with items read as values. Each method calls the iterator's own, so no override is hidden.
/// `None` is for a trait that the iterator lacks.
pub(super) trait Walker {
    fn take(&mut self, from_back: bool, skip: Option<usize>) -> Option<Option<i32>>;
    fn size_hint(&self) -> (usize, Option<usize>);
    fn len(&self) -> Option<usize>;
    fn fold(self: Box<Self>, from_back: bool, visit: &mut dyn FnMut(i32)) -> Option<()>;
    fn last(self: Box<Self>) -> Option<i32>;
    fn count(self: Box<Self>) -> usize;
    fn twin<'a>(&self) -> Option<Box<dyn Walker + 'a>>
    where
        Self: 'a;
}

pub(super) struct Own<'a, I: Iterator, E>(I, &'a Abilities<I>, PhantomData<E>);

impl<'a, I: Iterator, E> Own<'a, I, E> {
    pub fn new(iterator: I, abilities: &'a Abilities<I>) -> Self {
        Own(iterator, abilities, PhantomData)
    }
}

impl<I: Iterator<Item: Borrow<E>>, E: Element> Walker for Own<'_, I, E> {
    fn take(&mut self, from_back: bool, skip: Option<usize>) -> Option<Option<i32>> {
        let item = match (from_back, skip) {
            (false, None) => self.0.next(),
            (false, Some(skip)) => self.0.nth(skip),
            (true, None) => (self.1.back.as_ref()?.next_back)(&mut self.0),
            (true, Some(skip)) => (self.1.back.as_ref()?.nth_back)(&mut self.0, skip),
        };
        Some(item.map(read))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }

    fn len(&self) -> Option<usize> {
        Some(self.1.len?(&self.0))
    }

    fn fold(self: Box<Self>, from_back: bool, visit: &mut dyn FnMut(i32)) -> Option<()> {
        if from_back {
            (self.1.back.as_ref()?.rfold)(self.0, &mut |item| visit(read(item)));
        } else {
            self.0.fold((), |(), item| visit(read(item)));
        }
        Some(())
    }

    fn last(self: Box<Self>) -> Option<i32> {
        self.0.last().map(read)
    }

    fn count(self: Box<Self>) -> usize {
        self.0.count()
    }

    fn twin<'a>(&self) -> Option<Box<dyn Walker + 'a>>
    where
        Self: 'a,
    {
        Some(Box::new(Own::<I, E>::new(self.1.clone?(&self.0), self.1)))
    }
}

pub(super) fn calls_of(double_ended: bool, exact_size: bool, clone: bool) -> Vec<C> {
    let groups: [(bool, &[C]); 4] = [
        (true, &[C::Next, C::SizeHint, C::Nth, C::Walk, C::Fold, C::IterLast, C::Count]),
        (double_ended, &[C::NextBack, C::NthBack, C::WalkBack, C::Rfold]),
        (exact_size, &[C::IterLen]),
        (clone, &[C::IterClone]),
    ];
    groups.into_iter().filter(|(has, _)| *has).flat_map(|(_, calls)| calls).copied().collect()
}

type Live<'a> = Vec<(Handle, Box<dyn Walker + 'a>)>;

pub(super) fn perform(live: &mut Live<'_>, call: C, step: &Step, limit: usize) -> Outcome {
    guard(|| dispatch(live, call, step, limit))
        .map_or_else(|panic| panic, |outcome| outcome.unwrap_or(Outcome::NotOffered))
}

fn dispatch(live: &mut Live<'_>, call: C, step: &Step, limit: usize) -> Option<Outcome> {
    let index = live.iter().position(|(handle, _)| *handle == step.on)?;
    let (iterator, from_back) = (&mut live[index].1, matches!(call, C::NextBack | C::NthBack | C::WalkBack | C::Rfold));
    let mut visited = Vec::new();
    let mut note = |value: i32| visit(&mut visited, Some(value), limit);
    Some(match call {
        C::Next | C::NextBack => Outcome::option(Some(iterator.take(from_back, None)?)),
        C::Nth | C::NthBack => Outcome::option(Some(iterator.take(from_back, Some(step.args.size(0)))?)),
        C::SizeHint => Outcome::hint(iterator.size_hint()),
        C::IterLen => Outcome::count(iterator.len()?),
        C::IterLast => Outcome::option(Some(live.swap_remove(index).1.last())),
        C::Count => Outcome::count(live.swap_remove(index).1.count()),
        C::IterClone => {
            let twin = iterator.twin()?;
            live.retain(|(handle, _)| *handle != step.bind);
            live.push((step.bind, twin));
            Outcome::Ok
        }
        C::Walk | C::WalkBack => {
            while let Some(value) = iterator.take(from_back, None)? {
                note(value);
            }
            Outcome::List(visited)
        }
        C::Fold | C::Rfold => {
            live.swap_remove(index).1.fold(from_back, &mut note)?;
            Outcome::List(visited)
        }
        _ => return None,
    })
}
