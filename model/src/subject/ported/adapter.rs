//! Makes a subject of a type that implements the Java-shaped traits.

use std::mem::ManuallyDrop;
use std::ops::RangeInclusive;
use std::rc::Rc;

use super::derived::{self, StandIn};
use super::dispatch::can_express;
use super::foreseen::Progress;
use super::keyed::KeyedInterface;
use super::session::{Handles, Interfaces, Session};
use super::{Collection, Deque, JavaIterator, List, Queue, Set, Stack};
use crate::contract::Profile;
use crate::contract::java::{JavaCall, Owner};
use crate::subject::guard::{guard, guard_steps, set_in_subject};
use crate::subject::{Feed, Foreseen, Subject, short_type_name};
use crate::vocabulary::{Call, Elem, Origin, Outcome, Step};

/// A ported collection under test. Its elements are `Option<i32>`, with `None` for null.
///
/// Each constructor takes the profile's words other than the interface, such as `"nulls fail-fast"`, and a
/// function that builds a collection with the given content.
///
/// # Panics
///
/// The constructors panic if the words are unknown or contradict each other.
pub struct Ported<T> {
    name: String,
    profile: Profile,
    build: Box<dyn Fn(Vec<Elem>) -> T>,
    interfaces: Interfaces<T>,
    sizes: RangeInclusive<usize>,
    /// Its places are empty between cases. It is kept only for its memory.
    handles: Handles<T>,
    last_stand_in: Option<StandIn>,
    /// By row: the default method that ran when that call was last made.
    stand_ins: Vec<Option<StandIn>>,
    panicked_in_drop: bool,
}

#[track_caller]
fn parse_profile(words: &str) -> Profile {
    match words.parse() {
        Ok(profile) => profile,
        Err(cause) => panic!("seqcheck: {cause}"),
    }
}

impl<T: 'static> Ported<T> {
    #[track_caller]
    pub(super) fn new(
        interface: &str,
        words: &str,
        build: impl Fn(Vec<Elem>) -> T + 'static,
        interfaces: Interfaces<T>,
    ) -> Self {
        Ported {
            name: short_type_name::<T>().replace("<Option<i32>>", "").replace("<Option<i32>, Option<i32>>", ""),
            profile: parse_profile(&format!("{interface} {words}")),
            build: Box::new(build),
            interfaces,
            sizes: 0..=usize::MAX,
            handles: Vec::new(),
            last_stand_in: None,
            stand_ins: vec![None; JavaCall::CALLS.len()],
            panicked_in_drop: false,
        }
    }

    /// A collection that is no list, queue or set, such as a map's values.
    #[track_caller]
    pub fn collection(words: &str, build: impl Fn(Vec<Elem>) -> T + 'static) -> Self
    where
        T: Collection<Elem>,
    {
        Self::new("collection", words, build, Interfaces::of_collection())
    }

    /// A list.
    #[track_caller]
    pub fn list(words: &str, build: impl Fn(Vec<Elem>) -> T + 'static) -> Self
    where
        T: List<Elem>,
    {
        Self::new("list", words, build, Interfaces { list: Some(|it| it), ..Interfaces::of_collection() })
    }

    /// A set.
    #[track_caller]
    pub fn set(words: &str, build: impl Fn(Vec<Elem>) -> T + 'static) -> Self
    where
        T: Set<Elem>,
    {
        Self::new("set", words, build, Interfaces { set: Some(|it| it), ..Interfaces::of_collection() })
    }

    /// A queue. `build` gets the content head first.
    #[track_caller]
    pub fn queue(words: &str, build: impl Fn(Vec<Elem>) -> T + 'static) -> Self
    where
        T: Queue<Elem>,
    {
        Self::new("queue", words, build, Interfaces { queue: Some(|it| it), ..Interfaces::of_collection() })
    }

    /// A deque.
    #[track_caller]
    pub fn deque(words: &str, build: impl Fn(Vec<Elem>) -> T + 'static) -> Self
    where
        T: Deque<Elem>,
    {
        Self::new("deque", words, build, Interfaces::of_collection()).also_deque()
    }

    pub(super) fn with_keyed(mut self, keyed: KeyedInterface<T>) -> Self {
        self.interfaces.keyed = Some(keyed);
        self
    }

    /// Tests a list as a deque too.
    #[must_use]
    #[track_caller]
    pub fn also_deque(mut self) -> Self
    where
        T: Deque<Elem>,
    {
        self.profile = parse_profile(&format!("{} deque", self.profile));
        self.interfaces.queue = Some(|it| it);
        self.interfaces.deque = Some(|it| it);
        self
    }

    /// Tests a list as a stack too.
    #[must_use]
    #[track_caller]
    pub fn also_stack(mut self) -> Self
    where
        T: Stack<Elem>,
    {
        self.profile = parse_profile(&format!("{} stack", self.profile));
        self.interfaces.stack = Some(|it| it);
        self
    }

    /// Offers Java's `clone()`, which makes an independent copy.
    #[must_use]
    pub fn cloned_by(mut self, copy: fn(&T) -> T) -> Self {
        self.interfaces.clone = Some(copy);
        self
    }

    /// Offers `roundTrip()`, which serializes the collection and reads it back.
    #[must_use]
    pub fn round_trip_by(mut self, copy: fn(&T) -> T) -> Self {
        self.interfaces.round_trip = Some(copy);
        self
    }

    /// For an unmodifiable wrapper, offers `backing()`: the list behind it, which can still change.
    #[must_use]
    pub fn backed_by(mut self, backing: fn(&T) -> Rc<dyn List<Elem>>) -> Self {
        self.interfaces.backing = Some(backing);
        self
    }

    /// Limits the sizes of content that `build` is given, as a singleton list must.
    #[must_use]
    pub fn starting_sizes(self, sizes: RangeInclusive<usize>) -> Self {
        Ported { sizes, ..self }
    }

    /// The name to use in reports and for the folder of saved traces. The default is the type's name.
    #[must_use]
    pub fn named(self, name: &str) -> Self {
        Ported { name: name.to_owned(), ..self }
    }
}

/// Opens a lone iterator over the starting content.
type Opener = Box<dyn Fn() -> Box<dyn JavaIterator<Elem>>>;

impl Ported<Opener> {
    /// An iterator by itself, which need have only `has_next` and `next`. It must yield the given elements.
    #[track_caller]
    pub fn iterator<I: JavaIterator<Elem> + 'static>(words: &str, open: impl Fn(Vec<Elem>) -> I + 'static) -> Self {
        let open = Rc::new(open);
        let build = move |content: Vec<Elem>| -> Opener {
            let open = open.clone();
            Box::new(move || Box::new(open(content.clone())))
        };
        let interfaces = Interfaces::of_iterable(|opener: &Opener| opener());
        Self::new("iterable unmodifiable", words, build, interfaces).named(&short_type_name::<I>())
    }
}

#[inline(never)]
fn run_steps<T>(session: &mut Session<'_, T>, feed: &mut dyn Feed, stand_ins: &mut [Option<StandIn>]) {
    while let Some(step) = feed.step() {
        derived::take();
        set_in_subject(true);
        let outcome = session.perform(step);
        session.bind(step.bind);
        set_in_subject(false);
        if let Some(stand_in) = stand_ins.get_mut(step.call.row()) {
            *stand_in = derived::noted();
        }
        feed.answer(&outcome);
    }
}

impl<T> Ported<T> {
    #[inline(always)]
    fn build_from(&self, init: &[Elem]) -> ManuallyDrop<T> {
        // Room to grow, as the content would have if it had been added one by one.
        let mut content = Vec::with_capacity(init.len() + 8);
        content.extend_from_slice(init);
        ManuallyDrop::new((self.build)(content))
    }

    /// Whether an element that is added to one clone is absent from the next.
    fn clones_by_copying(&self) -> bool {
        let trial = || {
            let root = self.build_from(&Vec::from_iter((1..).map(Some).take(*self.sizes.start())));
            let written = self.interfaces.alias(&root)?;
            written.add(Some(0)).ok()?;
            let is_copy = written.size() != self.interfaces.alias(&root)?.size();
            drop((written, ManuallyDrop::into_inner(root)));
            Some(is_copy)
        };
        matches!(guard(trial), Ok(Some(true)))
    }

    #[inline(always)]
    fn drop_handles(&mut self) {
        self.handles.iter_mut().rev().filter(|held| held.is_some()).for_each(|held| *held = None);
    }

    /// A collection that is not safe to drop may be corrupt, and dropping it could take the report down too.
    #[inline(always)]
    fn end_case(&mut self, root: ManuallyDrop<T>, is_safe_to_drop: bool) {
        if !is_safe_to_drop {
            return std::mem::forget(std::mem::take(&mut self.handles));
        }
        // After a panic the rest are dropped one at a time, because a second panic while unwinding would abort.
        while guard(|| self.drop_handles()).is_err() {
            self.panicked_in_drop = true;
        }
        self.panicked_in_drop |= guard(|| drop(ManuallyDrop::into_inner(root))).is_err();
    }
}

impl<T> Subject for Ported<T> {
    fn name(&self) -> &str {
        &self.name
    }

    fn profile(&self) -> &Profile {
        &self.profile
    }

    fn offers(&self, origin: Origin, call: Call) -> bool {
        let (Some(call), has) = (JavaCall::of(call).filter(|&call| can_express(call)), &self.interfaces) else {
            return false;
        };
        if let Some(offers) =
            has.keyed.as_ref().map_or(call.is_keyed().then_some(false), |keyed| keyed.offers(origin, call))
        {
            return offers;
        }
        origin.is_some()
            || match call.owner() {
                Owner::Collection | Owner::Collections => has.collection.is_some(),
                Owner::List | Owner::Lists => has.list.is_some(),
                Owner::Set => has.set.is_some(),
                Owner::Queue => has.queue.is_some(),
                Owner::Deque => has.deque.is_some(),
                Owner::Stack => has.stack.is_some(),
                Owner::Object if call == JavaCall::Clone => has.clone.is_some(),
                Owner::Object => has.round_trip.is_some(),
                Owner::Wrapper => has.backing.is_some(),
                _ => true,
            }
    }

    fn init_sizes(&self) -> RangeInclusive<usize> {
        self.sizes.clone()
    }

    fn run(&mut self, init: &[Elem], feed: &mut dyn Feed) -> Result<(), String> {
        derived::take();
        let root = match guard(|| self.build_from(init)) {
            Ok(root) => root,
            Err(panic) => {
                feed.filled(&panic);
                return Ok(());
            }
        };
        feed.filled(&Outcome::Ok);
        let mut session = Session::new(&self.interfaces, &*root, &mut self.handles, feed.walk_limit());
        while let Some(panic) = guard_steps(|| run_steps(&mut session, feed, &mut self.stand_ins)) {
            feed.answer(&panic);
        }
        drop(session);
        self.last_stand_in = derived::take();
        self.end_case(root, !feed.is_suspect());
        Ok(())
    }

    fn bears_out(&mut self, init: &[Elem], foreseen: &Foreseen<'_>) -> bool {
        let Ok(root) = guard(|| self.build_from(init)) else { return false };
        let mut progress = Progress::default();
        let panic = guard(|| progress.confirm(foreseen, &self.interfaces, &root, &mut self.handles)).err();
        let Some(surprise) = panic.or(progress.surprise) else {
            self.end_case(root, true);
            return true;
        };
        self.end_case(root, (foreseen.judge)(progress.confirmed, &surprise));
        false
    }

    fn remarks(&self) -> Vec<String> {
        self.panicked_in_drop.then(|| "it panicked while being dropped".to_owned()).into_iter().collect()
    }

    fn remark_on_last_call(&mut self) -> Option<String> {
        let advice = "its `Clone` makes a copy, but the default methods, iterators and views need another reference to \
                      the same collection; keep its state in an `Rc`";
        if self.clones_by_copying() { Some(advice.to_owned()) } else { self.last_stand_in.map(StandIn::remark) }
    }

    fn inherits(&mut self, step: &Step) -> bool {
        self.stand_ins.get(step.call.row()).copied().flatten().is_some_and(|stand_in| stand_in.is_default_of(step.call))
    }
}
