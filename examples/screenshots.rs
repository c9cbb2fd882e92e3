//! Draws `screenshots/` anew from real runs.
//!
//! `cargo run --release --example screenshots`

fn main() -> Result<(), Box<dyn std::error::Error>> {
    permlab::internals::write_gallery(
        &std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("screenshots"),
    )
}
