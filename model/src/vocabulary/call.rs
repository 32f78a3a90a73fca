//! What every call has in common: a name, a receiver, parameters and an effect.
//!
//! The generator, the shrinker, the trace syntax and the pipe protocol work from these descriptions alone.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use super::{Modifier, Param, Shape};

/// One row of a run's vocabulary. Any row that lives for ever can be one, so a vocabulary can be extended.
#[derive(Clone, Copy)]
pub struct Call(pub &'static Spec);

/// The call that made a handle, which settles its type. `None` is the subject itself, or a copy of it.
pub type Origin = Option<Call>;

pub struct Spec {
    /// Its place in the vocabulary, counting from 0. Earlier calls are the more basic ones.
    row: u16,
    /// The interface that declares the call.
    pub owner: &'static str,
    pub name: &'static str,
    pub params: &'static [Param],
    pub effect: Effect,
    pub binds: Binds,
    /// A subject has declared it, with a meaning that works on a copy of the whole content.
    pub is_own: bool,
    /// The bits of all its parameters.
    param_bits: u64,
}

impl Spec {
    pub const fn new(
        row: u16,
        [owner, name]: [&'static str; 2],
        params: &'static [Param],
        effect: Effect,
        binds: Binds,
    ) -> Spec {
        Spec { row, owner, name, params, effect, binds, is_own: false, param_bits: Param::bits_of(params) }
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

impl PartialEq for Call {
    #[inline]
    fn eq(&self, other: &Call) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Call {}

impl std::hash::Hash for Call {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.0.row.hash(state);
    }
}

impl std::fmt::Debug for Call {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.key())
    }
}

impl Call {
    /// A row that is declared at run time. The same declaration always gives the same call, and so is kept only once.
    pub fn declare(row: u16, owner: &'static str, name: &str, params: &[Param], effect: Effect, binds: Binds) -> Call {
        static DECLARED: Mutex<Option<HashMap<String, Call>>> = Mutex::new(None);
        let mut declared = DECLARED.lock().unwrap_or_else(PoisonError::into_inner);
        let key = format!("{row} {owner} {name} {params:?} {effect:?} {binds:?}");
        *declared.get_or_insert_default().entry(key).or_insert_with(|| {
            let spec = Spec::new(row, [owner, name.to_owned().leak()], params.to_vec().leak(), effect, binds);
            Call(Box::leak(Box::new(Spec { is_own: true, ..spec })))
        })
    }

    /// A dense number for tables. It is not stable across releases.
    #[inline]
    pub fn row(self) -> usize {
        self.0.row.into()
    }

    #[inline]
    pub fn spec(self) -> &'static Spec {
        self.0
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
            Param::Modifier(choices) => Vec::from_iter(choices.iter().map(|choice| choice.word())).join("|") + "?",
            other => format!("{other:?}").to_lowercase(),
        };
        let params: Vec<String> = self.spec().params.iter().map(describe).collect();
        format!("{}({})", self.key(), params.join(", "))
    }

    #[inline]
    pub fn takes(self, param: Param) -> bool {
        self.0.param_bits & param.bit() != 0
            && (!matches!(param, Param::Word(_) | Param::Modifier(_)) || self.0.params.contains(&param))
    }

    /// Whether it has a parameter of this shape.
    #[inline]
    pub fn has(self, shape: Shape) -> bool {
        self.0.param_bits & shape.bit() != 0
    }

    /// Whether it may add a whole collection to its receiver: another one, or a range of the receiver itself.
    #[inline]
    pub fn may_double(self) -> bool {
        self.takes(Param::Other)
            || (self.0.effect == Effect::Grow && !self.has(Shape::Element) && !self.has(Shape::List))
    }

    /// How many of a step's numbers its parameters take up.
    pub fn numbers(self) -> usize {
        self.0.params.iter().map(|param| param.numbers()).sum()
    }

    /// Whether the call can be written with this many arguments.
    pub fn has_arity(self, arguments: usize) -> bool {
        let params = self.spec().params.len();
        arguments == params || (arguments + 1 == params && (self.has(Shape::Hook) || self.has(Shape::Modifier)))
    }

    /// The choices for its optional last argument.
    pub fn modifiers(self) -> &'static [Modifier] {
        if let [.., Param::Modifier(choices)] = self.0.params { choices } else { &[] }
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
            pub const CALLS: &'static [$crate::vocabulary::Call] = &[$($call::$variant.call()),*];

            #[inline]
            pub const fn call(self) -> $crate::vocabulary::Call {
                use $crate::vocabulary::{Binds, Effect, Param, Spec};
                static SPECS: [Spec; $call::ALL.len()] = [$(Spec::new(
                    $call::$variant as u16,
                    [stringify!($owner), $name],
                    &[$(Param::$param),*],
                    Effect::$effect,
                    [$(Binds::$binds,)? Binds::Nothing][0],
                )),*];
                $crate::vocabulary::Call(&SPECS[self as usize])
            }

            /// `None` for a call that is not in this table.
            #[inline]
            pub fn of(call: $crate::vocabulary::Call) -> Option<$call> {
                $call::ALL.get(call.row()).copied().filter(|own| own.call() == call)
            }

            #[inline]
            pub fn spec(self) -> &'static $crate::vocabulary::Spec {
                self.call().spec()
            }

            #[inline]
            pub fn owner(self) -> $owners {
                match self { $($call::$variant => $owners::$owner),* }
            }
        }
    };
}
pub(crate) use calls;
