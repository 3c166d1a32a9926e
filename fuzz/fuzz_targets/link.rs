//! Any text as a link. One that opens must survive being packed again.
#![no_main]

use ratetree_import::link::{decode, encode};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(sheet) = decode(text)
        && let Ok(link) = encode(&sheet)
    {
        assert_eq!(decode(&link), Ok(sheet));
    }
});
