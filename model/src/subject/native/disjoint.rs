//! The arguments and results of the methods that lend several values of a map or a slab at once.

use super::Element;
use super::callback::read_and_write;
use super::form::{Form, Handled};
use super::keyed::KeyedInput;
use super::reply::{Plain, Reply, reply};
use super::tickets::{self, Handle};
use crate::vocabulary::{DISJOINT_KEYS, Outcome};

#[diagnostic::on_unimplemented(
    message = "seqcheck expected this call to return several `&mut {V}`, but it returns `{Self}`",
    note = "it may return an array or a pair of `Option`s, or an array or a pair in an `Option` or a `Result`"
)]
pub trait Disjoint<'v, V> {
    /// One for each key. `None` if the whole call was refused.
    fn places(self) -> Option<Vec<Option<&'v mut V>>>;
}

impl<'v, V, const N: usize> Disjoint<'v, V> for [Option<&'v mut V>; N] {
    fn places(self) -> Option<Vec<Option<&'v mut V>>> {
        Some(self.into())
    }
}

impl<'v, V> Disjoint<'v, V> for (Option<&'v mut V>, Option<&'v mut V>) {
    fn places(self) -> Option<Vec<Option<&'v mut V>>> {
        Some(vec![self.0, self.1])
    }
}

impl<'v, V, const N: usize> Disjoint<'v, V> for Option<[&'v mut V; N]> {
    fn places(self) -> Option<Vec<Option<&'v mut V>>> {
        self?.map(Some).places()
    }
}

impl<'v, V> Disjoint<'v, V> for Option<(&'v mut V, &'v mut V)> {
    fn places(self) -> Option<Vec<Option<&'v mut V>>> {
        self.map(<[_; 2]>::from).places()
    }
}

impl<'v, V, T, X> Disjoint<'v, V> for Result<T, X>
where
    Option<T>: Disjoint<'v, V>,
{
    fn places(self) -> Option<Vec<Option<&'v mut V>>> {
        self.ok().places()
    }
}

impl<C, H: Handle, E: Element> KeyedInput<'_, '_, C, Handled<H, E>> {
    pub fn second_handle(&self) -> H {
        tickets::handle(self.args.size(1))
    }

    pub fn both_handles(&self) -> [H; 2] {
        [self.handle(), self.second_handle()]
    }
}

impl<C, F: Form> KeyedInput<'_, '_, C, F> {
    pub fn several_keys(&self) -> [F::Element; DISJOINT_KEYS] {
        std::array::from_fn(|place| F::Element::from_value(self.args.values.get(place).copied().flatten().unwrap_or(0)))
    }

    /// Reads through each reference, and may write through it.
    pub fn disjoint<'v>(&self, result: impl Disjoint<'v, F::Value>) -> Reply<Plain> {
        let (args, Some(places)) = (self.args, result.places()) else { return reply(Outcome::Err) };
        let handles = [args.further(0), args.further(1)];
        let keys = if args.values.is_empty() { &handles[..] } else { &args.values };
        let found = keys.iter().zip(places).filter_map(|(&key, place)| Some((key, place?)));
        reply(Outcome::Entries(
            found.map(|(key, place)| (key, Some(read_and_write(place, args.increments())))).collect(),
        ))
    }
}
