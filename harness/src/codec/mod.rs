//! Scripts as bytes.

pub(crate) mod fuzz;
pub(crate) mod protocol;
