//! Arenas that promise never to give a handle twice.

use seqcheck::{Report, slab};

use crate::{check, only_failure, steps};

/// A slot and its generation.
type Id = (usize, u32);

#[derive(Clone, Default)]
struct Arena<const LAST_GENERATION: u32, const CLEAR_RESTARTS: bool>(Vec<(u32, Option<i32>)>);

impl<const LAST_GENERATION: u32, const CLEAR_RESTARTS: bool> Arena<LAST_GENERATION, CLEAR_RESTARTS> {
    fn insert(&mut self, element: i32) -> Id {
        let slot = self.0.iter().position(|(_, held)| held.is_none()).unwrap_or(self.0.len());
        self.0.resize(self.0.len().max(slot + 1), (0, None));
        self.0[slot].1 = Some(element);
        (slot, self.0[slot].0)
    }

    fn remove(&mut self, (slot, generation): Id) -> Option<i32> {
        let (current, held) = self.0.get_mut(slot).filter(|(current, _)| *current == generation)?;
        held.take().inspect(|_| *current = if generation == LAST_GENERATION { 0 } else { generation + 1 })
    }

    fn contains_key(&self, (slot, generation): Id) -> bool {
        self.0.get(slot).is_some_and(|(current, held)| *current == generation && held.is_some())
    }

    fn clear(&mut self) {
        for slot in 0..self.0.len() {
            self.remove((slot, self.0[slot].0));
        }
        self.0.retain(|_| !CLEAR_RESTARTS);
    }
}

type Restarting = Arena<{ u32::MAX }, true>;

const RESTART: &str = "init [0]; clear() -> ok; insert(0) -> 0";

fn has_no_guess(report: &Report) -> bool {
    report.passed() && report.broken_guesses().is_empty() && !report.to_string().contains("unique_handles")
}

#[test]
fn a_handle_that_is_given_again_is_a_warning_unless_the_description_settles_it() {
    let guessed = check(slab!(Restarting as [Id => i32]: ..)).run();
    assert_eq!(guessed.broken_guesses().iter().map(steps).collect::<Vec<_>>(), [RESTART], "{guessed}");
    let stated = only_failure(check(slab!(Restarting as [Id => i32]: .., unique_handles)).report().unwrap());
    assert_eq!((stated.rule(), steps(&stated).as_str()), ("slab.unique", RESTART));
    assert!(has_no_guess(&check(slab!(Restarting as [Id => i32]: .., without unique_handles)).run()));
}

#[test]
fn a_sound_arena_gets_no_warning() {
    let report = check(slab!(Arena<{ u32::MAX }, false> as [Id => i32]: ..)).run();
    assert!(report.broken_guesses().is_empty() && report.to_string().contains("gives no handle twice"), "{report}");
    assert!(report.to_string().contains(" contains,"), "{report}");
}

#[test]
fn nothing_is_guessed_of_a_slab_whose_generations_are_few() {
    assert!(has_no_guess(&check(slab!(Arena<0, true> as [Id => i32]: ..)).run()));
    assert!(has_no_guess(&check(slab!(Arena<255, true> as [Id => i32]: ..)).run()));
}

#[test]
fn a_clone_from_that_panics_may_leave_the_handles_of_either() {
    let trace = "profile rust slab unique-handles paired=contents\ninit [0]\nother = new() -> ok\n\
                 clone_from(other) with drop_panics@1 -> panics \"injected\"\ncontents() -> {}\ninsert(0) -> 0";
    assert!(seqcheck::verify(trace).unwrap().passed());
}
