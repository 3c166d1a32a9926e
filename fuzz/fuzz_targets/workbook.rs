//! Any bytes as a workbook. A checksum stops most changes to an archive, so XML is also packed into a sound one.
#![no_main]

use std::io::{Cursor, Write};

use ratetree_fuzz::has_null;
use ratetree_import::{Options, read};
use serde_json::json;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let packed = if bytes.starts_with(b"<office:") {
        Some(archive([("META-INF/manifest.xml", &[][..]), ("content.xml", bytes)]))
    } else {
        bytes
            .starts_with(b"<Relationships")
            .then(|| archive(XLSX_PARTS.into_iter().zip(bytes.split(|&byte| byte == 0))))
    };
    let options = Options::default().on("2018-06-04".parse().unwrap());
    let reading = read(packed.as_deref().unwrap_or(bytes), &options);
    assert!(reading.lines.is_empty() || !has_null(&json!(reading)), "{reading:?}");
});

/// The input has these in order, with a zero byte between them.
const XLSX_PARTS: [&str; 6] = [
    "_rels/.rels",
    "xl/_rels/workbook.xml.rels",
    "xl/workbook.xml",
    "xl/styles.xml",
    "xl/sharedStrings.xml",
    "xl/worksheets/sheet1.xml",
];

fn archive<'a>(parts: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        archive
            .start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))
            .unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
