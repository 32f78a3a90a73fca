//! Each ported trait, implemented with its required methods and no more than its job needs.

use std::collections::{HashSet, VecDeque};
use std::rc::Rc;

use seqcheck::collection_from_list;
use seqcheck::java::{
    Action, Collection, Deque, Descending, Enumeration, Exception, JavaIterator, List, ListIterator, Object, Ported,
    Queue, RandomAccessList, Sequential, SequentialList, Set, Slots, Spliterator, Stack, Thrown, algorithms,
    characteristics, element_index, position_index,
};
use seqcheck_impls::{ArrayDeque, ArrayList, LinkedList};

use crate::{broken_rule, conforms};

type E = Option<i32>;

struct Ring<E>(VecDeque<E>);

impl<E: Clone> Slots<E> for Ring<E> {
    fn size(&self) -> usize {
        self.0.len()
    }
    fn get(&self, index: usize) -> E {
        self.0[index].clone()
    }
    fn set(&mut self, index: usize, element: E) -> Thrown<E> {
        Ok(std::mem::replace(&mut self.0[index], element))
    }
    fn insert(&mut self, index: usize, element: E) -> Thrown<()> {
        Ok(self.0.insert(index, element))
    }
    fn remove(&mut self, index: usize) -> Thrown<E> {
        Ok(self.0.remove(index).unwrap())
    }
}

/// Elements that never change.
#[derive(Clone)]
struct Fixed(Rc<[E]>);

/// A position among them.
struct Walk(Rc<[E]>, usize);

impl JavaIterator<E> for Walk {
    fn has_next(&self) -> bool {
        self.1 < self.0.len()
    }
    fn next(&mut self) -> Thrown<E> {
        let element = *self.0.get(self.1).ok_or(Exception::NoSuchElement)?;
        self.1 += 1;
        Ok(element)
    }
}

impl ListIterator<E> for Walk {
    fn previous(&mut self) -> Thrown<E> {
        self.1 = self.1.checked_sub(1).ok_or(Exception::NoSuchElement)?;
        Ok(self.0[self.1])
    }
    fn next_index(&self) -> i32 {
        self.1 as i32
    }
}

impl Enumeration<E> for Walk {
    fn has_more_elements(&self) -> bool {
        self.has_next()
    }
    fn next_element(&mut self) -> Thrown<E> {
        self.next()
    }
}

impl Spliterator<E> for Walk {
    fn try_advance(&mut self, action: Action<'_, E>) -> Thrown<bool> {
        self.next().map_or(Ok(false), |element| action(element).map(|()| true))
    }
    fn try_split(&mut self) -> Thrown<Option<Box<dyn Spliterator<E>>>> {
        Ok(None)
    }
    fn estimate_size(&mut self) -> u64 {
        (self.0.len() - self.1) as u64
    }
    fn characteristics(&self) -> u32 {
        characteristics::ORDERED | characteristics::SIZED | characteristics::SUBSIZED
    }
}

impl Collection<E> for Fixed {
    fn size(&self) -> usize {
        self.0.len()
    }
    fn iterator(&self) -> Box<dyn JavaIterator<E>> {
        Box::new(Walk(self.0.clone(), 0))
    }
    fn enumeration(&self) -> Box<dyn Enumeration<E>> {
        Box::new(Walk(self.0.clone(), 0))
    }
    fn spliterator(&self) -> Box<dyn Spliterator<E>> {
        Box::new(Walk(self.0.clone(), 0))
    }
}

#[derive(Clone)]
struct Linked(Rc<[E]>);

impl Sequential<E> for Linked {
    fn size(&self) -> usize {
        self.0.len()
    }
    fn list_iterator_at(&self, index: usize) -> Box<dyn ListIterator<E>> {
        Box::new(Walk(self.0.clone(), index))
    }
}

/// A list, a stack and a deque in one.
#[derive(Clone)]
struct Line(RandomAccessList<Ring<E>>);

fn line(content: Vec<E>) -> Line {
    Line(RandomAccessList::new(Ring(content.into())))
}

impl Collection<E> for Line {
    collection_from_list!(E);

    fn size(&self) -> usize {
        self.0.size()
    }
}

impl List<E> for Line {
    fn get(&self, index: i32) -> Thrown<E> {
        element_index(index, self.size()).and_then(|_: usize| self.0.get(index))
    }
    fn set(&self, index: i32, element: E) -> Thrown<E> {
        self.0.set(index, element)
    }
    fn add_at(&self, index: i32, element: E) -> Thrown<()> {
        position_index(index, self.size()).and_then(|_: usize| self.0.add_at(index, element))
    }
    fn remove_at(&self, index: i32) -> Thrown<E> {
        self.0.remove_at(index)
    }
    fn modification_count(&self) -> u64 {
        self.0.modification_count()
    }
}

impl Stack<E> for Line {}

impl Queue<E> for Line {
    fn offer(&self, element: E) -> Thrown<bool> {
        self.add(element)
    }
    fn poll(&self) -> Thrown<Option<E>> {
        Ok(self.remove_at(0).ok())
    }
    fn peek(&self) -> Option<E> {
        self.get(0).ok()
    }
}

impl Deque<E> for Line {
    fn offer_first(&self, element: E) -> Thrown<bool> {
        self.add_at(0, element).map(|()| true)
    }
    fn poll_last(&self) -> Thrown<Option<E>> {
        Ok(List::remove_last(self).ok())
    }
    fn peek_last(&self) -> Option<E> {
        List::get_last(self).ok()
    }
    fn descending_iterator(&self) -> Box<dyn JavaIterator<E>> {
        Box::new(Descending::new(self.list_iterator_at(self.size() as i32).unwrap()))
    }
}

#[derive(Clone)]
struct Distinct(Line);

fn distinct(content: Vec<E>) -> Distinct {
    let mut seen = HashSet::new();
    Distinct(line(content.into_iter().filter(|&element| seen.insert(element)).collect()))
}

impl Collection<E> for Distinct {
    fn size(&self) -> usize {
        self.0.size()
    }
    fn iterator(&self) -> Box<dyn JavaIterator<E>> {
        self.0.iterator()
    }
    fn add(&self, element: E) -> Thrown<bool> {
        Ok(!self.contains(&element)? && self.0.add(element)?)
    }
    fn spliterator_characteristics(&self) -> u32 {
        characteristics::DISTINCT | characteristics::ORDERED | characteristics::SIZED | characteristics::SUBSIZED
    }
}

impl Set<E> for Distinct {}

#[test]
fn the_skeletons() {
    conforms(Ported::list("nulls fail-fast", |content: Vec<E>| RandomAccessList::new(Ring(content.into()))));
    conforms(Ported::list("nulls unmodifiable", |content: Vec<E>| SequentialList::new(Linked(content.into()))));
}

#[test]
fn the_traits() {
    let copy = |original: &Line| line(original.to_array().unwrap());
    let list: Ported<Line> = Ported::list("nulls fail-fast", line).cloned_by(copy).round_trip_by(copy);
    conforms(list.also_deque().named("line"));
    conforms(Ported::list("nulls fail-fast", line).also_stack().starting_sizes(1..=5));
    conforms(Ported::queue("nulls fail-fast", line));
    conforms(Ported::deque("nulls fail-fast", line));
    conforms(Ported::set("nulls fail-fast", distinct));
    conforms(Ported::collection("nulls unmodifiable", |content: Vec<E>| Fixed(content.into())));
    conforms(Ported::iterator("nulls unmodifiable", |content: Vec<E>| Walk(content.into(), 0)));
}

#[test]
fn a_wrapper_that_lets_writes_through_is_caught() {
    let wrapper = Ported::list("nulls unmodifiable", line).backed_by(|it: &Line| Rc::new(it.clone()));
    assert_eq!(broken_rule(wrapper, "list = backing()\nlist.add(1)\nadd(2)"), "limit.unmodifiable");
}

#[test]
fn the_ready_made_collections() {
    conforms(Ported::list("nulls fail-fast", ArrayList::from_iter));
    conforms(Ported::list("nulls fail-fast", LinkedList::from_iter).also_deque());
    conforms(Ported::deque("fail-fast", ArrayDeque::from_iter));
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Letter(char);

impl Object for Letter {
    fn hash_code(&self) -> i32 {
        self.0 as i32
    }
    fn to_java_string(&self) -> String {
        self.0.to_string()
    }
}

#[test]
fn an_element_of_our_own() -> Thrown<()> {
    let list = RandomAccessList::new(vec![Letter('a'), Letter('b'), Letter('c')]);
    algorithms::rotate(&list, 1)?;
    assert_eq!(list.to_java_string()?, "[c, a, b]");
    assert_eq!(algorithms::min(&list)?, Letter('a'));
    Ok(())
}
