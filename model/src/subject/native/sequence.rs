//! The subject that the macros give. It keeps the trials of `..` from running until its profile is asked for, since
//! they call the type under test, and a check must have the chance to move that to another process first.

use std::cell::{Cell, OnceCell};
use std::ops::RangeInclusive;

use super::Element;
use super::adapter::Adapter;
use crate::contract::Profile;
use crate::subject::{Declaration, Feed, Subject};
use crate::vocabulary::{Call, Elem, Extras, Origin};

type Completion<C, E> = fn(Adapter<C, E>) -> Adapter<C, E>;

/// A Rust collection `C` of elements or keys `E` under test. [`sequence!`](crate::sequence) makes one, as do
/// [`map!`](crate::map) and the other macros.
pub struct Sequence<C, E> {
    name: String,
    declaration: Declaration,
    /// Exactly one of these two holds the adapter.
    described: Cell<Option<Adapter<C, E>>>,
    completed: OnceCell<Adapter<C, E>>,
    complete: Completion<C, E>,
}

impl<C: 'static, E: Element> Sequence<C, E> {
    pub(super) fn new(adapter: Adapter<C, E>, complete: Completion<C, E>) -> Self {
        let (name, declaration) = (adapter.name.clone(), adapter.declaration.clone());
        Sequence { name, declaration, described: Cell::new(Some(adapter)), completed: OnceCell::new(), complete }
    }

    /// The name to use in reports and for the folder of saved traces. The default is the type's name.
    #[must_use]
    pub fn named(mut self, name: &str) -> Self {
        name.clone_into(&mut self.as_it_stands().name);
        Sequence { name: name.to_owned(), declaration: Declaration { former_name: None, ..self.declaration }, ..self }
    }

    /// Also makes clones, drops, comparisons, closures and sources panic, has sources lie about their size, and
    /// forgets iterators. In [`sequence!`](crate::sequence), this is the word `panic_safe`.
    #[must_use]
    pub fn panic_safe(mut self) -> Self {
        self.as_it_stands().is_panic_safe = true;
        self
    }

    /// Counts leaks even after a panic, which Rust itself allows. In [`sequence!`](crate::sequence), this is the word
    /// `leak_free`.
    #[must_use]
    pub fn leak_free(mut self) -> Self {
        self.as_it_stands().is_leak_free = true;
        self
    }

    fn as_it_stands(&mut self) -> &mut Adapter<C, E> {
        self.completed.get_mut().or(self.described.get_mut().as_mut()).expect("one of the two holds it")
    }

    fn adapter(&self) -> &Adapter<C, E> {
        self.completed.get_or_init(|| (self.complete)(self.described.take().expect("one of the two holds it")))
    }
}

impl<C: 'static, E: Element> Subject for Sequence<C, E> {
    fn name(&self) -> &str {
        &self.name
    }

    fn declaration(&self) -> Declaration {
        self.declaration.clone()
    }

    fn forgo_trials(&mut self) {
        self.as_it_stands().may_try_out = false;
    }

    fn profile(&self) -> &Profile {
        &self.adapter().profile
    }

    fn required_profile(&self) -> Option<&Profile> {
        self.adapter().required_profile.as_ref()
    }

    fn offers(&self, origin: Origin, call: Call) -> bool {
        self.adapter().offers(origin, call)
    }

    fn extras(&self, origin: Origin, call: Call) -> Extras {
        self.adapter().extras(origin, call)
    }

    fn remarks(&self) -> Vec<String> {
        [self.adapter().findings.clone(), self.caveats()].concat()
    }

    fn caveats(&self) -> Vec<String> {
        self.adapter().caveats()
    }

    fn init_sizes(&self) -> RangeInclusive<usize> {
        self.adapter().init_sizes()
    }

    fn remark_on_last_call(&mut self) -> Option<String> {
        super::lone::remark_on_stranger().or_else(super::tracked::remark_on_hashes)
    }

    fn may_have_leaked(&mut self) -> bool {
        std::mem::take(&mut self.as_it_stands().may_have_leaked)
    }

    fn run(&mut self, init: &[Elem], feed: &mut dyn Feed) -> Result<(), String> {
        self.adapter();
        self.as_it_stands().run(init, feed)
    }
}
