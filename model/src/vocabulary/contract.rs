//! What a contract has to supply. The harness asks these, and never which contract it has.

use std::ops::RangeInclusive;

use super::{Binds, Call, Elem, Extras, Handle, HandleInfo, Origin, Outcome, Permitted, Rule, Step, Violation};

/// One subject's promises under a contract.
pub trait Contract {
    fn conventions(&self) -> &'static Conventions;

    /// Whether the contract has this call on a handle of this origin.
    fn has(&self, origin: Origin, call: Call) -> bool;

    /// The extras that the contract can judge on a call that it has.
    fn extras(&self, _origin: Origin, call: Call) -> Extras {
        Extras::in_arguments_of(call)
    }

    fn capacity(&self) -> Option<usize>;

    /// Whether the collection may hold this element.
    fn holds(&self, element: Elem) -> bool;

    /// How many values an element can have, counting from 0, where its type sets a limit.
    fn values(&self) -> Option<usize> {
        None
    }

    /// The same for the values of a map.
    fn mapped_values(&self) -> Option<usize> {
        self.values()
    }

    /// The fewest elements that a collection can hold.
    fn min_len(&self) -> usize {
        0
    }

    /// Whether its elements are keys, which it finds by their hashes or their order.
    fn is_keyed(&self) -> bool {
        false
    }

    /// Whether elements leave it in an order that no read of its content shows.
    fn is_heap(&self) -> bool {
        false
    }

    /// Whether the same steps may give other outcomes on another run, as with a hasher that is seeded at random.
    fn may_vary(&self) -> bool {
        false
    }

    /// Whether two subjects that do the same are bound to give the same outcome, but for the order of a list.
    fn is_comparable(&self, _origin: Origin, call: Call) -> bool {
        !self.conventions().incomparable.contains(&call)
    }

    /// Whether the list that a call gives may come in any order.
    fn lists_in_any_order(&self, call: Call) -> bool {
        self.conventions().unordered_results.contains(&call)
    }

    /// Whether a write gives no result, where the contract's would say what was there.
    fn is_silent(&self, _call: Call) -> bool {
        false
    }

    /// Advice on describing a subject, if a wrong outcome on this content is right by another common meaning of the
    /// call. `offers` says which calls the subject has.
    fn other_meaning(
        &self,
        _call: Call,
        _init: &[Elem],
        _outcome: &Outcome,
        _offers: &dyn Fn(Call) -> bool,
    ) -> Option<&'static str> {
        None
    }

    /// Where users write profiles in words: the changes of one word that might make right what a call has done to a
    /// collection of `len` elements.
    fn word_changes(&self, _call: Call, _len: usize) -> Vec<WordChange> {
        Vec::new()
    }

    /// The name of the calls that such subjects have. Each family has a table in the fuzz encoding.
    fn family(&self) -> &'static str {
        self.conventions().name
    }

    /// The calls that the subject has added to the contract's. Their rows come after those.
    fn own_calls(&self) -> &[Call] {
        &[]
    }

    /// Those of its own calls that have to hold after every step.
    fn laws(&self) -> &[Call] {
        &[]
    }

    /// Whether no two elements are equal.
    fn is_distinct(&self) -> bool {
        false
    }

    /// The names that the subject has declared for a call that takes a label.
    fn labels(&self, _call: Call) -> &[String] {
        &[]
    }

    /// The words of a `profile` line.
    fn spelling(&self) -> Vec<String>;
}

/// A profile with a word or two more, or one fewer.
pub struct WordChange {
    pub word: String,
    pub is_added: bool,
    /// It needs no mention if an earlier change will do.
    pub is_fallback: bool,
    /// Whatever the word would put right has one cause, as it states a single way in which a type may differ.
    pub is_one_cause: bool,
    /// The whole profile after the change.
    pub words: String,
}

/// A contract's state machine. It says which outcomes are permitted, and follows the one that happened.
pub trait Judge {
    /// `None` if the handle was never made, or is gone.
    fn handle_info(&self, handle: Handle) -> Option<HandleInfo>;

    /// Every live handle is below this.
    fn handle_limit(&self) -> Handle;

    /// The element at `index`, which is below the handle's length.
    fn element(&self, handle: Handle, index: usize) -> Elem;

    /// The same element as a reader should see it, such as a key with its value.
    fn shown(&self, handle: Handle, index: usize) -> Outcome {
        Outcome::element(self.element(handle, index))
    }

    /// A collection that a failed bulk call left uncertain. Nothing but reading it is specified until it is read.
    fn uncertain_handle(&self) -> Option<Handle>;

    /// Whether the contract says what this step does now. The receiver is live and has the call.
    fn specifies(&self, step: &Step) -> bool;

    /// The outcomes that a specified step may have.
    fn permit<'a>(&'a self, step: &'a Step) -> Permitted<'a>;

    /// Checks the outcome of a specified step and, if it is permitted, follows it.
    fn judge(&mut self, step: &Step, outcome: &Outcome) -> Result<Rule, Box<Violation>>;

    /// Gives up a handle whose state can no longer be known.
    fn forget(&mut self, handle: Handle);

    /// Whether the step is known to leave the model as it is, whatever its outcome.
    fn only_looks(&self, _step: &Step) -> bool {
        false
    }

    /// Whether a step that writes nothing may still change the order of the entries, as a look-up in a cache does.
    fn may_reorder(&self, _step: &Step) -> bool {
        false
    }

    /// Whether reading a collection now would end a borrow.
    fn is_borrowed(&self) -> bool {
        false
    }

    /// For a picture of the handle: a remark, and whether its cursor stands on an element and not in a gap.
    fn caption(&self, handle: Handle) -> (&'static str, bool);

    /// Follows a specified step as if it had the predicted outcome, and says whether that is fruitful.
    fn follow_prediction(&mut self, step: &Step) -> bool {
        if step.repeat.rounds == 1 && self.only_looks(step) {
            return true;
        }
        let outcome = self.permit(step).example();
        self.judge(step, &outcome).expect("the model permits what it predicts");
        outcome.is_fruitful()
    }
}

/// A contract's calls and rules, and the parts that some of those calls play in a search. An empty list only turns
/// off whatever uses it.
pub struct Conventions {
    pub name: &'static str,
    pub calls: &'static [Call],
    pub rules: &'static [Rule],
    /// In a subject's greeting, a key stands for the first call that has it, and for these overloads. Any other
    /// overload is listed by its signature, so that it is never sent to a subject that was written without it.
    pub overloads_under_key: &'static [Call],
    /// Reads a whole collection.
    pub observer: Call,
    /// On an iterator that has no collection to read: reads the list that it was made from.
    pub source_observer: Option<Call>,
    /// Ends a case, after the last reads.
    pub disposal: Option<Call>,
    /// The sorts of handle that borrow their collection, so that the next call on a collection ends them.
    pub borrowing: &'static [Binds],
    /// The numbers that can be passed, and some of them that are far out of bounds.
    pub numbers: RangeInclusive<i64>,
    pub far_indices: &'static [i64],
    /// An element that the profile refuses can still be passed. Otherwise its type rules that out.
    pub passes_any_element: bool,
    /// A call that fails to make a handle leaves that name unbound.
    pub failure_unbinds: bool,
    /// Where given, only these calls return a number of more than 32 bits.
    pub wide_results: Option<&'static [Call]>,
    /// For a call that returns a set of flags as one number: each flag's bit and name.
    pub flags_of: fn(Call) -> &'static [(u32, &'static str)],
    /// A step's word, with its meaning, if it does not explain itself.
    pub explain_word: fn(&Step) -> Option<(&'static str, &'static str)>,
    /// These visit elements in an order that is not the subject's own.
    pub unordered_results: &'static [Call],
    /// Two correct subjects may differ on these, or after them.
    pub incomparable: &'static [Call],
    /// Variations on more basic calls, so many that they would crowd those out if every case had them all.
    pub occasional: &'static [Call],
    /// These lay given content out anew. A mistake in one may show only in some later call, which is not at fault.
    pub laying_out: &'static [Call],
    /// The calls that a call goes through, unless the subject has code of its own for it. The most basic is last.
    pub bases: fn(Call) -> &'static [Call],
    /// For a call whose code is seldom the subject's own: the walks that it may make over its receiver. Each is a call
    /// that opens an iterator, at the end if it takes a position, and the calls that go to that for each element.
    pub walks_of: fn(&Step) -> &'static [&'static [Call]],
    /// What a call commonly goes through. Each route is a single call, or else a walk as above, which may be on the
    /// receiver itself.
    pub routes: fn(Call) -> &'static [&'static [Call]],
    /// Besides the observer: the reads of the length, and then the look-ups of a key.
    pub basic_reads: &'static [Call],
    /// The basic ways to remove one element, by its key or by its index.
    pub basic_removals: &'static [Call],
    /// These make a view of a map's keys.
    pub key_views: &'static [Call],
    /// For a call on such a view, or one that makes it: the call that does the same with the map.
    pub counterpart_on_map: fn(Call) -> Option<Call>,
    /// These take a list, and cost no more for a long one than a scan does.
    pub linear_searches: &'static [Call],
    /// The outcome of these says what the iterator that they make will yield.
    pub self_described: &'static [Call],
    /// For a step that would never return from an endless iterator: two bounded calls that take its routes.
    pub stand_ins: fn(&Step) -> Option<[Call; 2]>,
    /// Cheap reads that would show a corrupt collection, for subjects whose corruption can end the process.
    pub audit_reads: &'static [Call],
    /// Reads that show whether a new instance is empty, for subjects that make their own. The first is the length.
    pub emptiness_reads: &'static [Call],
    /// The handles that an exhaustive run may open, the most useful first.
    pub openers: &'static [Call],
    /// The calls that open an iterator which can be held across a write, and that move it.
    pub held_iterator: Option<[Call; 2]>,
    /// The calls that make a view of a range, and that empty it.
    pub range_removal: Option<[Call; 2]>,
    /// What advice calls the place where a user writes a profile's words.
    pub name_of_profile: &'static str,
    pub instance_calls: Option<InstanceCalls>,
    pub iterator_calls: Option<IteratorCalls>,
    pub single_calls: SingleCalls,
    /// Opens an iterator at a position.
    pub open_at: Option<Call>,
    /// Calls on an iterator that do the same in opposite directions.
    pub mirror_images: &'static [[Call; 2]],
    /// A call on an iterator, the call that does the same by index, and that index less the cursor. With no offset,
    /// the index is that of the last such call.
    pub by_index: &'static [(Call, Call, Option<i64>)],
    /// Ways to read one element, which other calls are commonly built on, the most basic first. Each call goes to the
    /// handle that the last one made, and its number is added to the element's index.
    pub primitive_reads: &'static [&'static [(Call, i64)]],
}

/// The calls by which the harness makes an instance.
#[derive(Clone, Copy)]
pub struct InstanceCalls {
    pub clone: Call,
    pub clone_from: Call,
    /// Makes an empty instance.
    pub empty: Call,
}

/// The plainest calls on an iterator that has many others.
#[derive(Clone, Copy)]
pub struct IteratorCalls {
    /// These take one item, from the front and from the back.
    pub moves: [Call; 2],
    /// Takes every item.
    pub walk: Call,
}

/// The calls that add or remove one element, by which the harness does the job of another call.
#[derive(Clone, Copy)]
pub struct SingleCalls {
    /// These store an element or an entry, at the back if there is an order.
    pub appenders: &'static [Call],
    pub prependers: &'static [Call],
    pub back_removers: &'static [Call],
    /// One that takes an index is given 0.
    pub front_removers: &'static [Call],
    /// The insertion and the removal by index, where views and iterators are commonly built on them.
    pub by_index: Option<[Call; 2]>,
}

impl SingleCalls {
    pub const NONE: SingleCalls =
        SingleCalls { appenders: &[], prependers: &[], back_removers: &[], front_removers: &[], by_index: None };
}

impl Conventions {
    /// With no special parts but the observer's.
    pub const fn plain(name: &'static str, calls: &'static [Call], rules: &'static [Rule], observer: Call) -> Self {
        Conventions {
            name,
            calls,
            rules,
            overloads_under_key: &[],
            observer,
            source_observer: None,
            disposal: None,
            borrowing: &[],
            numbers: 0..=super::HUGE,
            far_indices: &[super::HUGE],
            passes_any_element: false,
            failure_unbinds: false,
            wide_results: None,
            flags_of: |_| &[],
            explain_word: |_| None,
            unordered_results: &[],
            incomparable: &[],
            occasional: &[],
            laying_out: &[],
            bases: |_| &[],
            walks_of: |_| &[],
            routes: |_| &[],
            basic_reads: &[],
            basic_removals: &[],
            key_views: &[],
            counterpart_on_map: |_| None,
            linear_searches: &[],
            self_described: &[],
            stand_ins: |_| None,
            audit_reads: &[],
            emptiness_reads: &[],
            openers: &[],
            held_iterator: None,
            range_removal: None,
            name_of_profile: "the profile",
            instance_calls: None,
            iterator_calls: None,
            single_calls: SingleCalls::NONE,
            open_at: None,
            mirror_images: &[],
            by_index: &[],
            primitive_reads: &[],
        }
    }

    /// The name by which a subject's greeting offers the call.
    pub fn listed_name(&self, call: Call) -> String {
        let shares_key = |other: &&Call| other.name() == call.name() && other.spec().owner == call.spec().owner;
        let is_under_key =
            self.calls.iter().find(shares_key) == Some(&call) || self.overloads_under_key.contains(&call);
        if is_under_key { call.key() } else { call.signature() }
    }

    /// The calls that end every case.
    pub fn closing_calls(&self) -> impl Iterator<Item = Call> + use<> {
        [self.observer].into_iter().chain(self.disposal)
    }

    pub fn closes(&self, call: Call) -> bool {
        self.closing_calls().any(|closing| closing == call)
    }

    /// The step to make in the first or second rehearsal, if this one needs rehearsing.
    #[inline]
    pub fn stand_in(&self, step: &Step, rehearsal: usize) -> Option<Step> {
        (self.stand_ins)(step).map(|calls| Step::new(step.on, calls[rehearsal]))
    }
}

/// Reads the number of a word such as `capacity=4`, which may not contradict an `earlier` one.
pub(crate) fn number_word(key: &str, text: &str, earlier: Option<usize>) -> Result<Option<usize>, String> {
    let number = text.parse::<u32>().map_err(|_| format!("`{key}=` needs a whole number below 2^32, not `{text}`"))?;
    match earlier {
        Some(earlier) if earlier != number as usize => Err(format!("`{key}={earlier}` contradicts `{key}={number}`")),
        _ => Ok(Some(number as usize)),
    }
}
