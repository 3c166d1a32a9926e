//! Links.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use ratetree::Worksheet;
use ratetree_import::link::{decode, encode};
use serde_json::json;

/// Packed by Python's zlib and base64.
const FOREIGN: &str = "#v1=q1YqSy0qzszPU7Iy1FEqySzJSVWyUgooyk_KSc1VMLZSON-sVAsA";

fn code(link: &str) -> &'static str {
    decode(link).unwrap_err().code
}

fn packed(bytes: &[u8]) -> String {
    format!("#v1={}", BASE64_URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(bytes, 1)))
}

fn long_sheet() -> Worksheet {
    let rates: Vec<f64> = (1..200).map(|year| 0.05 + 1.0 / f64::from(year)).collect();
    json!({ "version": 1, "curve": { "rates": rates } }).into()
}

#[test]
fn a_link_from_another_encoder_opens_however_it_was_mailed() {
    let (head, tail) = FOREIGN.split_at(20);
    let forms = [
        FOREIGN.to_owned(),
        FOREIGN[1..].to_owned(),
        format!("<https://example.edu/a/?b=c{FOREIGN}>."),
        format!("{head}\r\n {tail}=="),
        FOREIGN.replace('=', "%3D"),
    ];
    for link in forms {
        assert_eq!(decode(&link).unwrap().as_json(), &json!({ "version": 1, "title": "Problem 3: σ" }));
    }
}

#[test]
fn every_digit_survives() {
    assert_eq!(decode(&encode(&long_sheet()).unwrap()).unwrap(), long_sheet());
}

#[test]
fn a_link_cut_anywhere_is_called_truncated() {
    let link = encode(&long_sheet()).unwrap();
    for length in 2..link.len() {
        assert_eq!(code(&link[..length]), "link-truncated", "cut at {length}");
    }
}

#[test]
fn other_faults_are_told_apart() {
    assert_eq!(code("https://example.edu/"), "link-missing");
    assert_eq!(code("#values"), "link-missing");
    assert_eq!(code("#v2=anything"), "link-newer");
    assert_eq!(code("#v1=not*base64"), "link-damaged");
    assert_eq!(code("#v1=_____w"), "link-damaged");
    assert_eq!(code(&packed(b"[1, 2]")), "link-damaged");
    assert_eq!(code(&packed(&[b'['; 100_000])), "link-damaged");
    assert_eq!(code(&packed(&vec![b' '; ratetree::limits::SHEET_BYTES + 1])), "link-too-large");
}
