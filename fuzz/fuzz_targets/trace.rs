//! The trace reader: any bytes give cases or an error, and cases print and read back the same.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| seqcheck::fuzz::round_trip_trace(bytes));
