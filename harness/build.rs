//! Tells the fuzz targets whether LeakSanitizer is linked in. Only unstable Rust can ask that in the source.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(leak_sanitizer)");
    let sanitizers = std::env::var("CARGO_CFG_SANITIZE").unwrap_or_default();
    let is_on_windows = std::env::var_os("CARGO_CFG_WINDOWS").is_some();
    if !is_on_windows && sanitizers.split(',').any(|name| name == "address" || name == "leak") {
        println!("cargo::rustc-cfg=leak_sanitizer");
    }
}
