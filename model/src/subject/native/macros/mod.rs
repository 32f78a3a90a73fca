//! The macros that describe a subject. Those whose names start with `__seqcheck` are their parts.

mod any_iterator;
mod collections;
mod entries;
mod find;
mod keyed_rows;
mod method;
mod own;
mod probe;
mod rows;
