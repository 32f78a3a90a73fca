//! Faults in what a spliterator reports of itself. Each traverses and splits correctly.

use seqcheck_model::collection_from_list;

use super::forward;
use crate::ArrayList;
use crate::java::characteristics::{IMMUTABLE, ORDERED, SIZED, SUBSIZED};
use crate::java::{Action, Collection, List, Ported, Spliterator, Thrown};
use crate::subjects::java::LIST;
use crate::subjects::{BuiltIn, Elem};

faults! {
    ClaimsImmutable = "spliterator-claims-immutable": "a fail-fast list's spliterator reports IMMUTABLE";
    PartNotSubsized = "part-not-subsized": "the part split from a SUBSIZED spliterator does not report SUBSIZED";
    PartOnlySubsized = "part-only-subsized": "a part reports SUBSIZED without SIZED";
    EstimateGrows = "split-raises-estimate": "a part gives its size as unknown, though the whole gave a number";
    HasAnyFlag = "has-any-characteristic": "hasCharacteristics asks for any of the flags, and not all";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        let build = move |content| Faulty { inner: ArrayList::from_iter(content), faults };
        // A list's inexact estimates are not judged.
        if faults.has(Fault::EstimateGrows) { Ported::collection(LIST, build) } else { Ported::list(LIST, build) }
            .named(name)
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
        Box::new(Misreported { inner: self.inner.spliterator(), faults: self.faults, is_part: false })
    }
}

impl List<Elem> for Faulty {
    forward!(get, set, add_at, remove_at, modification_count);
}

struct Misreported {
    inner: Box<dyn Spliterator<Elem>>,
    faults: Faults,
    is_part: bool,
}

impl Spliterator<Elem> for Misreported {
    fn try_advance(&mut self, action: Action<'_, Elem>) -> Thrown<bool> {
        self.inner.try_advance(action)
    }

    fn try_split(&mut self) -> Thrown<Option<Box<dyn Spliterator<Elem>>>> {
        let part = self.inner.try_split()?;
        Ok(part.map(|inner| Box::new(Misreported { inner, faults: self.faults, is_part: true }) as _))
    }

    fn estimate_size(&mut self) -> u64 {
        if self.is_part && self.faults.has(Fault::EstimateGrows) { u64::MAX } else { self.inner.estimate_size() }
    }

    fn characteristics(&self) -> u32 {
        let flags = match self.faults.among(&[Fault::PartNotSubsized, Fault::PartOnlySubsized, Fault::EstimateGrows]) {
            Fault::PartNotSubsized if self.is_part => SIZED,
            Fault::PartOnlySubsized if self.is_part => SUBSIZED,
            Fault::EstimateGrows if self.is_part => 0,
            Fault::PartOnlySubsized | Fault::EstimateGrows => SIZED,
            _ => SIZED | SUBSIZED,
        };
        ORDERED | flags | if self.faults.has(Fault::ClaimsImmutable) { IMMUTABLE } else { 0 }
    }

    fn has_characteristics(&self, flags: u32) -> bool {
        let reported = self.characteristics() & flags;
        if self.faults.has(Fault::HasAnyFlag) { reported != 0 } else { reported == flags }
    }
}
