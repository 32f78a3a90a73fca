//! The instances that a case has made, and the calls on them.

use super::injector::guard_with;
use super::input::{Input, Setting};
use super::methods::{Method, Methods};
use super::padded::Padded;
use super::{Element, callback};
use crate::contract::rust::RustCall as C;
use crate::subject::guard::guard;
use crate::vocabulary::{Args, Elem, Handle, Modifier, Outcome, Param, ROOT, Step, same_elements, sort_by};

/// The live instances.
pub(super) struct Sequences<'s, S> {
    pub slots: Vec<Option<Box<Padded<S>>>>,
    pub setting: &'s Setting<'s, S>,
}

impl<S> Sequences<'_, S> {
    #[inline]
    pub fn take(&mut self, handle: Handle) -> Option<Box<Padded<S>>> {
        self.slots.get_mut(usize::from(handle))?.take()
    }

    /// Returns the sequence that was there.
    #[inline]
    pub fn put(&mut self, handle: Handle, sequence: Box<Padded<S>>) -> Option<Box<Padded<S>>> {
        let slot = usize::from(handle);
        if self.slots.len() <= slot {
            self.slots.resize_with(slot + 1, || None);
        }
        self.slots[slot].replace(sequence)
    }

    /// After `drop()` the subject is a new, empty one, which is made only if the case goes on.
    #[inline]
    pub fn renew_subject(&mut self) -> Result<(), Outcome> {
        if self.slots.is_empty() { guard(|| drop(self.put(ROOT, Padded::new((self.setting.fresh)())))) } else { Ok(()) }
    }

    /// Calls a method of a sequence or cursor that is not among these.
    pub fn invoke<K, E: Element>(&mut self, method: &Method<'_, K, S, E>, receiver: &mut K, step: &Step) -> Outcome {
        let input = Input::new(&step.args, self.setting);
        if step.call.takes(Param::Other) {
            let Some(Some(other)) = self.slots.get_mut(usize::from(step.args.other)) else {
                return Outcome::NotOffered;
            };
            input.other.set(Some(&mut other.sequence));
        }
        let outcome = guard_with(step.injection, || method.call(receiver, &input)).unwrap_or_else(|panic| panic);
        // The drop of an argument may panic after the call has made its instance, and such a step binds nothing.
        match input.made.take().and_then(|made| if outcome.returned() { self.put(step.bind, made) } else { Some(made) })
        {
            Some(unwanted) => guard(|| drop(unwanted)).err().unwrap_or(outcome),
            None => outcome,
        }
    }

    /// Calls a method of a sequence that is not among these, and looks at whatever the step's modifier asks for.
    pub fn invoke_and_observe<E: Element>(
        &mut self,
        methods: &Methods<'_, S, S, E>,
        method: &Method<'_, S, S, E>,
        sequence: &mut S,
        step: &Step,
    ) -> Outcome {
        let setting = self.setting;
        let ask = |call: C, sequence: &mut S, modifier: Option<Modifier>| {
            let Some(read) = methods.get(call) else { return Outcome::NotOffered };
            guard(|| read.call(sequence, &Input::new(&Args { modifier, ..Args::NONE }, setting)))
                .unwrap_or_else(|panic| panic)
        };
        let identify = |sequence: &mut S| [None, Some(Modifier::Stable)].map(|what| ask(C::Contents, sequence, what));
        let before = (step.args.modifier == Some(Modifier::Stable)).then(|| identify(sequence));
        callback::begin(setting.limit.get());
        match (self.invoke(method, sequence, step), step.args.modifier, before) {
            (Outcome::Ok, Some(Modifier::Logged), _) => callback::visited(),
            (Outcome::Ok, Some(Modifier::Measured), _) => match self.slots.get_mut(usize::from(step.bind)) {
                Some(Some(made)) if step.bind != ROOT => ask(C::Capacity, &mut made.sequence, None),
                _ => ask(C::Capacity, sequence, None),
            },
            (Outcome::Ok, _, Some(before)) => Outcome::Bool(!reorders_equals(&before, &identify(sequence))),
            (outcome, ..) => outcome,
        }
    }
}

/// Whether a sort is right but for the order of equal elements. Each side is a list of values and one of lineages.
fn reorders_equals(before: &[Outcome; 2], after: &[Outcome; 2]) -> bool {
    let ([Outcome::List(old_values), Outcome::List(old)], [Outcome::List(values), Outcome::List(new)]) =
        (before, after)
    else {
        return false;
    };
    let mut stable: Vec<(&Elem, &Elem)> = old_values.iter().zip(old).collect();
    sort_by(&mut stable, &|one, other| one.0.cmp(other.0));
    // An adapter that makes new elements whenever it is read has no lineages in common.
    values.is_sorted() && same_elements(old, new) && !stable.into_iter().eq(values.iter().zip(new))
}
