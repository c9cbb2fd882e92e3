#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    permlab::internals::fuzz::lesson(bytes);
});
