//! The algorithms of `java.util.Collections`, and stream traversal, over any list or collection.

use std::cmp::Ordering;

use super::derived::derived;
use super::{Action, Collection, Comparator, Exception, List, Object, Spliterator, Thrown};

/// Writes `elements` over the start of the list.
pub(super) fn overwrite<E: Object>(list: &dyn List<E>, elements: impl IntoIterator<Item = E>) -> Thrown<()> {
    if list.is_random_access() {
        return (0..).zip(elements).try_for_each(|(index, element)| list.set(index, element).map(drop));
    }
    let mut iterator = list.list_iterator();
    elements.into_iter().try_for_each(|element| iterator.next().and_then(|_| iterator.set(element)))
}

/// The elements in order, sorted by `comparator`, with equal ones left in order.
pub fn sorted<E>(elements: Vec<E>, comparator: Comparator<'_, E>) -> Thrown<Vec<E>> {
    super::list::merge_sort(elements, comparator)
}

/// Reverses the list, with one iterator from each end.
pub fn reverse<E: Object>(list: &dyn List<E>) -> Thrown<()> {
    derived("algorithms::reverse");
    let (mut front, mut back) = (list.list_iterator(), list.list_iterator_at(list.size() as i32)?);
    for _ in 0..list.size() / 2 {
        let (early, late) = (front.next()?, back.previous()?);
        front.set(late)?;
        back.set(early)?;
    }
    Ok(())
}

/// Exchanges two elements.
pub fn swap<E: Object>(list: &dyn List<E>, one: i32, other: i32) -> Thrown<()> {
    derived("algorithms::swap");
    list.set(one, list.set(other, list.get(one)?)?).map(drop)
}

/// Moves each element `distance` places towards the end, wrapping around.
pub fn rotate<E: Object>(list: &dyn List<E>, distance: i32) -> Thrown<()> {
    derived("algorithms::rotate");
    let elements = list.to_array()?;
    let size = elements.len() as i32;
    let Some(shift) = distance.checked_rem_euclid(size) else { return Ok(()) };
    overwrite(list, (0..size).map(|index| elements[(index - shift).rem_euclid(size) as usize].clone()))
}

/// Replaces every element with `element`.
pub fn fill<E: Object>(list: &dyn List<E>, element: E) -> Thrown<()> {
    derived("algorithms::fill");
    overwrite(list, std::iter::repeat_n(element, list.size()))
}

/// Writes `source` over the start of the list, which must be long enough.
pub fn copy<E: Object>(list: &dyn List<E>, source: &[E]) -> Thrown<()> {
    derived("algorithms::copy");
    if source.len() > list.size() { Err(Exception::IndexOutOfBounds) } else { overwrite(list, source.iter().cloned()) }
}

/// Shuffles into the order that Java gives with `new Random(seed)`.
pub fn shuffle<E: Object>(list: &dyn List<E>, seed: i64) -> Thrown<()> {
    derived("algorithms::shuffle");
    let (mut elements, mut random) = (list.to_array()?, JavaRandom::new(seed));
    for last in (1..elements.len()).rev() {
        elements.swap(last, random.below(last as u64 + 1) as usize);
    }
    overwrite(list, elements)
}

/// The 48-bit linear congruential generator that `java.util.Random` is specified to be.
struct JavaRandom(u64);

impl JavaRandom {
    const MULTIPLIER: u64 = 0x5_DEEC_E66D;

    fn new(seed: i64) -> Self {
        JavaRandom(seed as u64 ^ Self::MULTIPLIER)
    }

    fn below(&mut self, bound: u64) -> u64 {
        loop {
            self.0 = self.0.wrapping_mul(Self::MULTIPLIER).wrapping_add(11) % (1 << 48);
            let draw = self.0 >> 17;
            if bound.is_power_of_two() {
                return (bound * draw) >> 31;
            } else if draw / bound < (1 << 31) / bound {
                return draw % bound;
            }
        }
    }
}

/// In a sorted list, the index of a match; or -1 minus the place where one would go.
pub fn binary_search<E: Object + Ord>(list: &dyn List<E>, probe: &E) -> Thrown<i32> {
    derived("algorithms::binary_search");
    let mut candidates = 0..list.size() as i32;
    while !candidates.is_empty() {
        let middle = candidates.start + (candidates.len() as i32 - 1) / 2;
        match list.get(middle)?.cmp(probe) {
            Ordering::Less => candidates.start = middle + 1,
            Ordering::Greater => candidates.end = middle,
            Ordering::Equal => return Ok(middle),
        }
    }
    Ok(-1 - candidates.start)
}

fn iterated<E: Object>(collection: &dyn Collection<E>, algorithm: &'static str) -> Thrown<Vec<E>> {
    derived(algorithm);
    let mut elements = Vec::new();
    super::collection::walk(collection.iterator(), collection.size(), |_, element| {
        elements.push(element);
        Ok(false)
    })?;
    Ok(elements)
}

/// The least element, which must exist.
pub fn min<E: Object + Ord>(collection: &dyn Collection<E>) -> Thrown<E> {
    iterated(collection, "algorithms::min")?.into_iter().min().ok_or(Exception::NoSuchElement)
}

/// The greatest element, which must exist.
pub fn max<E: Object + Ord>(collection: &dyn Collection<E>) -> Thrown<E> {
    iterated(collection, "algorithms::max")?.into_iter().max().ok_or(Exception::NoSuchElement)
}

/// How many elements equal `probe`.
pub fn frequency<E: Object>(collection: &dyn Collection<E>, probe: &E) -> Thrown<usize> {
    Ok(iterated(collection, "algorithms::frequency")?.iter().filter(|element| *element == probe).count())
}

/// Whether the collection contains none of the probes.
pub fn disjoint<E: Object>(collection: &dyn Collection<E>, probes: &[E]) -> Thrown<bool> {
    derived("algorithms::disjoint");
    probes.iter().try_fold(true, |disjoint, probe| Ok(disjoint && !collection.contains(probe)?))
}

fn find_run<E: Object>(list: &dyn List<E>, run: &[E], starts: impl Iterator<Item = usize>) -> Thrown<i32> {
    let elements = iterated(list, "algorithms::index_of_sub_list")?;
    let mut found = starts.filter(|&start| elements.get(start..start + run.len()) == Some(run));
    Ok(found.next().map_or(-1, |start| start as i32))
}

/// Where `run` first starts in the list, or -1.
pub fn index_of_sub_list<E: Object>(list: &dyn List<E>, run: &[E]) -> Thrown<i32> {
    find_run(list, run, 0..=list.size())
}

/// Where `run` last starts in the list, or -1.
pub fn last_index_of_sub_list<E: Object>(list: &dyn List<E>, run: &[E]) -> Thrown<i32> {
    find_run(list, run, (0..=list.size()).rev())
}

/// How many times over a stream splits its source.
const STREAM_SPLITS: u32 = 3;

/// A stream's `forEachOrdered`: splits as a parallel stream would, and visits the parts in order.
pub fn stream_for_each_ordered<E: Object>(collection: &dyn Collection<E>, action: Action<'_, E>) -> Thrown<()> {
    derived("algorithms::stream_for_each_ordered");
    parts(collection.spliterator(), STREAM_SPLITS)?.iter_mut().try_for_each(|part| part.for_each_remaining(action))
}

/// A stream's `forEach`, which promises no order. This one visits the last part first.
pub fn stream_for_each<E: Object>(collection: &dyn Collection<E>, action: Action<'_, E>) -> Thrown<()> {
    derived("algorithms::stream_for_each");
    parts(collection.spliterator(), STREAM_SPLITS)?
        .iter_mut()
        .rev()
        .try_for_each(|part| part.for_each_remaining(action))
}

fn parts<E>(mut whole: Box<dyn Spliterator<E>>, splits: u32) -> Thrown<Vec<Box<dyn Spliterator<E>>>> {
    let Some(prefix) = (if splits > 0 { whole.try_split()? } else { None }) else { return Ok(vec![whole]) };
    Ok(parts(prefix, splits - 1)?.into_iter().chain(parts(whole, splits - 1)?).collect())
}
