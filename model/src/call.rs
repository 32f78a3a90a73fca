//! What every call has in common: a name, a receiver, parameters and an effect.
//!
//! The generator, the shrinker, the trace syntax and the pipe protocol work from these descriptions alone.

use crate::java::JavaCall;
use crate::rust::RustCall;

/// One method of one of the two contracts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Call {
    Java(JavaCall),
    Rust(RustCall),
}

/// The call that made a handle, which settles its type. `None` is the subject itself, or a copy of it.
pub type Origin = Option<Call>;

#[derive(Debug)]
pub struct Spec {
    pub name: &'static str,
    /// The interface that declares the call.
    pub owner: &'static str,
    pub params: &'static [Param],
    pub effect: Effect,
    pub binds: Binds,
    /// One bit for each sort of parameter that it takes.
    pub(crate) sorts: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Param {
    /// Names an element: valid below the size.
    Index,
    /// Names a gap: valid up to the size.
    Position,
    /// Any number that is not negative, and small enough to allocate.
    Count,
    /// Any number.
    Number,
    /// A Rust range, which fills both numbers and the word.
    Range,
    /// An element to store.
    Value,
    /// An element to look for.
    Probe,
    Values,
    Probes,
    /// One of a few spellings for a lambda.
    Word(&'static [&'static str]),
    /// One of the names that the profile declares for this call.
    Label,
    /// Optional and last: what the callback does besides its job.
    Hook,
    /// A second live instance.
    Other,
}

impl Param {
    pub const PARITY: Param = Param::Word(&["even", "odd"]);
    pub const ORDER: Param = Param::Word(&["natural", "reverse"]);
    pub const INCREMENT: Param = Param::Word(&["inc"]);

    #[inline]
    const fn sort(self) -> u16 {
        1 << match self {
            Param::Index => 0,
            Param::Position => 1,
            Param::Count => 2,
            Param::Number => 3,
            Param::Range => 4,
            Param::Value => 5,
            Param::Probe => 6,
            Param::Values => 7,
            Param::Probes => 8,
            Param::Word(_) => 9,
            Param::Label => 10,
            Param::Hook => 11,
            Param::Other => 12,
        }
    }

    #[inline]
    pub(crate) const fn sorts(params: &[Param]) -> u16 {
        match params {
            [] => 0,
            [first, rest @ ..] => first.sort() | Param::sorts(rest),
        }
    }

    /// How many of a step's numbers the parameter takes up.
    #[inline]
    pub fn numbers(self) -> usize {
        match self {
            Param::Index | Param::Position | Param::Count | Param::Number => 1,
            Param::Range => 2,
            _ => 0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Reads a little.
    Read,
    /// Reads everything.
    Scan,
    /// Moves an iterator or cursor.
    Move,
    /// Replaces an element or two.
    Set,
    /// Replaces many elements, one `set` at a time.
    SetAll,
    /// Replaces or rearranges everything in one go.
    Rewrite,
    Grow,
    Shrink,
    /// May remove many elements.
    Prune,
}

impl Effect {
    #[inline]
    pub fn writes(self) -> bool {
        !matches!(self, Effect::Read | Effect::Scan | Effect::Move)
    }

    /// Whether the call's cost grows with the collection.
    #[inline]
    pub fn is_bulk(self) -> bool {
        matches!(self, Effect::Scan | Effect::SetAll | Effect::Rewrite | Effect::Prune)
    }
}

/// The handle a call makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binds {
    Nothing,
    /// Another instance of the subject's type.
    Instance,
    /// Another handle of the receiver's type.
    Sibling,
    View,
    Iterator,
    Spliterator,
    Cursor,
}

impl Call {
    pub const COUNT: usize = JavaCall::ALL.len() + RustCall::ALL.len();

    pub fn all() -> impl Iterator<Item = Call> {
        let java = JavaCall::ALL.iter().copied().map(Call::Java);
        java.chain(RustCall::ALL.iter().copied().map(Call::Rust))
    }

    /// A dense number below [`Call::COUNT`], for tables. It is not stable across releases.
    #[inline]
    pub fn index(self) -> usize {
        match self {
            Call::Java(call) => call as usize,
            Call::Rust(call) => JavaCall::ALL.len() + call as usize,
        }
    }

    #[inline]
    pub fn spec(self) -> &'static Spec {
        match self {
            Call::Java(call) => call.spec(),
            Call::Rust(call) => call.spec(),
        }
    }

    pub fn name(self) -> &'static str {
        self.spec().name
    }

    /// The name with its interface, as in `ListIterator.add`. Overloads share one.
    pub fn key(self) -> String {
        format!("{}.{}", self.spec().owner, self.name())
    }

    /// The key with its parameters, as in `List.add(position, value)`. No two calls share one.
    pub fn signature(self) -> String {
        let describe = |param: &Param| match param {
            Param::Word(words) => words.join("|"),
            Param::Hook => "hook?".to_owned(),
            other => format!("{other:?}").to_lowercase(),
        };
        let params: Vec<String> = self.spec().params.iter().map(describe).collect();
        format!("{}({})", self.key(), params.join(", "))
    }

    #[inline]
    pub fn takes(self, param: Param) -> bool {
        self.spec().sorts & param.sort() != 0
            && (!matches!(param, Param::Word(_)) || self.spec().params.contains(&param))
    }

    /// Whether the call can be written with this many arguments.
    pub fn has_arity(self, arguments: usize) -> bool {
        let params = self.spec().params.len();
        arguments == params || (arguments + 1 == params && self.takes(Param::Hook))
    }

    /// The origin of the handle that this call makes on a receiver, if it makes one.
    #[inline]
    pub fn makes(self, receiver: Origin) -> Option<Origin> {
        match self.spec().binds {
            Binds::Nothing => None,
            Binds::Instance => Some(None),
            Binds::Sibling => Some(receiver),
            _ => Some(Some(self)),
        }
    }
}

/// What sort of handle an origin stands for.
#[inline]
pub fn kind_of(origin: Origin) -> Binds {
    origin.map_or(Binds::Instance, |maker| maker.spec().binds)
}

/// Declares one contract's calls, as rows of `Variant = Owner."name"(params) Effect [=> Binds];`.
macro_rules! calls {
    ($call:ident, $owners:ident;
     $($variant:ident = $owner:ident . $name:literal ($($param:ident),*) $effect:ident $(=> $binds:ident)?;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum $call { $($variant),* }

        impl $call {
            pub const ALL: &'static [$call] = &[$($call::$variant),*];

            #[inline]
            pub fn spec(self) -> &'static $crate::call::Spec {
                static SPECS: [$crate::call::Spec; $call::ALL.len()] = [$($crate::call::Spec {
                    name: $name,
                    owner: stringify!($owner),
                    params: &[$($crate::call::Param::$param),*],
                    sorts: $crate::call::Param::sorts(&[$($crate::call::Param::$param),*]),
                    effect: $crate::call::Effect::$effect,
                    binds: [$($crate::call::Binds::$binds,)? $crate::call::Binds::Nothing][0],
                }),*];
                &SPECS[self as usize]
            }

            #[inline]
            pub fn owner(self) -> $owners {
                match self { $($call::$variant => $owners::$owner),* }
            }
        }
    };
}
pub(crate) use calls;
