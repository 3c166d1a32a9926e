//! Encodings.
//!
//! Quotes, tenors and separators are ASCII in every legacy code page, so taking one for another can only
//! garble a title. That makes a table of Windows-1252 enough, where a full decoder weighs over 100 KB.

use ratetree::{Code, Problem};

/// Windows-1252 from 0x80 to 0x9F; above that it is Latin-1.
const WINDOWS_1252: [char; 32] = [
    '€', '�', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '�', 'Ž', '�', '�', '‘', '’', '“', '”',
    '•', '–', '—', '˜', '™', 'š', '›', 'œ', '�', 'ž', 'Ÿ',
];

/// How files that people mistake for tables begin, and what to do about each.
const FOREIGN_FILES: [(&[u8], &str); 5] = [
    (b"%PDF", "This is a PDF file. Open it, copy the table and paste that."),
    (super::COMPOUND_FILE, "This is an Office file, not text. Save it as CSV, or copy the table itself."),
    (b"\x89PNG", "This is a picture, and only text can be read. Copy the table itself."),
    (b"\xFF\xD8\xFF", "This is a picture, and only text can be read. Copy the table itself."),
    (b"\x1F\x8B", "This file is compressed. Unpack it first."),
];

/// A file's text, from UTF-8, UTF-16 or Windows-1252.
///
/// # Errors
/// `not-text` for a PDF, a picture or another file that holds no text, with what to do about it.
///
/// ```
/// use ratetree_import::decode_text;
///
/// assert_eq!(decode_text(b"\x80STR 3.9")?, "€STR 3.9");
/// assert_eq!(decode_text(b"%PDF-1.7").unwrap_err().code, "not-text");
/// # Ok::<(), ratetree::Problem>(())
/// ```
pub fn decode_text(bytes: &[u8]) -> Result<String, Problem> {
    if let Some((_, advice)) = FOREIGN_FILES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(Code::NotText.error(*advice));
    }
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ if every_other_byte_is_zero(bytes, 1) => utf16(bytes, u16::from_le_bytes),
        _ if every_other_byte_is_zero(bytes, 0) => utf16(bytes, u16::from_be_bytes),
        _ => utf8_or_windows(bytes),
    };
    let controls = text.bytes().filter(|byte| matches!(byte, 1..=8 | 14..=26 | 28..=31)).count();
    if controls > 4 && controls * 50 > text.len() {
        return Err(
            Code::NotText.error("This file is not text. Give a CSV file or a workbook, or paste the table.")
        );
    }
    Ok(text.trim_start_matches('\u{FEFF}').to_owned())
}

/// Whether the bytes look like UTF-16 of mostly Latin text, with its high bytes at `offset`.
fn every_other_byte_is_zero(bytes: &[u8], offset: usize) -> bool {
    let start = &bytes[..bytes.len().min(400)];
    let zeros = start.chunks_exact(2).filter(|pair| pair[offset] == 0 && pair[1 - offset] != 0).count();
    zeros * 3 > start.len()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    char::decode_utf16(bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])))
        .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

/// UTF-8 where it is valid, and Windows-1252 for each byte where it is not.
pub(super) fn utf8_or_windows(bytes: &[u8]) -> String {
    // Shift JIS writes the 年 of a tenor so, and Windows-1252 would make a quotation mark of it.
    if bytes.windows(3).any(|three| matches!(three, [b'0'..=b'9', 0x94, b'N']))
        && str::from_utf8(bytes).is_err()
    {
        return windows_1252(bytes).replace("”N", "年").replace(['“', '”', '„'], "�");
    }
    windows_1252(bytes)
}

fn windows_1252(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| match byte {
            0x80..=0x9F => WINDOWS_1252[usize::from(byte - 0x80)],
            _ => char::from(byte),
        }));
    }
    text
}
