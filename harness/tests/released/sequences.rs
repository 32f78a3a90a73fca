//! Every name and form of `sequence!` and `iterator!`, except for cursors.

use std::collections::VecDeque;
use std::ops::RangeBounds;

use seqcheck::{Element, Sequence, Span, Tracked, iterator, sequence};

use crate::{broken_rule, conforms};

type T = Tracked;
type V = Vec<T>;
type D = VecDeque<T>;

/// The names that neither `Vec` nor `VecDeque` has.
trait Extras {
    fn is_full(&self) -> bool;
    fn contents(&self) -> &[T];
    fn set(&mut self, index: usize, element: T) -> T;
    fn try_push(&mut self, element: T) -> Result<(), T>;
    fn try_insert(&mut self, index: usize, element: T) -> Result<(), T>;
    fn prepend(&mut self, other: &mut Self);
    fn of_items(items: V) -> Self;
}

impl Extras for V {
    fn is_full(&self) -> bool {
        false
    }
    fn contents(&self) -> &[T] {
        self
    }
    fn set(&mut self, index: usize, element: T) -> T {
        std::mem::replace(&mut self[index], element)
    }
    fn try_push(&mut self, element: T) -> Result<(), T> {
        Ok(self.push(element))
    }
    fn try_insert(&mut self, index: usize, element: T) -> Result<(), T> {
        if index <= self.len() { Ok(self.insert(index, element)) } else { Err(element) }
    }
    fn prepend(&mut self, other: &mut V) {
        other.append(self);
        std::mem::swap(self, other);
    }
    fn of_items(items: V) -> V {
        items
    }
}

#[test]
fn every_name_bare() {
    let vec: Sequence<V, T> = sequence!(V as [T]:
        default, is_full, contents, as_slice, first, last, first_mut, last_mut, set, push, try_push, try_insert, pop,
        remove, swap_remove, extend_from_slice, prepend, dedup, reverse, sort, splice, from of_items,
        noop shrink_to_fit, noop_with reserve_exact
    );
    conforms(vec.named("vec"));
    conforms(sequence!(VecDeque<Tracked> as [Tracked]:
        new, with_capacity, from_iter, from, len, is_empty, as_slices, make_contiguous, contains, get, front, back,
        get_mut, front_mut, back_mut, push_back, push_front, insert, pop_back, pop_front, remove, swap_remove_back,
        swap_remove_front, swap, clear, truncate, resize, extend, append, split_off, retain, retain_mut, rotate_left,
        rotate_right, reserve, shrink_to_fit, index, index_mut, clone, clone_from, eq, cmp, hash, iter, iter_mut,
        into_iter, range, range_mut, drain, fused,
    ));
}

// The predicates' types have no names, so these two state what they implement.
fn retain(vec: &mut V, keep: impl Fn(&T) -> bool) {
    vec.retain(keep)
}

fn retain_mut(vec: &mut V, keep: impl Fn(&mut T) -> bool) {
    vec.retain_mut(keep)
}

#[test]
fn every_name_with_a_closure() {
    conforms(sequence!(V as [T]:
        new = || V::new(),
        with_capacity = |n: usize| V::with_capacity(n),
        from_iter = |xs: Vec<T>| xs,
        from = |xs: Vec<T>| Some(xs),
        from even = |xs: Vec<T>| if xs.len() % 2 == 0 { Ok(xs) } else { Err("odd") },
        len = |c: &mut V| c.len(),
        is_empty = |c: &mut V| c.is_empty(),
        is_full = |c: &mut V| c.is_full(),
        contents = |c: &mut V| c.clone(),
        as_slice = |c: &mut V| c.as_slice(),
        contains = |c: &mut V, x: &T| c.contains(x),
        get = |c: &mut V, i: usize| c.get(i).cloned(),
        index = |c: &mut V, i: usize| &c[i],
        first = |c: &mut V| c.first().ok_or("empty"),
        last = |c: &mut V| c.last(),
        get_mut = |c: &mut V, i: usize| c.get_mut(i),
        index_mut = |c: &mut V, i: usize| &mut c[i],
        first_mut = |c: &mut V| c.first_mut(),
        last_mut = |c: &mut V| c.last_mut().unwrap(),
        set = |c: &mut V, i: usize, x: T| c.set(i, x),
        push = |c: &mut V, x: T| c.push(x),
        try_push = |c: &mut V, x: T| c.try_push(x).is_ok(),
        insert = |c: &mut V, i: usize, x: T| c.insert(i, x),
        try_insert = |c: &mut V, i: usize, x: T| c.try_insert(i, x).err(),
        pop = |c: &mut V| c.pop(),
        remove = |c: &mut V, i: usize| c.remove(i),
        swap_remove = |c: &mut V, i: usize| c.swap_remove(i),
        swap = |c: &mut V, i: usize, j: usize| c.swap(i, j),
        clear = |c: &mut V| c.clear(),
        truncate = |c: &mut V, n: usize| c.truncate(n),
        resize = |c: &mut V, n: usize, x: T| c.resize(n, x),
        extend = |c: &mut V, xs: Vec<T>| c.extend(xs),
        extend_from_slice = |c: &mut V, xs: &Vec<T>| c.extend_from_slice(xs),
        append = |c: &mut V, other: &mut V| c.append(other),
        prepend = |c: &mut V, other: &mut V| c.prepend(other),
        split_off = |c: &mut V, i: usize| c.split_off(i),
        retain = |c: &mut V, keep| retain(c, keep),
        retain_mut = retain_mut,
        dedup = |c: &mut V| c.dedup(),
        reverse = |c: &mut V| c.reverse(),
        sort = |c: &mut V| c.sort(),
        rotate_left = |c: &mut V, n: usize| c.rotate_left(n),
        rotate_right = |c: &mut V, n: usize| c.rotate_right(n),
        reserve = |c: &mut V, n: usize| c.try_reserve(n),
        shrink_to_fit = |c: &mut V| c.shrink_to_fit(),
        clone = |c: &mut V| c.to_vec(),
        clone_from = |c: &mut V, other: &V| c.clone_from(other),
        eq = |c: &mut V, other: &V| *c == *other,
        cmp = |c: &mut V, other: &V| Ord::cmp(&*c, other),
        hash = |c: &mut V, other: &V| *c == *other,
        iter = |c: &mut V| c.iter(),
        iter_mut = |c: &mut V| c.iter_mut(),
        into_iter = |c: V| c.into_iter(),
        drain = |c: &mut V, span: Span| c.drain(span.to_range(c.len())),
        splice = |c: &mut V, span: Span, xs: Vec<T>| c.splice(span, xs),
        noop measure = |c: &mut V| c.capacity(),
        noop_with shrink = |c: &mut V, n: usize| c.shrink_to(n),
    ));
    conforms(sequence!(D as [T]:
        new = D::new,
        as_slices = |c: &mut D| c.as_slices(),
        make_contiguous = |c: &mut D| c.make_contiguous(),
        front = |c: &mut D| c.front(),
        back = |c: &mut D| c.back(),
        front_mut = |c: &mut D| c.front_mut(),
        back_mut = |c: &mut D| c.back_mut(),
        push_back = |c: &mut D, x: T| c.push_back(x),
        push_front = |c: &mut D, x: T| c.push_front(x),
        pop_back = |c: &mut D| c.pop_back(),
        pop_front = |c: &mut D| c.pop_front(),
        swap_remove_back = |c: &mut D, i: usize| c.swap_remove_back(i),
        swap_remove_front = |c: &mut D, i: usize| c.swap_remove_front(i),
        range = |c: &mut D, span: Span| c.range((span.start_bound().cloned(), span.end_bound().cloned())),
        range_mut = |c: &mut D, span: Span| c.range_mut(span),
    ));
}

#[test]
fn a_closure_is_called_in_place_of_the_method() {
    let subject = sequence!(D as [T]: push_back, pop_back = |c| c.pop_front());
    assert_eq!(broken_rule(subject, "init [1, 2]\npop_back()"), "seq.remove");
}

fn bounded<const N: usize>() {
    conforms(sequence!(V as [T]:
        capacity = N, pop, iter,
        push = |c: &mut V, x: T| if c.len() < N { Ok(c.push(x)) } else { Err(x) },
    ));
}

#[test]
fn capacities() {
    bounded::<3>();
    let capacity = 2;
    conforms(sequence!(D as [T]:
        capacity = capacity, overwrites, pop_front, iter,
        push_back = |c: &mut D, x: T| {
            c.push_back(x);
            if c.len() > capacity { c.pop_front() } else { None }
        },
    ));
}

/// An element needs no trait but `Element`.
struct Digit(u8);

impl Element for Digit {
    const VALUES: Option<usize> = Some(10);

    fn from_value(value: i32) -> Digit {
        assert!((0..10).contains(&value));
        Digit(value as u8)
    }
    fn to_value(&self) -> i32 {
        self.0.into()
    }
}

struct Number(i32);

impl seqcheck_model::native::Element for Number {
    fn from_value(value: i32) -> Number {
        Number(value)
    }
    fn to_value(&self) -> i32 {
        self.0
    }
}

/// A sequence needs no trait at all.
struct Bare<E>(Vec<E>);

fn holds<E: Element>() {
    conforms(seqcheck_model::sequence!(Bare<E> as [E]:
        new = || Bare(Vec::new()),
        push = |c: &mut Bare<E>, x: E| c.0.push(x),
        pop = |c: &mut Bare<E>| c.0.pop(),
    ));
}

#[test]
fn elements() {
    holds::<Digit>();
    holds::<Number>();
    holds::<()>();
    holds::<String>();
    let small = [bool::VALUES, u8::VALUES, i8::VALUES, u16::VALUES, i16::VALUES];
    assert_eq!(small, [2, 256, 128, 65536, 32768].map(Some));
    assert_eq!([u32::VALUES, i32::VALUES, u64::VALUES, i64::VALUES, usize::VALUES, isize::VALUES], [None; 6]);
}

#[test]
fn every_form_of_iterator() {
    conforms(iterator!(|items: Vec<Tracked>| items.into_iter()));
    conforms(iterator!(|items: &[u8]| items.iter(),));
    conforms(seqcheck_model::iterator!(|items| Vec::<i32>::into_iter(items)));
    conforms(iterator!(
        |items: &[i32]| items.iter().skip(1),
        yields = |values: &[i32]| values.iter().skip(1).copied().collect()
    ));
    conforms(iterator!(
        |items: Vec<Digit>| items.into_iter().rev(),
        yields = |values: &[i32]| -> Vec<i32> { values.iter().rev().copied().collect() },
    ));
    conforms(iterator!(|items| items.into_iter().take(2), yields = |values| values.iter().take(2).copied().collect()));
    assert_eq!(
        broken_rule(iterator!(|items| items.into_iter().rev()), "init [1, 2]\nit = iter()\nit.next()"),
        "iter.next"
    );
}
