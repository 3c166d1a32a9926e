//! The streams of a compound file, which is the container of an xls workbook ([MS-CFB]).

/// Sector numbers from here up mark the end of a chain or a free sector.
const NO_SECTOR: usize = 0xFFFF_FFFA;
/// A stream shorter than this is kept in small sectors, inside the root's stream.
const SMALL_STREAM: usize = 4096;
const SMALL_SECTOR: usize = 64;
const ENTRY: usize = 128;

/// The little-endian number in `width` bytes, at most four.
pub(super) fn number(bytes: &[u8], at: usize, width: usize) -> Option<usize> {
    Some(bytes.get(at..)?.get(..width)?.iter().rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte)))
}

/// Sectors of one size, and the table that gives the one after each.
struct Sectors<'a> {
    bytes: &'a [u8],
    size: usize,
    table: Vec<u8>,
}

impl<'a> Sectors<'a> {
    /// Some writers leave the last sector short.
    fn get(&self, sector: usize) -> Option<&'a [u8]> {
        self.bytes.chunks(self.size).nth(sector)
    }

    /// Nothing if the chain leaves the file, or is longer than the file and so runs in a circle.
    fn chain(&self, mut sector: usize) -> Option<Vec<u8>> {
        let mut chain = Vec::new();
        while sector < NO_SECTOR {
            chain.extend(self.get(sector).filter(|_| chain.len() < self.bytes.len())?);
            sector = number(&self.table, 4 * sector, 4)?;
        }
        Some(chain)
    }
}

pub(super) struct Compound<'a> {
    header: &'a [u8],
    sectors: Sectors<'a>,
    directory: Vec<u8>,
}

impl<'a> Compound<'a> {
    pub fn open(bytes: &'a [u8]) -> Option<Self> {
        let size = 1 << number(bytes, 30, 2).filter(|power| matches!(power, 9 | 12))?;
        let (header, bytes) = bytes.split_at_checked(size)?;
        let mut sectors = Sectors { bytes, size, table: Vec::new() };
        // The header lists 109 sectors of the table, which cover 7 MB: more than any file that is read.
        for index in 0..number(header, 44, 4)?.min(109) {
            let part = sectors.get(number(header, 76 + 4 * index, 4)?)?;
            sectors.table.extend(part);
        }
        let directory = sectors.chain(number(header, 48, 4)?)?;
        Some(Self { header, sectors, directory })
    }

    /// The directory's entry for the stream of this name, which is in lower case. An embedded workbook has the same
    /// name as the file's own, so only the root's children are searched.
    pub fn entry(&self, name: &str) -> Option<&[u8]> {
        let mut waiting = vec![number(&self.directory, 76, 4)?];
        for _ in 0..2 * self.directory.len() / ENTRY {
            let Some(entry) = self.directory.chunks_exact(ENTRY).nth(waiting.pop()?) else { continue };
            let letters = entry.iter().step_by(2).take_while(|&&letter| letter != 0);
            if letters.map(u8::to_ascii_lowercase).eq(name.bytes()) {
                return Some(entry);
            }
            waiting.extend([number(entry, 68, 4)?, number(entry, 72, 4)?]);
        }
        None
    }

    pub fn stream(&self, entry: &[u8]) -> Option<Vec<u8>> {
        let (start, length) = (number(entry, 116, 4)?, number(entry, 120, 4)?);
        let mut stream = if length < SMALL_STREAM {
            let bytes = &self.sectors.chain(number(&self.directory, 116, 4)?)?;
            let table = self.sectors.chain(number(self.header, 60, 4)?)?;
            Sectors { bytes, size: SMALL_SECTOR, table }.chain(start)?
        } else {
            self.sectors.chain(start)?
        };
        stream.truncate(length);
        Some(stream)
    }
}
