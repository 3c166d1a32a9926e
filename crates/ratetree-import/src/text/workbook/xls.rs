//! The cells of an xls workbook, from Excel 5 to 2003 ([MS-XLS] 2.4).

use std::collections::BTreeMap;

use calamine::{DataRef, ExcelDateTime, ExcelDateTimeType};
use ratetree::{Code, Problem};

use super::biff::Records;
use super::compound::Compound;
use super::sheets::{Sheet, Sheets, Shown, cell_text, number_text, one_cell};
use super::{locked, unreadable};
use crate::limits::MAX_SHEETS;

const FORMULA: usize = 0x06;
const EOF: usize = 0x0A;
const DATE_1904: usize = 0x22;
const FILE_PASS: usize = 0x2F;
const BOUND_SHEET: usize = 0x85;
const MUL_RK: usize = 0xBD;
const RICH_LABEL: usize = 0xD6;
const XF: usize = 0xE0;
const SST: usize = 0xFC;
const LABEL_SST: usize = 0xFD;
const NUMBER: usize = 0x203;
const LABEL: usize = 0x204;
const BOOL_ERR: usize = 0x205;
const STRING: usize = 0x207;
const RK: usize = 0x27E;
const FORMAT: usize = 0x41E;
const BOF: usize = 0x809;

/// What the sheets share.
#[derive(Default)]
struct Globals {
    is_locked: bool,
    is_unicode: bool,
    is_1904: bool,
    /// The names of the visible worksheets, and where each starts.
    sheets: Vec<(String, usize)>,
    /// The shared strings, and after them those of the current sheet's own cells.
    strings: Vec<String>,
    /// The number format of each cell style.
    styles: Vec<usize>,
    formats: BTreeMap<usize, Shown>,
}

/// A cell's value, before it takes the room of its text.
enum Value {
    Figure { value: f64, style: usize },
    String(usize),
    Word(&'static str),
}

pub(super) fn read(bytes: &[u8], sheets: &mut Sheets) -> Result<(), Problem> {
    let damaged = || unreadable("it is damaged or cut short");
    let file = Compound::open(bytes).ok_or_else(damaged)?;
    let Some(entry) = file.entry("workbook").or_else(|| file.entry("book")) else {
        let other = "This is an Office file, but no workbook. Open it, copy the table and paste that.";
        return Err(file.entry("encryptedpackage").map_or_else(|| Code::NotText.error(other), |_| locked()));
    };
    let stream = file.stream(entry).ok_or_else(damaged)?;
    let mut globals = Globals::read(&stream).ok_or_else(damaged)?;
    if globals.is_locked {
        return Err(locked());
    }
    let shared = globals.strings.len();
    for (name, start) in std::mem::take(&mut globals.sheets) {
        let cells = stream.get(start..).and_then(|stream| globals.cells(stream));
        let cells = cells.ok_or_else(|| unreadable(format!("sheet {name} is damaged")))?;
        let mut sheet = Sheet::named(&name);
        for (place, value) in cells {
            sheet.put(place >> 16, place & 0xFFFF, &globals.text(&value).ok_or_else(damaged)?)?;
            if sheet.is_refused() {
                break;
            }
        }
        globals.strings.truncate(shared);
        sheets.add(sheet)?;
    }
    Ok(())
}

impl Globals {
    fn read(stream: &[u8]) -> Option<Self> {
        let mut records = Records::new(stream, true);
        records.advance().filter(|&kind| kind == BOF)?;
        records.is_unicode = records.number(2)? != 0x500;
        let mut globals = Self { is_unicode: records.is_unicode, ..Self::default() };
        loop {
            match records.advance()? {
                EOF => return Some(globals),
                FILE_PASS => return Some(Self { is_locked: true, ..globals }),
                DATE_1904 => globals.is_1904 = records.number(2)? == 1,
                XF => globals.styles.push(records.number(4)? >> 16),
                FORMAT => {
                    let id = records.number(2)?;
                    let code = records.string(1 + usize::from(globals.is_unicode))?;
                    globals.formats.insert(id, Shown::by(&code));
                }
                // One sheet past the limit is enough for a refusal.
                BOUND_SHEET if globals.sheets.len() <= MAX_SHEETS => {
                    let start = records.number(4)?;
                    let is_visible_worksheet = records.number(2)? & 0xFF03 == 0;
                    if is_visible_worksheet {
                        globals.sheets.push((records.string(1)?, start));
                    }
                }
                SST => {
                    let count = records.bits()? >> 32;
                    while (globals.strings.len() as u64) < count && records.has_more() {
                        globals.strings.push(records.string(2)?);
                    }
                }
                _ => {}
            }
        }
    }

    /// A sheet's cells by row × 2¹⁶ + column, since a file may list them in any order. Each takes at least six bytes
    /// of the file, which bounds their number.
    fn cells(&mut self, stream: &[u8]) -> Option<BTreeMap<usize, Value>> {
        let mut records = Records::new(stream, self.is_unicode);
        records.advance().filter(|&kind| kind == BOF)?;
        let mut cells = BTreeMap::new();
        // A chart's records, which have figures of their own, nest inside the sheet's.
        let mut depth = 1;
        let (mut place, mut style) = (0, 0);
        while depth > 0 {
            let kind = records.advance()?;
            depth += i32::from(kind == BOF) - i32::from(kind == EOF);
            if depth != 1 {
                continue;
            }
            if matches!(kind, NUMBER | RK | MUL_RK | LABEL | RICH_LABEL | LABEL_SST | BOOL_ERR | FORMULA) {
                place = records.number(2)? << 16 | records.number(2)?;
                style = records.number(2)?;
            }
            let value = match kind {
                NUMBER => Value::Figure { value: f64::from_bits(records.bits()?), style },
                RK | MUL_RK => {
                    while records.left() >= 10 {
                        cells.insert(place, Value::Figure { value: records.short_float()?, style });
                        (place, style) = (place.checked_add(1)?, records.number(2)?);
                    }
                    Value::Figure { value: records.short_float()?, style }
                }
                LABEL_SST => Value::String(records.number(4)?),
                // A formula's text follows it in a record of its own.
                LABEL | RICH_LABEL | STRING => {
                    self.strings.push(records.string(2)?);
                    Value::String(self.strings.len() - 1)
                }
                BOOL_ERR => word(records.number(1)? as u8, records.number(1)? != 0),
                FORMULA => match records.bits()?.to_le_bytes() {
                    [sort @ (1 | 2), _, code, .., 0xFF, 0xFF] => word(code, sort == 2),
                    [.., 0xFF, 0xFF] => continue,
                    bytes => Value::Figure { value: f64::from_le_bytes(bytes), style },
                },
                _ => continue,
            };
            cells.insert(place, value);
        }
        Some(cells)
    }

    fn text(&self, value: &Value) -> Option<String> {
        Some(match *value {
            Value::Figure { value, style } => match self.shown(style) {
                Shown::Date => {
                    let moment = ExcelDateTime::new(value, ExcelDateTimeType::DateTime, self.is_1904);
                    cell_text(&DataRef::DateTime(moment), false)
                }
                shown => number_text(value, shown == Shown::Percent),
            },
            Value::String(index) => one_cell(self.strings.get(index)?),
            Value::Word(word) => word.to_owned(),
        })
    }

    fn shown(&self, style: usize) -> Shown {
        let id = self.styles.get(style).unwrap_or(&0);
        // The built-in formats of ECMA-376 part 1, 18.8.30.
        self.formats.get(id).copied().unwrap_or(match id {
            9 | 10 => Shown::Percent,
            14..=22 | 27..=36 | 45..=47 | 50..=58 => Shown::Date,
            _ => Shown::Plain,
        })
    }
}

fn word(code: u8, is_error: bool) -> Value {
    Value::Word(match (is_error, code) {
        (false, 0) => "false",
        (false, _) => "true",
        (true, 0x07) => "#DIV/0!",
        (true, 0x17) => "#REF!",
        (true, 0x1D) => "#NAME?",
        (true, 0x24) => "#NUM!",
        (true, 0x2A) => "#N/A",
        (true, _) => "#VALUE!",
    })
}
