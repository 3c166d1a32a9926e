//! Refuses a workbook that would make calamine take too much memory, or overflow.

use std::io::{self, Cursor, Read};

use ratetree::Problem;
use zip::ZipArchive;

use super::unreadable;
use crate::limits::{MAX_CELLS, MAX_WORKBOOK_BYTES, refusal};

/// Excel's last cell is XFD1048576.
const LAST_COLUMN: u32 = 16_384;
const LAST_ROW: u32 = 1_048_576;

/// Checks an xlsx archive whose [size](check_unpacked_size) has passed.
pub(super) fn check_parts(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<(), Problem> {
    for index in 0..archive.len() {
        let mut part = Vec::new();
        archive.by_index(index).map_err(unreadable)?.read_to_end(&mut part).map_err(unreadable)?;
        for xml in part.utf8_chunks().map(|chunk| chunk.valid()) {
            check_string_count(xml)?;
            xml.split('<').skip(1).try_for_each(check_reference)?;
        }
    }
    Ok(())
}

/// Unpacks every part into nothing, since the sizes that an archive declares may be false.
pub(super) fn check_unpacked_size(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<(), Problem> {
    let mut room = MAX_WORKBOOK_BYTES as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(unreadable)?;
        room = room
            .checked_sub(size)
            .ok_or_else(|| refusal("The unpacked workbook", MAX_WORKBOOK_BYTES, "bytes"))?;
    }
    Ok(())
}

/// Calamine reserves room for as many shared strings as the file declares.
fn check_string_count(xml: &str) -> Result<(), Problem> {
    let is_too_many = |rest: &str| {
        let rest =
            rest.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '=' | '"' | '\'' | '+'));
        rest.split(|c: char| !c.is_ascii_digit()).next().and_then(|digits| digits.parse::<f64>().ok())
            > Some(MAX_CELLS as f64)
    };
    if xml.split("uniqueCount").skip(1).any(is_too_many) {
        return Err(refusal("The workbook", MAX_CELLS, "cells"));
    }
    Ok(())
}

/// Calamine does not check its sums on a reference. One that overflows would panic, or put a cell in another's place.
fn check_reference(tag: &str) -> Result<(), Problem> {
    let Some((name, attributes)) = tag.split_once(|c: char| c.is_ascii_whitespace() || c == '>') else {
        return Ok(());
    };
    let key = match name.rsplit(':').next() {
        Some("c" | "row") => "r",
        Some("dimension") => "ref",
        _ => return Ok(()),
    };
    let Some(reference) = attribute(attributes, key) else { return Ok(()) };
    let (first, last) = reference.split_once(':').unwrap_or((reference, reference));
    match (position(first), position(last)) {
        (Some(first), Some(last)) if first.0 <= last.0 && first.1 <= last.1 => Ok(()),
        _ => Err(unreadable(format!("it refers to “{reference:.30}”, which is no place in a sheet"))),
    }
}

fn attribute<'a>(mut attributes: &'a str, key: &str) -> Option<&'a str> {
    loop {
        let (name, rest) = attributes.split_once('=')?;
        let mut rest = rest.trim_start().chars();
        let quote = rest.next()?;
        let (value, rest) = rest.as_str().split_once(quote)?;
        if name.trim() == key {
            return Some(value);
        }
        attributes = rest;
    }
}

/// The row and column of `B2`, from 1. A row's own reference has no letters, and so column 0.
fn position(reference: &str) -> Option<(u32, u32)> {
    let (letters, digits) = reference.split_at(reference.bytes().take_while(u8::is_ascii_alphabetic).count());
    let column = letters.bytes().try_fold(0, |column, letter| {
        Some(26 * column + u32::from(letter.to_ascii_uppercase() - b'A') + 1)
            .filter(|&next| next <= LAST_COLUMN)
    })?;
    Some((digits.parse().ok().filter(|&row| row <= LAST_ROW)?, column))
}
