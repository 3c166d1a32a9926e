//! Finds each block's separator and cuts its lines into fields.
//!
//! A CSV library is no help here: a paste mixes separators, pads its quoted fields, and may hold a stray
//! quotation mark that must cost one line and not the rest of the file.

use ratetree::Problem;

use super::SourceLine;
use super::tidy::tidy;
use crate::journal::{Answers, Journal, Scope};
use crate::limits::{MAX_CELLS, refusal};
use crate::reading::Topic;
use crate::words::Number;

/// How many lines a quoted field may run over, as a wrapped heading does.
const MAX_WRAPPED_LINES: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Separator {
    Mark(char),
    Spaces,
}

const SEPARATORS: &Answers<Separator> = &[
    (Separator::Mark('\t'), "tab", "Tabs"),
    (Separator::Mark(';'), "semicolon", "Semicolons"),
    (Separator::Mark('|'), "bar", "Vertical bars"),
    (Separator::Mark('&'), "ampersand", "Ampersands"),
    (Separator::Mark('@'), "at", "At signs"),
    (Separator::Mark(','), "comma", "Commas"),
    (Separator::Spaces, "spaces", "Spaces"),
];

#[derive(Debug)]
pub(crate) struct Field {
    pub line: usize,
    pub text: String,
}

/// A line in fields. One without its block's separator has a single field and counts as spaced.
#[derive(Debug)]
pub(crate) struct FieldLine {
    pub line: usize,
    pub separator: Separator,
    pub fields: Vec<Field>,
}

struct TidyLine {
    number: usize,
    text: String,
}

pub(crate) fn split(source: &[SourceLine], journal: &mut Journal) -> Result<Vec<FieldLine>, Problem> {
    let lines: Vec<_> =
        source.iter().map(|line| TidyLine { number: line.number, text: tidy(&line.text) }).collect();
    let words = |line: &TidyLine| {
        line.text.split([' ', '\t', ';', '|', '&', ',', '@']).filter(|w| !w.is_empty()).count()
    };
    let gaps = |line: &TidyLine| line.text.matches(['\t', ';', '|', '&', ',', '@']).count();
    if lines.iter().map(|line| words(line).max(gaps(line) / 2)).sum::<usize>() > MAX_CELLS {
        return Err(refusal("The paste or file", MAX_CELLS, "cells"));
    }
    let is_workbook = source.first().is_some_and(|line| !line.is_listed());
    let blocks =
        if is_workbook { vec![(Separator::Mark('\t'), &lines[..])] } else { decide_blocks(&lines, journal) };
    let mut split = Vec::new();
    for (separator, mut rest) in blocks {
        while !rest.is_empty() {
            let (line, taken) = take_line(rest, separator);
            split.push(line);
            rest = &rest[taken..];
        }
    }
    Ok(split)
}

fn decide_blocks<'a>(lines: &'a [TidyLine], journal: &mut Journal) -> Vec<(Separator, &'a [TidyLine])> {
    let mut blocks = Vec::new();
    let mut start = 0;
    for (index, (guess, end)) in guess_blocks(lines).into_iter().enumerate() {
        let scope = Scope::new("block", index + 1, [lines[start].number, lines[end - 1].number]);
        let guess = (guess, "It parts the cells on most of these lines.");
        blocks.push((journal.decide(&scope, Topic::Separator, SEPARATORS, guess), &lines[start..end]));
        start = end;
    }
    blocks
}

/// Each block's separator and end. A block ends at an empty line after which the separator changes.
fn guess_blocks(lines: &[TidyLine]) -> Vec<(Separator, usize)> {
    let mut blocks: Vec<(Separator, usize)> = Vec::new();
    let mut end = 0;
    for paragraph in lines.split_inclusive(|line| line.text.trim().is_empty()) {
        end += paragraph.len();
        match (blocks.last_mut(), vote(paragraph)) {
            (Some(last), Some(separator)) if last.0 == separator => last.1 = end,
            (_, Some(separator)) => blocks.push((separator, end)),
            // Titles and headers go with the data below them.
            (_, None) => {}
        }
    }
    match blocks.last_mut() {
        Some(last) => last.1 = end,
        None if end > 0 => blocks.push((Separator::Spaces, end)),
        None => {}
    }
    blocks
}

/// The separator that the most lines with numbers show, or `None` if no line has any.
fn vote(lines: &[TidyLine]) -> Option<Separator> {
    let data: Vec<&str> =
        lines.iter().map(|line| line.text.trim_matches(' ')).filter(|text| has_number(text)).collect();
    if data.is_empty() {
        return None;
    }
    let count = |test: &dyn Fn(&str) -> bool| data.iter().filter(|text| test(text)).count();
    let marks = ['&', '|', ';', '\t'].map(|mark| (count(&|text| unquoted(text).contains(mark)), mark));
    // One at sign is a quote's, as in `2Y @ 2.78`.
    let ats = (count(&|text| text.matches('@').count() > 3 && !text.contains([' ', '\t', ';'])), '@');
    let (marked, mark) =
        marks.into_iter().chain((ats.0 > 0).then_some(ats)).max_by_key(|&(count, _)| count)?;
    let commas = count(&|text| has_separating_comma(&unquoted(text)));
    let spaced =
        count(&|text| !text.contains([mark, '"']) && !has_separating_comma(text) && text.contains(' '));
    // Lines such as `1,5` and `2,6` are years and rates, unless a maturity stands among them.
    let years: Option<Vec<u32>> = data.iter().map(|text| text.split_once(',')?.0.parse().ok()).collect();
    let is_label = |line: &TidyLine| {
        line.text.len() < 15 && !line.text.contains(',') && line.text.contains(|c: char| c.is_ascii_digit())
    };
    let only_pairs = marked + spaced == 0
        && !lines.iter().any(is_label)
        && years.is_some_and(|years| years.len() > 1 && years.is_sorted_by(|a, b| a < b));
    Some(if marked > 0 && marked >= commas {
        Separator::Mark(mark)
    } else if only_pairs || (commas > 0 && 2 * commas >= spaced) {
        Separator::Mark(',')
    } else {
        Separator::Spaces
    })
}

fn has_number(text: &str) -> bool {
    let is_number =
        |word: &str| word.split(['/', '-']).all(|part| part.is_empty() || Number::parse(part).is_some());
    text.split([' ', '\t', ';', '|', '&', ',', '"', ':', '=', '@'])
        .any(|word| word.contains(|c: char| c.is_ascii_digit()) && is_number(word))
}

fn unquoted(text: &str) -> String {
    text.split('"').step_by(2).collect::<Vec<_>>().join("q")
}

/// Whether a comma stands outside a number, outside brackets as in `P(0, T)`, and outside a date such as
/// `March 19, 1997`.
fn has_separating_comma(text: &str) -> bool {
    let is_bracketed = |at: usize| {
        let opened = text[..at].rfind(['(', ')', ',']).is_some_and(|before| text[before..].starts_with('('));
        opened
            && text[at + 1..]
                .find(['(', ')', ','])
                .is_some_and(|after| text[at + 1 + after..].starts_with(')'))
    };
    if text.match_indices(',').all(|(at, _)| is_bracketed(at)) {
        return false;
    }
    let words: Vec<&str> = text.split([' ', '\t', '/', ';', '|', '=', ':']).collect();
    words.iter().enumerate().any(|(index, word)| {
        let is_day = word.strip_suffix(',').is_some_and(|day| day.len() <= 2 && day.parse::<u8>().is_ok());
        let before_year =
            words.get(index + 1).is_some_and(|next| next.len() == 4 && next.parse::<u16>().is_ok());
        let is_tenor = Number::parse(word.trim_end_matches(char::is_alphabetic)).is_some();
        // No quote runs to thousands, so in `SEP 16,100.338` the comma parts two cells.
        let is_number = Number::parse(word).is_some() || is_tenor;
        let has_both_marks = word.rfind('.').is_some_and(|point| word[..point].contains(','));
        word.contains(',') && !(is_day && before_year) && (!is_number || has_both_marks)
    })
}

/// The first of `lines` in fields, and how many lines that took.
fn take_line(lines: &[TidyLine], separator: Separator) -> (FieldLine, usize) {
    let line = lines[0].number;
    if let Separator::Mark(mark) = separator {
        let quotes = |line: &TidyLine| line.text.matches('"').count();
        let wrapped = if quotes(&lines[0]) % 2 == 1 {
            lines
                .iter()
                .skip(1)
                .take(MAX_WRAPPED_LINES)
                .position(|line| quotes(line) % 2 == 1)
                .map_or(0, |at| at + 1)
        } else {
            0
        };
        let fields = cut(&lines[..=wrapped], mark);
        if fields.len() > 1 {
            return (FieldLine { line, separator, fields }, wrapped + 1);
        }
    }
    let fields = vec![Field { line, text: expand_tabs(&lines[0].text.replace('"', " ")) }];
    (FieldLine { line, separator: Separator::Spaces, fields }, 1)
}

fn cut(lines: &[TidyLine], mark: char) -> Vec<Field> {
    let is_balanced = lines.iter().map(|line| line.text.matches('"').count()).sum::<usize>() % 2 == 0;
    let mut fields = Vec::new();
    let mut field = Field { line: lines[0].number, text: String::new() };
    let mut is_quoted = false;
    for line in lines {
        for letter in line.text.chars() {
            match letter {
                '"' => is_quoted = is_balanced && !is_quoted,
                _ if letter == mark && !is_quoted => {
                    fields.push(std::mem::replace(
                        &mut field,
                        Field { line: line.number, text: String::new() },
                    ));
                }
                _ => field.text.push(letter),
            }
        }
        field.text.push(' ');
    }
    fields.push(field);
    fields
}

fn expand_tabs(text: &str) -> String {
    text.replace('\t', "    ")
}
