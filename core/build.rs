//! Tells dependents where this crate's source is. The kernel embeds it for Rust cells, and this
//! works alike from a checkout, a git URL and a registry.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = std::env::var("CARGO_MANIFEST_DIR").expect("cargo sets the manifest's folder");
    println!("cargo::metadata=source={folder}");
}
