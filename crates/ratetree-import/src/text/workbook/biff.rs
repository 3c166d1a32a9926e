//! The records of an xls workbook, and the numbers and strings in them ([MS-XLS] 2.1.4 and 2.5).

use super::compound::number;
use crate::text::decode::utf8_or_windows;

const CONTINUE: usize = 0x3C;

/// A place in the stream of records.
pub(super) struct Records<'a> {
    /// What is left of the current record.
    body: &'a [u8],
    rest: &'a [u8],
    /// Strings are in Unicode from Excel 97, and before it in a code page.
    pub is_unicode: bool,
}

impl<'a> Records<'a> {
    pub fn new(stream: &'a [u8], is_unicode: bool) -> Self {
        Self { body: &[], rest: stream, is_unicode }
    }

    /// Moves to the next record, and gives its type.
    pub fn advance(&mut self) -> Option<usize> {
        let (kind, length) = (number(self.rest, 0, 2)?, number(self.rest, 2, 2)?);
        (self.body, self.rest) = self.rest.get(4..)?.split_at_checked(length)?;
        Some(kind)
    }

    /// The bytes left in this record.
    pub fn left(&self) -> usize {
        self.body.len()
    }

    /// Whether the record has more bytes, here or in a continuation.
    pub fn has_more(&self) -> bool {
        !self.body.is_empty() || number(self.rest, 0, 2) == Some(CONTINUE)
    }

    fn byte(&mut self) -> Option<u8> {
        while self.body.is_empty() {
            self.advance().filter(|&kind| kind == CONTINUE)?;
        }
        self.body.split_off_first().copied()
    }

    /// A little-endian number of at most four bytes.
    pub fn number(&mut self, width: usize) -> Option<usize> {
        (0..width).try_fold(0, |sum, place| Some(sum | usize::from(self.byte()?) << (8 * place)))
    }

    pub fn bits(&mut self) -> Option<u64> {
        Some(self.number(4)? as u64 | (self.number(4)? as u64) << 32)
    }

    /// An `RkNumber`: 30 bits of an integer or of a double's top, perhaps in hundredths.
    pub fn short_float(&mut self) -> Option<f64> {
        let bits = self.number(4)? as u32;
        let value = match bits & 2 {
            0 => f64::from_bits(u64::from(bits & !3) << 32),
            _ => f64::from(bits.cast_signed() >> 2),
        };
        Some(if bits & 1 == 0 { value } else { value / 100.0 })
    }

    /// A string whose count of letters takes `width` bytes.
    pub fn string(&mut self, width: usize) -> Option<String> {
        let count = self.number(width)?;
        if !self.is_unicode {
            return Some(utf8_or_windows(&(0..count).map(|_| self.byte()).collect::<Option<Vec<u8>>>()?));
        }
        // Some writers give an empty string no flags.
        let mut flags = if count == 0 && self.body.is_empty() { 0 } else { self.byte()? };
        let font_runs = self.number(if flags & 8 == 0 { 0 } else { 2 })?;
        let phonetic_bytes = self.number(if flags & 4 == 0 { 0 } else { 4 })?;
        let mut units = Vec::new();
        for _ in 0..count {
            // Each continuation says again whether letters take one byte or two.
            if self.body.is_empty() {
                flags = self.byte()?;
            }
            units.push(self.number(1 + usize::from(flags & 1))? as u16);
        }
        (0..phonetic_bytes.checked_add(4 * font_runs)?).try_for_each(|_| self.byte().map(drop))?;
        Some(String::from_utf16_lossy(&units))
    }
}
