//! What each generator heuristic and each shrink pass is worth, on the planted faults and then on the known bugs.
//!
//! An argument keeps only the faults whose names contain it. `measure.rs` lists the environment variables.

mod measure;

use std::process::{Command, ExitCode};

use seqcheck_impls::{Kind, built_ins};

fn main() -> ExitCode {
    let filter = std::env::args().nth(1).unwrap_or_default();
    let planted = built_ins().into_iter().filter(|known| known.kind() == Kind::Fault && known.name().contains(&filter));
    let makers: Vec<_> = planted.map(|fault| (fault.name(), move || fault.subject())).collect();
    measure::measure("Planted faults", &makers.iter().map(|(name, make)| (*name, make as _)).collect::<Vec<_>>());
    if filter.starts_with("fault-") {
        return ExitCode::SUCCESS;
    }
    // The old releases cannot be in one build with the current ones.
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/../../impls/known-bugs/Cargo.toml");
    let arguments = ["run", "--release", "--quiet", "--manifest-path", manifest, "--", "--ablation", &filter];
    ExitCode::from(u8::from(!Command::new(env!("CARGO")).args(arguments).status().expect("cargo runs").success()))
}
