//! What a step can carry besides its plain arguments. A subject is sent only the extras that it says it takes.

use super::{Call, Shape, Step};

/// Declares an enum that traces spell, as rows of `Variant = "word": "meaning";`.
macro_rules! spelled {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $word:literal: $meaning:literal;)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name { $(#[doc = $meaning] $variant),* }

        impl $name {
            pub const ALL: &'static [$name] = &[$($name::$variant),*];

            pub fn word(self) -> &'static str {
                match self { $($name::$variant => $word),* }
            }

            /// What a report says of it.
            pub fn meaning(self) -> &'static str {
                match self { $($name::$variant => $meaning),* }
            }
        }
    };
}

spelled! {
    /// An optional last argument, which makes a call more awkward or looks at more of what it does.
    Modifier {
        Unhinted = "unhinted": "the source's size_hint is (0, None)";
        AtMost = "at_most": "with n items left, the source's size_hint is (0, Some(n))";
        Loose = "loose": "with n items left, the source's size_hint is (n / 2, Some(2 * n + 1))";
        HugeBound = "huge_bound": "the source's size_hint is (0, Some(usize::MAX))";
        Unfused = "unfused": "the source's size_hint is (0, None), and after its first None it yields one more 0";
        Logged = "logged": "the outcome lists the elements that the closure was given";
        Inc = "inc": "one is added to each element through the `&mut` that the call hands out";
        Measured = "measured": "the outcome is capacity() straight after the call";
        Stable = "stable": "the outcome says whether equal elements kept their order";
        Marked = "marked": "the key that is given carries a mark, which equality and hashing ignore";
        IsMarked = "is_marked": "the outcome says whether the key that comes back carries the mark";
    }
}

spelled! {
    /// What goes wrong on the caller's side of a call. In the meanings, K is [`Injection::at`].
    InjectionKind {
        ClonePanics = "clone_panics": "the K-th clone of an element in this step panics";
        DropPanics = "drop_panics": "the K-th drop of an element in this step panics";
        CmpPanics = "cmp_panics": "the K-th comparison of elements in this step panics";
        ClosurePanics = "closure_panics": "the K-th call of the closure in this step panics";
        SourcePanics = "source_panics": "the K-th request for an item of the source in this step panics";
        HintOver = "hint_over": "the source claims to have exactly K more items than it has";
        HintUnder = "hint_under": "the source claims to have exactly K fewer items than it has";
        HashPanics = "hash_panics": "the K-th hashing of an element in this step panics";
    }
}

impl InjectionKind {
    /// Whether it is a false size hint, and not a panic.
    pub fn is_lie(self) -> bool {
        matches!(self, InjectionKind::HintOver | InjectionKind::HintUnder)
    }
}

/// A fault that is injected into one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Injection {
    pub kind: InjectionKind,
    /// Which event panics, counting from 1, or how far off a hint is.
    pub at: u16,
}

impl Injection {
    /// The message of a call's panic, where the injection caused it.
    pub const MESSAGE: &'static str = "injected";
}

/// A set of sorts of extra.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extras(u16);

impl Extras {
    pub const NONE: Extras = Extras(0);
    pub const MODIFIER: Extras = Extras(1 << 15);
    pub const EXCLUDED_START: Extras = Extras(1 << 14);
    /// Lets the generator draw [`WRAPPING`](super::WRAPPING). To a step, that is a number like any other.
    pub const WRAPPING_INDEX: Extras = Extras(1 << 13);
    pub const ARGUMENTS: Extras = Extras::MODIFIER.with(Extras::EXCLUDED_START).with(Extras::WRAPPING_INDEX);
    pub const INJECTIONS: Extras = Extras::injecting(InjectionKind::ALL);
    pub const ALL: Extras = Extras::ARGUMENTS.with(Extras::INJECTIONS);

    pub const fn injecting(kinds: &[InjectionKind]) -> Extras {
        match kinds {
            [] => Extras::NONE,
            [first, rest @ ..] => Extras(1 << *first as u16).with(Extras::injecting(rest)),
        }
    }

    /// Those that the call's parameters allow.
    pub fn in_arguments_of(call: Call) -> Extras {
        Extras::MODIFIER.only_if(call.has(Shape::Modifier)).with(Extras::EXCLUDED_START.only_if(call.has(Shape::Range)))
    }

    pub const fn with(self, others: Extras) -> Extras {
        Extras(self.0 | others.0)
    }

    pub const fn without(self, others: Extras) -> Extras {
        Extras(self.0 & !others.0)
    }

    pub fn shared_with(self, others: Extras) -> Extras {
        Extras(self.0 & others.0)
    }

    pub fn only_if(self, condition: bool) -> Extras {
        if condition { self } else { Extras::NONE }
    }

    pub fn includes(self, others: Extras) -> bool {
        others.without(self) == Extras::NONE
    }

    pub fn injections(self) -> impl Iterator<Item = InjectionKind> {
        InjectionKind::ALL.iter().copied().filter(move |&kind| self.includes(Extras::injecting(&[kind])))
    }

    /// Each sort by itself, with its name in the pipe protocol.
    pub fn named() -> Vec<(&'static str, Extras)> {
        let mut named = vec![
            ("modifier", Extras::MODIFIER),
            ("excluded_start", Extras::EXCLUDED_START),
            ("wrapping_index", Extras::WRAPPING_INDEX),
        ];
        for &kind in InjectionKind::ALL {
            named.push((kind.word(), Extras::injecting(&[kind])));
        }
        named
    }
}

impl Step {
    /// The same as `extras() != NONE`, at less cost.
    #[inline(always)]
    pub fn has_extras(&self) -> bool {
        self.injection.is_some() | self.args.modifier.is_some() | self.args.form.excludes_start()
    }

    pub fn extras(&self) -> Extras {
        let injected = self.injection.map_or(Extras::NONE, |injection| Extras::injecting(&[injection.kind]));
        injected
            .with(Extras::MODIFIER.only_if(self.args.modifier.is_some()))
            .with(Extras::EXCLUDED_START.only_if(self.args.form.excludes_start()))
    }
}
