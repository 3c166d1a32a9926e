//! The tags of XML or HTML, in one pass that takes no memory and needs no tag to be closed.

use std::ops::Range;

/// A row or column that is past every limit. Counts stop here, so that their sums cannot overflow.
const FAR: usize = 1 << 24;

/// A tag, with the text that follows it.
pub(super) struct Tag<'a> {
    /// Without its namespace.
    pub name: &'a str,
    /// `<a>` opens, `</a>` closes, and `<a/>` does both.
    pub opens: bool,
    pub closes: bool,
    attributes: &'a str,
    pub text: &'a str,
}

pub(super) fn tags(mut xml: &str) -> impl Iterator<Item = Tag<'_>> {
    std::iter::from_fn(move || {
        let rest = xml.split_once('<')?.1;
        let (mut quote, mut last) = (None, ' ');
        let is_end = |letter: char| {
            match quote {
                None if last == '=' && matches!(letter, '"' | '\'') => quote = Some(letter),
                Some(mark) if mark == letter => quote = None,
                _ => {}
            }
            last = letter;
            letter == '>' && quote.is_none()
        };
        let (tag, rest) =
            if rest.starts_with("!--") { rest.split_once("-->") } else { rest.split_once(is_end) }?;
        let text;
        (text, xml) = rest.split_at(rest.find('<').unwrap_or(rest.len()));
        let inside = tag.trim_matches('/');
        let (name, attributes) = inside.split_once(char::is_whitespace).unwrap_or((inside, ""));
        let (opens, closes) = (!tag.starts_with('/'), tag.starts_with('/') || tag.ends_with('/'));
        Some(Tag { name: local(name), opens, closes, attributes, text })
    })
}

fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

impl<'a> Tag<'a> {
    /// The last attribute of this name in any namespace, still escaped.
    pub fn get(&self, key: &str) -> Option<&'a str> {
        let (mut rest, mut found) = (self.attributes, None);
        while let Some((name, after)) = rest.split_once('=') {
            let after = after.trim_start();
            let (end, after) = match after.as_bytes().first() {
                Some(&quote @ (b'"' | b'\'')) => (char::from(quote), &after[1..]),
                _ => (' ', after),
            };
            let value;
            (value, rest) = after.split_once(end).unwrap_or((after, ""));
            if name.split_whitespace().next_back().is_some_and(|name| local(name).eq_ignore_ascii_case(key)) {
                found = Some(value);
            }
        }
        found
    }

    pub fn count(&self, key: &str) -> Option<usize> {
        Some(self.get(key)?.parse::<u64>().ok()?.min(FAR as u64) as usize)
    }

    /// The rows or columns from `start` that the tag covers: as many as the attribute says, or else one.
    pub fn run_from(&self, start: usize, key: &str) -> Range<usize> {
        start.min(FAR)..start.min(FAR) + self.count(key).unwrap_or(1).max(1)
    }
}

/// Replaces XML's entities. Those of HTML are left for the tidying of lines.
pub(super) fn unescape(text: &str) -> String {
    let mut parts = text.split('&');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let entity = part.split_once(';').and_then(|(name, rest)| {
            let letter = match name {
                "amp" => '&',
                "lt" => '<',
                "gt" => '>',
                "quot" => '"',
                "apos" => '\'',
                _ => char::from_u32(match name.strip_prefix("#x") {
                    Some(digits) => u32::from_str_radix(digits, 16).ok()?,
                    None => name.strip_prefix('#')?.parse().ok()?,
                })?,
            };
            Some((letter, rest))
        });
        let (letter, rest) = entity.unwrap_or(('&', part));
        plain.push(letter);
        plain.push_str(rest);
    }
    plain
}
