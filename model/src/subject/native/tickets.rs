//! The stable handles that a slab has given out in this case. Steps name them by number.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::fmt::Debug;

use super::numbering::Numbering;

#[diagnostic::on_unimplemented(
    message = "a slab's handle has to be `Clone`, `PartialEq` and `Debug`, and `{Self}` is not"
)]
pub trait Handle: Clone + PartialEq + Debug + 'static {}

impl<H: Clone + PartialEq + Debug + 'static> Handle for H {}

thread_local! {
    static HANDLES: RefCell<Option<Box<dyn Any>>> = const { RefCell::new(None) };
    static COUNT: Cell<usize> = const { Cell::new(0) };
}

#[inline]
pub(super) fn begin_case() {
    if COUNT.take() > 0 {
        HANDLES.take();
    }
}

fn with_handles<H: Handle, T>(act: impl FnOnce(&mut Numbering<H>) -> T) -> T {
    HANDLES.with_borrow_mut(|handles| {
        handles.take_if(|handles| !handles.is::<Numbering<H>>());
        let handles = handles.get_or_insert_with(|| Box::new(Numbering::<H>::default()));
        act(handles.downcast_mut().expect("any other type has been taken out"))
    })
}

pub(super) fn is_issued(number: usize) -> bool {
    number < COUNT.get()
}

pub(super) fn issue<H: Handle>(handle: H) -> usize {
    let number = with_handles(|handles| handles.add(handle));
    COUNT.set(COUNT.get().max(number + 1));
    number
}

/// -1 for a handle that no insertion has given.
pub(super) fn number_of<H: Handle>(handle: &H) -> i32 {
    with_handles(|handles| handles.find(handle)).map_or(-1, |number| number as i32)
}

pub(super) fn handle<H: Handle>(number: usize) -> H {
    with_handles(|handles: &mut Numbering<H>| handles.values[number].clone())
}
