//! Parameters, and the values that are passed for them.
//!
//! A new kind of parameter is a row of `params!` and a way to draw it in the generator. Everything that reads, writes or
//! shrinks arguments works from their [`Shape`].

use std::borrow::Cow;

use super::{Draw, Modifier, RangeForm, Step};

/// An element: a 32-bit integer, or Java's `null`.
pub type Elem = Option<i32>;

/// The number of an iterator, view, cursor or instance within one case.
pub type Handle = u16;

/// The subject itself.
pub const ROOT: Handle = 0;

/// Stands for `usize::MAX` among a step's numbers.
pub const HUGE: i64 = i64::MAX;

/// The numbers whose keys share their hashes, where the key's type is ours to choose.
pub const COLLIDING_KEYS: std::ops::Range<i32> = 1_000_000_000..1_001_000_000;

/// An index far out of bounds that a cast to a narrower type makes 0, as does a product that wraps. [`HUGE`] stays large.
pub const WRAPPING: i64 = 1 << 62;

/// How many values a map is asked to lend at once. With two, a check of only neighbouring keys would pass.
pub const DISJOINT_KEYS: usize = 3;

/// The value that a map is given with the key at this place of a list. Starting content and lists name only keys.
pub fn listed_value(place: usize, values: Option<usize>) -> i32 {
    ((100 + place) % values.unwrap_or(1 << 31)) as i32
}

/// One argument.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value<'a> {
    Number(i64),
    Range(RangeForm, [i64; 2]),
    Element(Elem),
    List(Cow<'a, [Elem]>),
    /// A choice among the words that the profile has for the call.
    Word(u8),
    Hook(Option<Hook>),
    Modifier(Option<Modifier>),
    Handle(Handle),
    Draw(Draw),
}

impl Value<'_> {
    /// Whether it is an optional argument that was left out.
    pub fn is_absent(&self) -> bool {
        matches!(self, Value::Hook(None) | Value::Modifier(None))
    }
}

/// Which sort of [`Value`] a parameter takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Number,
    Range,
    Element,
    /// A call's second or third element. It is kept among the numbers, and so is shrunk as they are.
    FurtherElement,
    List,
    Word,
    Hook,
    Modifier,
    Handle,
    Draw,
}

impl Shape {
    pub(super) const fn bit(self) -> u64 {
        1 << (63 - self as u32)
    }
}

/// Declares the kinds of parameter, as rows of `Name: Shape;`.
macro_rules! params {
    ($($(#[$doc:meta])* $name:ident $(($field:ty))?: $shape:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Param { $($(#[$doc])* $name $(($field))?),* }

        impl Param {
            #[inline]
            pub const fn shape(self) -> Shape {
                match self { $(Param::$name { .. } => Shape::$shape),* }
            }

            #[inline]
            pub(super) const fn bit(self) -> u64 {
                enum Row { $($name),* }
                1 << match self { $(Param::$name { .. } => Row::$name as u32),* }
            }
        }
    };
}

params! {
    /// Names an element: valid below the size.
    Index: Number;
    /// Names a gap: valid up to the size.
    Position: Number;
    /// Any number that is not negative, and small enough to allocate.
    Count: Number;
    /// Any number.
    Number: Number;
    /// A Rust range of positions.
    Range: Range;
    /// An element to store.
    Value: Element;
    /// An element to look for.
    Probe: Element;
    /// An element that a closure compares others with. Unlike a probe, it is unknown to the subject.
    Operand: Element;
    Values: List;
    Probes: List;
    /// One of a few spellings for a lambda.
    Word(&'static [&'static str]): Word;
    /// One of the names that the profile declares for this call.
    Label: Word;
    /// Optional and last: what the callback does besides its job.
    Hook: Hook;
    /// Optional and last: one of these.
    Modifier(&'static [Modifier]): Modifier;
    /// A second live instance.
    Other: Handle;
    /// A key of a map or set, to store or to look for.
    Key: Element;
    /// [`DISJOINT_KEYS`] keys to look for.
    Keys: List;
    /// The value that goes with a key.
    Mapped: FurtherElement;
    /// The key at which a range ends, after the one at which it starts.
    EndKey: FurtherElement;
    /// A Rust range of keys.
    KeyRange: Range;
    /// The number of a stable handle, such as a slab's key, counting those that the case has been given.
    Ticket: Number;
    /// A number that is compared with an iterator's items, and fits the type of this name.
    U32: Number;
    U64: Number;
    /// An input from the subject's own strategy.
    Input: Draw;
}

impl Param {
    pub const PARITY: Param = Param::Word(&["even", "odd"]);
    pub const ORDER: Param = Param::Word(&["natural", "reverse"]);
    pub const INCREMENT: Param = Param::Word(&["inc"]);
    /// How a predicate treats the operand that follows.
    pub const TEST: Param = Param::Word(&["equal_to", "other_than"]);
    /// What elements are compared by. Both make ties, and the second is not in their own order.
    pub const KEY: Param = Param::Word(&["half", "mod_3"]);
    pub const SOURCE: Param = {
        use Modifier::*;
        Param::Modifier(&[Unhinted, AtMost, Loose, HugeBound, Unfused])
    };
    /// As a source, but one that stays ended.
    pub const HINTS: Param = {
        use Modifier::*;
        Param::Modifier(&[Unhinted, AtMost, Loose, HugeBound])
    };
    pub const MARK: Param = Param::Modifier(&[Modifier::Marked]);
    pub const WHICH_KEY: Param = Param::Modifier(&[Modifier::IsMarked]);
    pub const LOG: Param = Param::Modifier(&[Modifier::Logged]);
    pub const WRITE: Param = Param::Modifier(&[Modifier::Inc]);
    pub const LOG_OR_WRITE: Param = Param::Modifier(&[Modifier::Logged, Modifier::Inc]);
    pub const MEASURE: Param = Param::Modifier(&[Modifier::Measured]);
    pub const STABILITY: Param = Param::Modifier(&[Modifier::Stable]);

    pub(super) const fn bits_of(params: &[Param]) -> u64 {
        match params {
            [] => 0,
            [first, rest @ ..] => first.bit() | first.shape().bit() | Param::bits_of(rest),
        }
    }

    /// How many of a step's numbers the parameter takes up.
    #[inline]
    pub fn numbers(self) -> usize {
        match self.shape() {
            Shape::Number | Shape::FurtherElement => 1,
            Shape::Range => 2,
            _ => 0,
        }
    }
}

impl Step {
    /// The first of the step's numbers that belongs to the parameter at this place.
    fn first_number(&self, place: usize) -> usize {
        self.call.spec().params[..place].iter().map(|param| param.numbers()).sum()
    }

    pub fn arguments(&self) -> impl Iterator<Item = (Param, Value<'_>)> {
        let args = &self.args;
        let value = move |place: usize, param: Param| match param.shape() {
            Shape::Number => Value::Number(args.numbers[self.first_number(place)]),
            Shape::Range => Value::Range(args.form, args.numbers),
            Shape::Element => Value::Element(args.value),
            Shape::FurtherElement => Value::Element(args.further(self.first_number(place))),
            Shape::Draw => Value::Draw(args.draw.as_deref().cloned().unwrap_or_default()),
            Shape::List => Value::List(Cow::Borrowed(&args.values)),
            Shape::Word => Value::Word(args.word),
            Shape::Hook => Value::Hook(args.hook),
            Shape::Modifier => Value::Modifier(args.modifier),
            Shape::Handle => Value::Handle(args.other),
        };
        self.call.spec().params.iter().enumerate().map(move |(place, &param)| (param, value(place, param)))
    }

    /// Passes `value` for the parameter at this place, counting from 0.
    #[inline]
    pub fn set_argument(&mut self, place: usize, value: Value<'_>) {
        match value {
            Value::Number(number) => self.args.numbers[self.first_number(place)] = number,
            Value::Range(form, ends) => (self.args.form, self.args.numbers) = (form, ends),
            Value::Element(element) if self.call.spec().params[place].shape() == Shape::FurtherElement => {
                self.args.set_further(self.first_number(place), element);
            }
            Value::Element(element) => self.args.value = element,
            Value::Draw(draw) => self.args.draw = Some(Box::new(draw)),
            Value::List(elements) => self.args.values = elements.into_owned(),
            Value::Word(word) => self.args.word = word,
            Value::Hook(hook) => self.args.hook = hook,
            Value::Modifier(modifier) => self.args.modifier = modifier,
            Value::Handle(handle) => self.args.other = handle,
        }
    }

    /// Whether the argument at this place goes up by one each round.
    pub fn rises(&self, place: usize) -> bool {
        let rises = match self.call.spec().params[place].shape() {
            Shape::Number => self.repeat.rising_number && self.first_number(place) == 0,
            shape => shape == Shape::Element && self.repeat.rising_value && self.args.value.is_some(),
        };
        rises && self.repeat.rounds > 1
    }

    /// The elements that the step spells out: its single ones, and then its list's.
    pub fn elements(&self) -> impl Iterator<Item = &Elem> {
        self.call.has(Shape::Element).then_some(&self.args.value).into_iter().chain(&self.args.values)
    }

    pub fn elements_mut(&mut self) -> impl Iterator<Item = &mut Elem> {
        self.call.has(Shape::Element).then_some(&mut self.args.value).into_iter().chain(&mut self.args.values)
    }
}

/// Where a step keeps its arguments: one place for each shape, so that a judge or a subject reads them at no cost.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Args {
    pub numbers: [i64; 2],
    pub value: Elem,
    pub values: Vec<Elem>,
    /// The choice among a parameter's words or labels.
    pub word: u8,
    pub form: RangeForm,
    pub modifier: Option<Modifier>,
    pub hook: Option<Hook>,
    pub other: Handle,
    pub draw: Option<Box<Draw>>,
}

/// What a callback does on its `at`-th run, counting from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Hook {
    pub action: HookAction,
    pub at: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u32)]
pub enum HookAction {
    Throw,
    /// Calls `add(0)` on the subject.
    Add,
}

impl HookAction {
    pub const ALL: [HookAction; 2] = [HookAction::Throw, HookAction::Add];

    pub fn word(self) -> &'static str {
        match self {
            HookAction::Throw => "throw",
            HookAction::Add => "add",
        }
    }
}

impl Args {
    pub const NONE: Args = Args {
        numbers: [0; 2],
        value: None,
        values: Vec::new(),
        word: 0,
        form: RangeForm::HalfOpen,
        modifier: None,
        hook: None,
        other: ROOT,
        draw: None,
    };

    /// The [`Shape::FurtherElement`] that is kept as this one of the numbers.
    #[inline]
    pub fn further(&self, which: usize) -> Elem {
        i32::try_from(self.numbers[which]).ok()
    }

    pub fn set_further(&mut self, which: usize, element: Elem) {
        self.numbers[which] = element.map_or(HUGE, i64::from);
    }

    /// A number as Rust sees it.
    #[inline]
    pub fn size(&self, which: usize) -> usize {
        let number = self.numbers[which];
        if (0..HUGE).contains(&number) { usize::try_from(number).unwrap_or(usize::MAX) } else { usize::MAX }
    }

    /// Whether the `even` or `odd` predicate picks an element.
    #[inline]
    pub fn picks(&self, element: Elem) -> bool {
        element.is_some_and(|value| value.rem_euclid(2) == i32::from(self.word))
    }

    /// Whether an element passes a [`Param::TEST`].
    pub fn passes(&self, element: Elem) -> bool {
        (element == self.value) == (self.word == 0)
    }

    /// An element's [`Param::KEY`].
    pub fn key(&self, element: Elem) -> Elem {
        element.map(|value| if self.word == 0 { value / 2 } else { value % 3 })
    }

    pub fn increments(&self) -> bool {
        matches!(self.modifier, Some(Modifier::Inc))
    }
}
