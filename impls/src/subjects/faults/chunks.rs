//! Faults in a list that is kept in chunks.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use seqcheck_model::collection_from_list;

use crate::java::{Collection, List, Ported, Thrown, element_index, position_index};
use crate::subjects::java::LIST;
use crate::subjects::{BuiltIn, Elem};

faults! {
    SplitMiddle = "deep-chunk-split": "inserting just where a full chunk is split puts the element one place late";
    Merge = "deep-chunk-merge": "merging two sparse chunks puts the later one first";
    KeepsEmpty = "deep-chunk-empty": "an emptied chunk stays in the middle, and indexOf stops at it";
    Hint = "deep-chunk-hint": "a removal in an earlier chunk does not move the remembered chunk's start";
    LongRange = "deep-chunk-range": "removing a range that holds a whole inner chunk keeps its last element";
    BulkAtSeam = "deep-chunk-bulk": "addAll between two chunks links its new chunks in reverse";
    Directory = "deep-chunk-directory": "the split that makes a 65th chunk loses its upper half";
    LastAtSeam = "deep-chunk-last-index": "lastIndexOf skips the first slot of every chunk but the first";
}

const CHUNK: usize = 32;

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        let build = move |content: Vec<Elem>| {
            let chunks = Chunks {
                chunks: content.chunks(CHUNK).map(<[Elem]>::to_vec).collect(),
                size: content.len(),
                ..Chunks::default()
            };
            Faulty { state: Rc::new(RefCell::new(chunks)), faults }
        };
        Ported::list(LIST, build).named(name)
    })
}

#[derive(Clone)]
struct Faulty {
    state: Rc<RefCell<Chunks>>,
    faults: Faults,
}

#[derive(Default)]
struct Chunks {
    chunks: Vec<Vec<Elem>>,
    size: usize,
    modifications: u64,
    /// The chunk last read, and the index of its first element.
    hint: (usize, usize),
}

impl Chunks {
    /// The chunk and slot of an index, or of the end.
    fn locate(&self, index: usize) -> (usize, usize) {
        let (mut chunk, mut start) = if self.hint.1 <= index { self.hint } else { (0, 0) };
        let chunks = self.chunks.as_slice();
        while chunk + 1 < chunks.len() && index >= start + chunks[chunk].len() {
            (chunk, start) = (chunk + 1, start + chunks[chunk].len());
        }
        (chunk, index - start)
    }

    fn resized(&mut self, size: usize) {
        (self.size, self.modifications, self.hint) = (size, self.modifications + 1, (0, 0));
    }
}

impl Collection<Elem> for Faulty {
    collection_from_list!(Elem);

    fn size(&self) -> usize {
        self.state.borrow().size
    }

    fn to_array(&self) -> Thrown<Vec<Elem>> {
        Ok(self.state.borrow().chunks.concat())
    }
}

impl List<Elem> for Faulty {
    fn modification_count(&self) -> u64 {
        self.state.borrow().modifications
    }

    fn get(&self, index: i32) -> Thrown<Elem> {
        let state = &mut *self.state.borrow_mut();
        let (chunk, slot) = state.locate(element_index(index, state.size)?);
        state.hint = (chunk, index as usize - slot);
        Ok(state.chunks[chunk].get(slot).copied().flatten())
    }

    fn set(&self, index: i32, element: Elem) -> Thrown<Elem> {
        let state = &mut *self.state.borrow_mut();
        let (chunk, slot) = state.locate(element_index(index, state.size)?);
        Ok(std::mem::replace(&mut state.chunks[chunk][slot], element))
    }

    fn add_at(&self, index: i32, element: Elem) -> Thrown<()> {
        let state = &mut *self.state.borrow_mut();
        let (chunk, mut slot) = state.locate(position_index(index, state.size)?);
        state.chunks.resize(state.chunks.len().max(1), Vec::new());
        let is_full = state.chunks[chunk].len() == CHUNK;
        slot += usize::from(self.faults.has(Fault::SplitMiddle) && is_full && slot == CHUNK / 2 && chunk > 0);
        state.chunks[chunk].insert(slot, element);
        if is_full {
            let mut upper = state.chunks[chunk].split_off(CHUNK / 2);
            if self.faults.has(Fault::Directory) && state.chunks.len() == 64 {
                upper.fill(None);
            }
            state.chunks.insert(chunk + 1, upper);
        }
        state.resized(state.size + 1);
        Ok(())
    }

    fn remove_at(&self, index: i32) -> Thrown<Elem> {
        let state = &mut *self.state.borrow_mut();
        let (chunk, slot) = state.locate(element_index(index, state.size)?);
        let (element, hint, count) = (state.chunks[chunk].remove(slot), state.hint, state.chunks.len());
        let is_sparse = |next: &Vec<Elem>| state.chunks[chunk].len() + next.len() <= CHUNK / 2;
        if state.chunks[chunk].is_empty() {
            if !self.faults.has(Fault::KeepsEmpty) || chunk == 0 || chunk + 1 == count {
                state.chunks.remove(chunk);
            }
        } else if state.chunks.get(chunk + 1).is_some_and(is_sparse) {
            let next = state.chunks.remove(chunk + 1);
            let at = if self.faults.has(Fault::Merge) && next.len() > 1 { 0 } else { state.chunks[chunk].len() };
            state.chunks[chunk].splice(at..at, next);
        }
        state.resized(state.size - 1);
        if self.faults.has(Fault::Hint) && chunk < hint.0 && state.chunks.len() == count {
            state.hint = hint;
        }
        Ok(element)
    }

    fn add_all_at(&self, index: i32, elements: &[Elem]) -> Thrown<bool> {
        let (chunk, slot) = self.state.borrow().locate(position_index(index, self.size())?);
        let mut runs: Vec<&[Elem]> = elements.chunks(CHUNK).collect();
        if self.faults.has(Fault::BulkAtSeam) && chunk > 0 && slot == 0 {
            runs.reverse();
        }
        (index..).zip(runs.concat()).try_for_each(|(index, element)| self.add_at(index, element))?;
        Ok(!elements.is_empty())
    }

    fn remove_range(&self, range: Range<usize>) -> Thrown<()> {
        let [(first, _), (last, _)] = [range.start, range.end].map(|index| self.state.borrow().locate(index));
        let kept = usize::from(self.faults.has(Fault::LongRange) && first > 0 && last > first + 1);
        range.clone().skip(kept).try_for_each(|_| self.remove_at(range.start as i32).map(drop))
    }

    fn index_of(&self, probe: &Elem) -> Thrown<i32> {
        let state = self.state.borrow();
        let mut searched = state.chunks.iter().take_while(|chunk| !chunk.is_empty()).flatten();
        Ok(searched.position(|element| element == probe).map_or(-1, |index| index as i32))
    }

    fn last_index_of(&self, probe: &Elem) -> Thrown<i32> {
        let (state, mut start) = (self.state.borrow(), self.size());
        let search = |chunk: &Vec<Elem>| {
            start -= chunk.len();
            let skipped = |&slot: &usize| self.faults.has(Fault::LastAtSeam) && slot == 0 && start > 0;
            chunk.iter().rposition(|element| element == probe).filter(|slot| !skipped(slot)).map(|slot| start + slot)
        };
        Ok(state.chunks.iter().rev().find_map(search).map_or(-1, |index| index as i32))
    }
}
