//! Scripts as bytes.

pub(crate) mod fuzz;
mod json;
pub(crate) mod protocol;
