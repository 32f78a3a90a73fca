//! The integration tests, in one program so that they link once.

mod architecture;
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
mod java_causes;
mod java_maps;
mod java_names;
mod java_reach;
mod judging;
mod jvm;
mod library_support;
mod manual;
mod ports;
mod reading;
mod released;
mod rules;
mod saving;
mod subjects;
mod support;
