//! The integration tests, in one program so that they link once.

mod architecture;
mod awkward;
mod causes;
mod cli;
mod contract;
mod exec;
mod exhaust;
mod export;
mod faults;
mod fuzz;
mod hostile;
mod inference;
mod java_arguments;
mod judging;
mod jvm;
mod library;
mod manual;
mod panics;
mod reading;
mod released;
mod rules;
mod saving;
mod strangers;
mod subjects;
mod support;
mod unisolated;
