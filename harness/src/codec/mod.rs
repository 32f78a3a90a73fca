//! Scripts as bytes.

pub(crate) mod fuzz_v1;
pub(crate) mod protocol;
