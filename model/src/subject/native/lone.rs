//! An iterator of any items, which is judged against its own plain `next`.
//!
//! The macro makes it twice from the same input. The first is only walked, and its items are given numbers. The second
//! takes the steps.

use std::cell::RefCell;
use std::fmt::{self, Debug};
use std::marker::PhantomData;

use proptest::prelude::Strategy;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::Element;
use super::abilities::Abilities;
use super::adapter::Adapter;
use super::borrower::{Borrower, Description, Errand, Loan};
use super::form::Form;
use super::methods::Methods;
use super::numbering::Numbering;
use super::session::Session;
use super::source::{Hints, Items, Source};
use crate::contract::rust::RustCall as C;
use crate::contract::rust::own::Row;
use crate::subject::guard::set_in_subject;
use crate::vocabulary::{Args, Draw, Elem, Extras, Outcome, Step, Yields};

/// An iterator with more items than this may have no end, and only its first few are judged.
const MOST_ITEMS: usize = 1000;
const FIRST_FEW: usize = 40;
/// Each step that makes the iterator walks it once, so its input is kept short.
const LONGEST_INPUT: usize = 140;
/// The length and the values of any list after the first.
const SHORT_LIST: usize = 6;

thread_local! {
    /// The last item that the first iterator did not yield.
    static STRANGER: RefCell<Option<String>> = const { RefCell::new(None) };
}

#[inline]
pub(super) fn begin_case() {
    STRANGER.take();
}

pub(super) fn remark_on_stranger() -> Option<String> {
    STRANGER.take().map(|item| format!("-1 stands for {item}, which is not among the items that it should yield"))
}

/// One of a lone iterator's items, as the meaning of one of your own calls sees it.
///
/// It prints as the real item does. If that is a whole number, it can be compared with one.
#[derive(Clone, PartialEq)]
pub struct Yielded {
    number: i32,
    text: Box<str>,
}

impl Yielded {
    /// The item's `Debug` text, read as a `T`.
    ///
    /// # Panics
    ///
    /// If the text is no `T`.
    pub fn parse<T: std::str::FromStr>(&self) -> T {
        self.text.parse().unwrap_or_else(|_| panic!("{} is no {}", self.text, std::any::type_name::<T>()))
    }
}

impl Debug for Yielded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

macro_rules! compared_with {
    ($($number:ty),*) => {$(
        impl PartialEq<$number> for Yielded {
            fn eq(&self, number: &$number) -> bool {
                self.parse::<i128>() == *number as i128
            }
        }

        impl PartialOrd<$number> for Yielded {
            fn partial_cmp(&self, number: &$number) -> Option<std::cmp::Ordering> {
                self.parse::<i128>().partial_cmp(&(*number as i128))
            }
        }
    )*};
}

compared_with!(u32, u64, usize);

/// The form of a lone iterator whose input is a list of `E`.
pub struct AnyItems<E>(PhantomData<E>);

impl<E: Element> Form for AnyItems<E> {
    type Element = E;
    type Value = E;
    type Plain = Yielded;
    type Sample = E;

    fn plain((number, _): Row, texts: Option<&[Box<str>]>) -> Yielded {
        Yielded {
            number,
            text: texts.map_or_else(|| number.to_string().into(), |texts| texts[number as usize].clone()),
        }
    }

    fn row(item: &Yielded) -> Row {
        (item.number, 0)
    }

    fn listed(element: E, _: usize) -> Yielded {
        Self::plain((element.to_value(), 0), None)
    }
}

/// A type that an input can be declared with.
#[diagnostic::on_unimplemented(
    message = "seqcheck cannot make a `{Self}` by itself",
    note = "an input with a type is a `Vec`, a `Source` or an `ExactSource` of elements; draw any other from a proptest \
            strategy, as in `n in 1..9_usize`"
)]
pub trait ListInput: Items<Self::Element> {
    type Element: Element;
}

impl<E: Element> ListInput for Vec<E> {
    type Element = E;
}

impl<E: Element, H: Hints> ListInput for Source<E, H> {
    type Element = E;
}

/// A list input after the first, as it is drawn and shown.
pub struct DrawnList(Args);

impl Debug for DrawnList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Outcome::List(self.0.values.clone()))?;
        self.0.modifier.map_or(Ok(()), |hint| write!(f, " ({})", hint.word()))
    }
}

impl DrawnList {
    pub fn strategy<T: ListInput>() -> impl Strategy<Value = DrawnList> {
        let hints = if T::LACKS.includes(Extras::MODIFIER) { &[] } else { C::Make.call().modifiers() };
        let values = 0..T::Element::VALUES.unwrap_or(SHORT_LIST).min(SHORT_LIST) as i32;
        (proptest::collection::vec(values.prop_map(Some), 0..SHORT_LIST), 0..=hints.len()).prop_map(|(values, hint)| {
            DrawnList(Args { values, modifier: hint.checked_sub(1).map(|hint| hints[hint]), ..Args::NONE })
        })
    }

    pub fn into_input<T: ListInput>(self) -> T {
        T::of(self.0.values.iter().map(|value| T::Element::from_value(value.unwrap_or(0))).collect(), &self.0)
    }
}

/// A seed of 32 bits would leave the generator's state mostly zero.
fn runner(seed: u32) -> TestRunner {
    let mixed = (u128::from(seed) + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15_F39C_C060_5CED_C835);
    let bytes = (mixed ^ mixed >> 61).wrapping_mul(0xD134_2543_DE82_EF95_2545_F491_4F6C_DD1D).to_le_bytes();
    let config = Config { failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::XorShift, &bytes))
}

/// The numbers of the first iterator's items.
pub struct Legend<T> {
    numbering: Numbering<T>,
    /// What stands for each distinct item.
    numbers: Vec<i32>,
}

impl<T: PartialEq + Debug> Legend<T> {
    pub fn number(&self, item: &T) -> i32 {
        self.numbering.find(item).map(|distinct| self.numbers[distinct]).unwrap_or_else(|| {
            STRANGER.set(Some(format!("{item:?}")));
            -1
        })
    }
}

/// Small whole numbers stand for themselves. Also gives the number of each distinct item.
fn yields_of(items: Vec<(usize, String)>) -> (Yields, Vec<i32>) {
    let plain = |text: &str| text.parse::<i32>().ok().filter(|&number| number >= 0 && number.to_string() == text);
    let numbers: Vec<Elem> = items.iter().map(|(_, text)| plain(text)).collect();
    let distinct: Vec<usize> = items.iter().map(|(distinct, _)| *distinct).collect();
    let yields = match numbers.contains(&None) {
        true => Yields::of_texts(items.into_iter().map(|(_, text)| text.into()).collect()),
        false => Yields { items: numbers, ..Yields::default() },
    };
    let mut numbers = vec![0; distinct.len()];
    distinct.iter().zip(&yields.items).for_each(|(&distinct, number)| numbers[distinct] = number.unwrap_or(0));
    (yields, numbers)
}

type Next<I> = fn(&mut I) -> Option<<I as Iterator>::Item>;

/// One step that makes a lone iterator.
pub struct Making<'b, 's, E> {
    session: &'b mut Session<'s, Vec<E>, E>,
    step: &'b Step,
    yields: Yields,
}

impl<'b, 's, E: Element> Borrower<'b, 's, Vec<E>, E> {
    /// Gives the borrower back if it is only describing.
    pub fn making(self) -> Result<Making<'b, 's, E>, Self> {
        let Errand::Run(session, step) = self.0 else { return Err(self) };
        session.given = Some(String::new());
        set_in_subject(true);
        Ok(Making { session, step, yields: Yields::default() })
    }

    pub fn describe<I: Iterator>(self, abilities: Abilities<I>, methods: Methods<'_, I, Vec<E>, E>) {
        if let Errand::Describe(description) = self.0 {
            *description = Description::of_iterator(&abilities, &methods, true);
        }
    }
}

impl<E: Element> Making<'_, '_, E> {
    /// The step's input, unless the strategy has none for it. The step is then answered.
    pub fn draw<S: Strategy>(&mut self, strategy: &S) -> Option<S::Tree> {
        let Draw { seed, moves } = self.step.args.draw.as_deref().cloned().unwrap_or_default();
        let tree = strategy.new_tree(&mut runner(seed)).ok().and_then(|mut tree| {
            moves.iter().all(|&simplifies| if simplifies { tree.simplify() } else { tree.complicate() }).then_some(tree)
        });
        if tree.is_none() {
            set_in_subject(false);
            self.session.given = None;
            self.session.answer(Outcome::NotOffered);
        }
        tree
    }

    pub fn show(&mut self, inputs: &[(&str, &dyn Debug)]) {
        self.session.given =
            Some(Vec::from_iter(inputs.iter().map(|(name, value)| format!("{name} = {value:?}"))).join(", "));
    }

    pub fn list<T: ListInput<Element = E>>(&self, store: &[E]) -> T {
        T::of(super::source::copies(store), &self.step.args)
    }

    /// Walks the first iterator, from whichever end the step says.
    pub fn survey<I: Iterator, T: PartialEq + Debug>(
        &mut self,
        mut first: I,
        next_back: Option<Next<I>>,
        compared: impl Fn(I::Item) -> T,
    ) -> Legend<T> {
        let next = next_back.filter(|_| C::of(self.step.call).is_some_and(C::makes_backwards)).unwrap_or(I::next);
        let mut items = Vec::new();
        while let Some(item) = if items.len() <= MOST_ITEMS { next(&mut first) } else { None } {
            items.push(compared(item));
        }
        let goes_on = items.len() > MOST_ITEMS;
        items.truncate(if goes_on { FIRST_FEW } else { MOST_ITEMS });
        let mut numbering = Numbering::default();
        let (yields, numbers) = yields_of(items.into_iter().map(|item| numbering.add_with_text(item)).collect());
        self.yields = Yields { goes_on, ..yields };
        Legend { numbering, numbers }
    }

    pub fn methods_of<'m, I>(&self, _iterator: &I) -> Methods<'m, I, Vec<E>, E> {
        Methods::none()
    }

    pub fn walk<I: Iterator>(
        self,
        second: I,
        abilities: Abilities<I>,
        methods: Methods<'_, I, Vec<E>, E>,
        number: impl Fn(&I::Item) -> i32,
    ) {
        set_in_subject(false);
        let given = self.session.given.take().unwrap_or_default().into();
        let opened = Outcome::Yields(Box::new(Yields { given, ..self.yields }));
        self.session.open_and_walk((self.step, opened), || second, (&abilities, &methods), &number, false);
        // What the iterator borrowed from is dropped next.
        set_in_subject(true);
    }
}

#[doc(hidden)]
impl<E: Element> Adapter<Vec<E>, E> {
    /// `list` is what the first list input lacks, if there is one.
    pub fn lone(
        list: Option<Extras>,
        is_drawn: bool,
        open: impl Fn(Loan<'_, Vec<E>, E>, Borrower<'_, '_, Vec<E>, E>) + 'static,
    ) -> Self {
        let [forwards, backwards] =
            if is_drawn { [C::MakeFrom, C::MakeBackwardsFrom] } else { [C::Make, C::MakeBackwards] };
        let mut subject = Adapter::describe(None).new_from(|items| items).borrower(forwards, open);
        if subject.openers[0].1.calls.contains(&C::NextBack.call()) {
            subject = subject.also_as(forwards, backwards);
        }
        let (lacks, most_items) = list.map_or((Extras::MODIFIER, 0), |lacks| (lacks, LONGEST_INPUT));
        Adapter { most_items, ..subject.lacking(forwards, lacks).lacking(backwards, lacks).named_after_its_iterator() }
    }

    /// The two ends are each judged by themselves, and never on one iterator.
    #[must_use]
    pub fn unmirrored(mut self) -> Self {
        for (_, description, _) in
            self.openers.iter_mut().filter(|(call, ..)| !C::of(*call).is_some_and(C::makes_backwards))
        {
            description.calls.retain(|&call| !C::of(call).is_some_and(C::goes_backwards));
        }
        self
    }
}
