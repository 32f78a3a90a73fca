//! What an insertion or a removal by key says of the entry that was there: its value, a `bool`, or nothing.

use super::Element;
use super::form::Form;
use super::keyed::KeyedInput;
use super::reply::{Fallible, Found, Plain, Reply, Shape, read_option, reply};
use crate::vocabulary::Outcome;

/// The shape of `()`, where std's method says what was there.
pub struct Silent;

impl Shape for Silent {
    const FALLIBLE: bool = false;
    const IS_SILENT: bool = true;
}

#[diagnostic::on_unimplemented(
    message = "seqcheck cannot tell from a `{Self}` what an insertion did",
    note = "a map's may return an `Option` of the old value, and a set's a `bool`, alone or in a `Result`",
    note = "to ignore what it returns, end its closure with `;`"
)]
pub trait Inserted<V> {
    type Shape: Shape;

    /// As a map's outcome. A `bool` says whether the key was new.
    fn outcome(self) -> Outcome;
}

impl<V: Element> Inserted<V> for Option<V> {
    type Shape = Plain;

    fn outcome(self) -> Outcome {
        read_option::<V>(self)
    }
}

impl<V> Inserted<V> for bool {
    type Shape = Plain;

    fn outcome(self) -> Outcome {
        Outcome::Bool(self)
    }
}

impl<V> Inserted<V> for () {
    type Shape = Silent;

    fn outcome(self) -> Outcome {
        Outcome::Ok
    }
}

impl<V, T: Inserted<V>, X> Inserted<V> for Result<T, X> {
    type Shape = T::Shape;

    fn outcome(self) -> Outcome {
        self.map_or(Outcome::Err, T::outcome)
    }
}

/// A map's `bool` may say that the key was new, or that there was room, so it is not taken.
#[diagnostic::on_unimplemented(
    message = "seqcheck expected an `Option` of the old value, alone or in a `Result`, but this returns `{Self}`",
    note = "to ignore what it returns, end its closure with `;`"
)]
pub trait OldValue<V>: Inserted<V> {}

impl<V: Element> OldValue<V> for Option<V> {}

impl<V> OldValue<V> for () {}

impl<V, T: OldValue<V>, X> OldValue<V> for Result<T, X> {}

#[diagnostic::on_unimplemented(
    message = "seqcheck expected an `Option` of the value that was removed, but this returns `{Self}`",
    note = "to ignore what it returns, end its closure with `;`"
)]
pub trait RemovedValue<V, S> {
    fn outcome(self) -> Outcome;
}

#[diagnostic::do_not_recommend]
impl<V, R: Found<V, Fallible>> RemovedValue<V, Fallible> for R {
    fn outcome(self) -> Outcome {
        Found::outcome(self)
    }
}

impl<V> RemovedValue<V, Silent> for () {
    fn outcome(self) -> Outcome {
        Outcome::Ok
    }
}

/// The conversions, which the macros' table names.
impl<C, F: Form> KeyedInput<'_, '_, C, F> {
    pub fn inserted<R: OldValue<F::Value>>(&self, result: R) -> Reply<R::Shape> {
        reply(result.outcome())
    }

    pub fn value_removed<S>(&self, result: impl RemovedValue<F::Value, S>) -> Reply<S> {
        reply(result.outcome())
    }

    /// Some sets give back the key that was there.
    pub fn added<R: Inserted<F::Value>>(&self, result: R) -> Reply<R::Shape> {
        reply(match result.outcome() {
            Outcome::None => Outcome::Bool(true),
            Outcome::Some(_) => Outcome::Bool(false),
            outcome => outcome,
        })
    }

    pub fn removed<R: Inserted<F::Value>>(&self, result: R) -> Reply<R::Shape> {
        let is_fruitful = result.outcome().is_fruitful();
        reply(if R::Shape::IS_SILENT { Outcome::Ok } else { Outcome::Bool(is_fruitful) })
    }
}
