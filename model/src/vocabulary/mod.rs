//! The terms that contracts, subjects and the harness share. Nothing here knows any one contract.

mod call;
mod contract;
mod display;
mod draw;
mod extras;
mod handles;
mod outcome;
mod permitted;
mod range;
pub mod rule;
mod sorting;
mod step;
mod suggest;
mod value;

pub(crate) use call::calls;
pub use call::{Binds, Call, Effect, Origin, Spec, kind_of};
pub(crate) use contract::number_word;
pub use contract::{Contract, Conventions, InstanceCalls, IteratorCalls, Judge, SingleCalls, WordChange};
pub(crate) use display::Elements;
pub use draw::Draw;
pub use extras::{Extras, Injection, InjectionKind, Modifier};
pub use handles::HandleInfo;
pub(crate) use handles::HandleTable;
pub use outcome::{Breach, EXCEPTIONS, Entry, Exception, Outcome, Yields};
pub use permitted::{Permitted, same_elements};
pub(crate) use permitted::{Returns, without};
pub use range::{RangeForm, half_open};
pub use rule::{Rule, Violation};
pub(crate) use sorting::sorted;
pub use sorting::{distinct, sort_by};
pub use step::{Repeat, Script, Step, loop_len};
pub(crate) use suggest::closest;
pub use suggest::suggestion;
pub use value::{
    Args, COLLIDING_KEYS, DISJOINT_KEYS, Elem, HUGE, Handle, Hook, HookAction, Param, ROOT, Shape, Value, WRAPPING,
    listed_value,
};
