//! The tests in `harness` write the snapshots in this folder. Cargo requires a package to have a target.
