//! Collection and Set, with a default for all that can be derived from `size`, `iterator` and `add`.

use std::rc::Rc;

use super::characteristics::{SIZED, SUBSIZED};
use super::derived::{derived, unsupported};
use super::iterators::Enumerated;
use super::{Action, BatchSpliterator, Enumeration, JavaIterator, Object, Predicate, Spliterator, Thrown};

/// How far an iterator may overrun its collection's size before a default method calls it endless.
const OVERRUN: usize = 10_000;

/// Lets a default method keep the collection that it was called on. Every `Clone` collection has it.
pub trait AliasCollection<E> {
    fn alias_collection(&self) -> Rc<dyn Collection<E>>;
}

impl<E: Object, T: Collection<E> + Clone + 'static> AliasCollection<E> for T {
    fn alias_collection(&self) -> Rc<dyn Collection<E>> {
        Rc::new(self.clone())
    }
}

/// Gives `visit` the iterator and each element that it returns, until `visit` says to stop. Says whether it did.
pub(super) fn walk<E, I: JavaIterator<E> + ?Sized>(
    mut iterator: Box<I>,
    size: usize,
    mut visit: impl FnMut(&mut I, E) -> Thrown<bool>,
) -> Thrown<bool> {
    for _ in 0..size.saturating_add(OVERRUN) {
        if !iterator.has_next() {
            return Ok(false);
        }
        let element = iterator.next()?;
        if visit(&mut iterator, element)? {
            return Ok(true);
        }
    }
    crate::subject::guard::give_up()
}

/// `java.util.Collection`. The type must also be `Clone`, and its clones must share one collection.
pub trait Collection<E: Object>: AliasCollection<E> {
    /// The number of elements.
    fn size(&self) -> usize;

    /// An iterator at the start.
    fn iterator(&self) -> Box<dyn JavaIterator<E>>;

    /// Stores an element, and says whether the collection changed. Unsupported by default.
    fn add(&self, _element: E) -> Thrown<bool> {
        unsupported("Collection::add")
    }

    /// Whether there are no elements.
    fn is_empty(&self) -> bool {
        self.size() == 0
    }

    /// Visits every element.
    fn for_each(&self, action: Action<'_, E>) -> Thrown<()> {
        derived("Collection::for_each");
        walk(self.iterator(), self.size(), |_, element| action(element).map(|()| false)).map(drop)
    }

    /// The elements, in iteration order.
    fn to_array(&self) -> Thrown<Vec<E>> {
        derived("Collection::to_array");
        let mut elements = Vec::with_capacity(self.size().min(OVERRUN));
        walk(self.iterator(), self.size(), |_, element| {
            elements.push(element);
            Ok(false)
        })?;
        Ok(elements)
    }

    /// Java's `toArray(T[])`: fills `array` if it is long enough, and otherwise returns a new one.
    fn to_array_in(&self, mut array: Vec<E>) -> Thrown<Vec<E>> {
        derived("Collection::to_array_in");
        let mut elements = self.to_array()?;
        if elements.len() < array.len() {
            elements.extend(E::null());
            elements.extend(array.drain(elements.len()..));
        }
        Ok(elements)
    }

    /// Java's `toArray(IntFunction)`: the elements, in an array that `generator` makes from its length.
    fn to_array_by(&self, generator: &mut dyn FnMut(usize) -> Vec<E>) -> Thrown<Vec<E>> {
        derived("Collection::to_array_by");
        self.to_array_in(generator(0))
    }

    /// Whether some element equals `probe`.
    fn contains(&self, probe: &E) -> Thrown<bool> {
        derived("Collection::contains");
        walk(self.iterator(), self.size(), |_, element| Ok(element == *probe))
    }

    /// Whether every probe is contained.
    fn contains_all(&self, probes: &[E]) -> Thrown<bool> {
        derived("Collection::contains_all");
        probes.iter().try_fold(true, |all, probe| Ok(all && self.contains(probe)?))
    }

    /// Adds each element in turn, and says whether the collection changed.
    fn add_all(&self, elements: &[E]) -> Thrown<bool> {
        derived("Collection::add_all");
        elements.iter().try_fold(false, |changed, element| Ok(self.add(element.clone())? || changed))
    }

    /// Java's `remove(Object)`: removes the first match, and says whether there was one.
    fn remove_value(&self, probe: &E) -> Thrown<bool> {
        derived("Collection::remove_value");
        remove_first_match(self.iterator(), self.size(), probe)
    }

    /// Removes the elements that `doomed` picks, and says whether there were any.
    fn remove_if(&self, doomed: Predicate<'_, E>) -> Thrown<bool> {
        derived("Collection::remove_if");
        let mut changed = false;
        walk(self.iterator(), self.size(), |iterator, element| {
            if doomed(&element)? {
                iterator.remove()?;
                changed = true;
            }
            Ok(false)
        })?;
        Ok(changed)
    }

    /// Removes the elements that equal some probe.
    fn remove_all(&self, probes: &[E]) -> Thrown<bool> {
        derived("Collection::remove_all");
        self.remove_if(&mut |element| Ok(probes.contains(element)))
    }

    /// Removes the elements that equal no probe.
    fn retain_all(&self, probes: &[E]) -> Thrown<bool> {
        derived("Collection::retain_all");
        self.remove_if(&mut |element| Ok(!probes.contains(element)))
    }

    /// [`add_all`](Self::add_all), from any other collection.
    fn add_all_of(&self, source: &dyn Collection<E>) -> Thrown<bool> {
        derived("Collection::add_all_of");
        self.add_all(&source.to_array()?)
    }

    /// [`contains_all`](Self::contains_all), for any collection of probes, which may be this one.
    fn contains_all_of(&self, probes: &dyn Collection<E>) -> Thrown<bool> {
        derived("Collection::contains_all_of");
        self.contains_all(&probes.to_array()?)
    }

    /// [`remove_all`](Self::remove_all), for any other collection of probes.
    fn remove_all_of(&self, probes: &dyn Collection<E>) -> Thrown<bool> {
        derived("Collection::remove_all_of");
        self.remove_all(&probes.to_array()?)
    }

    /// [`retain_all`](Self::retain_all), for any collection of probes, which may be this one.
    fn retain_all_of(&self, probes: &dyn Collection<E>) -> Thrown<bool> {
        derived("Collection::retain_all_of");
        self.retain_all(&probes.to_array()?)
    }

    /// Removes every element.
    fn clear(&self) -> Thrown<()> {
        derived("Collection::clear");
        self.remove_if(&mut |_| Ok(true)).map(drop)
    }

    /// Java's `toString`.
    fn to_java_string(&self) -> Thrown<String> {
        derived("Collection::to_java_string");
        Ok(format!("[{}]", self.to_array()?.iter().map(E::to_java_string).collect::<Vec<_>>().join(", ")))
    }

    /// An enumeration at the start.
    fn enumeration(&self) -> Box<dyn Enumeration<E>> {
        derived("Collection::enumeration");
        Box::new(Enumerated(self.iterator()))
    }

    /// The [`characteristics`](super::characteristics) that the default spliterator reports. If you override this, add
    /// `ORDERED` for a list, `DISTINCT` for a set, and both with `SORTED` for a sorted set. If you do not, a check
    /// adds them, as Java's interfaces would.
    fn spliterator_characteristics(&self) -> u32 {
        derived("Collection::spliterator_characteristics");
        SIZED | SUBSIZED
    }

    /// A spliterator that sees the collection as of its first use.
    fn spliterator(&self) -> Box<dyn Spliterator<E>> {
        derived("Collection::spliterator");
        Box::new(BatchSpliterator::new(self.alias_collection(), self.spliterator_characteristics()))
    }

    /// Java's `stream`, as the spliterator that the stream draws on.
    fn stream(&self) -> Box<dyn Spliterator<E>> {
        derived("Collection::stream");
        self.spliterator()
    }
}

pub(super) fn remove_first_match<E: Object>(
    iterator: Box<dyn JavaIterator<E>>,
    size: usize,
    probe: &E,
) -> Thrown<bool> {
    walk(
        iterator,
        size,
        |iterator, element| if element == *probe { iterator.remove().map(|()| true) } else { Ok(false) },
    )
}

/// `java.util.Set`.
pub trait Set<E: Object>: Collection<E> {
    /// Java's `equals`, against a set of these distinct elements.
    fn equals_set(&self, elements: &[E]) -> Thrown<bool> {
        derived("Set::equals_set");
        Ok(self.size() == elements.len() && self.contains_all(elements).unwrap_or(false))
    }

    /// Java's `hashCode`.
    fn hash_code(&self) -> Thrown<i32> {
        derived("Set::hash_code");
        Ok(self.to_array()?.iter().map(E::hash_code).fold(0, i32::wrapping_add))
    }
}
