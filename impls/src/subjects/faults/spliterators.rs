//! Faults in spliterators, and so in streams.

use seqcheck_model::collection_from_list;

use super::forward;
use crate::ArrayList;
use crate::java::characteristics::{DISTINCT, ORDERED};
use crate::java::{Action, Collection, Exception, List, Ported, Spliterator, Thrown};
use crate::subjects::java::LIST;
use crate::subjects::{BuiltIn, Elem};

faults! {
    DropsMiddle = "split-drops-middle": "a split loses the element at the seam";
    HandsOffSuffix = "split-hands-off-suffix": "a split hands off the second half, which puts a stream out of order";
    BindsEarly = "spliterator-binds-early": "a spliterator takes the list's size when it is made";
    Overestimates = "spliterator-size": "a sized spliterator counts one too many";
    Unordered = "spliterator-unordered": "a list's spliterator does not report ORDERED";
    ClaimsDistinct = "spliterator-claims-distinct": "a list's spliterator reports DISTINCT";
    HasComparator = "spliterator-comparator": "getComparator returns null for an unsorted source";
    IgnoresWrites = "spliterator-ignores-writes": "a spliterator in use carries on after a write";
    LateOverlap = "deep-split-overlap": "a split of a part that has already advanced hands off its visited element again";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        Ported::list(LIST, move |content| Faulty { inner: ArrayList::from_iter(content), faults }).named(name)
    })
}

#[derive(Clone)]
struct Faulty {
    inner: ArrayList<Elem>,
    faults: Faults,
}

impl Collection<Elem> for Faulty {
    collection_from_list!(Elem);
    forward!(size, to_array);

    fn spliterator(&self) -> Box<dyn Spliterator<Elem>> {
        let mut halves = Halves { list: self.clone(), bound: None, advanced: false, is_part: false };
        if self.faults.has(Fault::BindsEarly) {
            halves.bind();
        }
        Box::new(halves)
    }
}

impl List<Elem> for Faulty {
    forward!(get, set, add_at, remove_at, modification_count);
}

#[derive(Clone)]
struct Halves {
    list: Faulty,
    /// The next index, the end, and the modification count at first use.
    bound: Option<(i32, i32, u64)>,
    advanced: bool,
    is_part: bool,
}

impl Halves {
    fn bind(&mut self) -> &mut (i32, i32, u64) {
        self.bound.get_or_insert((0, self.list.size() as i32, self.list.modification_count()))
    }

    fn check_fresh(&mut self) -> Thrown<()> {
        let fresh = self.bind().2 == self.list.modification_count() || self.list.faults.has(Fault::IgnoresWrites);
        if fresh { Ok(()) } else { Err(Exception::ConcurrentModification) }
    }
}

impl Spliterator<Elem> for Halves {
    fn try_advance(&mut self, action: Action<'_, Elem>) -> Thrown<bool> {
        self.check_fresh()?;
        let (next, end, _) = *self.bind();
        if next < end.min(self.list.size() as i32) {
            (self.bind().0, self.advanced) = (next + 1, true);
            return action(self.list.get(next)?).map(|()| true);
        }
        Ok(false)
    }

    fn try_split(&mut self) -> Thrown<Option<Box<dyn Spliterator<Elem>>>> {
        let (start, end, count) = *self.bind();
        let middle = (start + end) / 2;
        let (handed, kept) =
            match self.list.faults.among(&[Fault::DropsMiddle, Fault::HandsOffSuffix, Fault::LateOverlap]) {
                _ if middle == start => return Ok(None),
                Fault::DropsMiddle => ((start, middle), (middle + 1, end)),
                Fault::HandsOffSuffix => ((middle, end), (start, middle)),
                Fault::LateOverlap if self.is_part && self.advanced => ((start - 1, middle), (middle, end)),
                _ => ((start, middle), (middle, end)),
            };
        (self.bound, self.advanced) = (Some((kept.0, kept.1, count)), false);
        Ok(Some(Box::new(Halves { bound: Some((handed.0, handed.1, count)), is_part: true, ..self.clone() })))
    }

    fn estimate_size(&mut self) -> u64 {
        let (next, end, _) = *self.bind();
        (end - next) as u64 + u64::from(self.list.faults.has(Fault::Overestimates))
    }

    fn characteristics(&self) -> u32 {
        let honest = self.list.spliterator_characteristics();
        match self.list.faults.among(&[Fault::Unordered, Fault::ClaimsDistinct]) {
            Fault::Unordered => honest & !ORDERED,
            Fault::ClaimsDistinct => honest | DISTINCT,
            _ => honest,
        }
    }

    fn comparator(&self) -> Thrown<()> {
        if self.list.faults.has(Fault::HasComparator) { Ok(()) } else { Err(Exception::IllegalState) }
    }
}
