//! Pastes, workbooks and links at and past the limits.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use ratetree_import::limits::MAX_FILE_BYTES;
use rust_xlsxwriter::Workbook;

use super::{REFUSAL_MB, assert_refused, capped};

const READ: &str = "read - --date 2018-06-04";
const READING_MB: usize = 512;

const MAX_LINES: usize = 50_000;
const MAX_LINE_BYTES: usize = 20_000;
const MAX_CELLS: usize = 500_000;
const MAX_WORKBOOK_BYTES: usize = 32 << 20;

#[test]
fn a_paste_past_a_limit_is_refused_by_name() {
    assert_refused("read /dev/zero", "", "limit of 4 MB");
    assert_refused(READ, "x".repeat(MAX_FILE_BYTES + 1), "limit of 4 MB");
    assert_refused(READ, "\n".repeat(MAX_LINES + 1), "50000 lines");
    assert_refused(READ, "1".repeat(MAX_LINE_BYTES + 1), "20000 characters");
    assert_refused(READ, format!("{}\n", "1,".repeat(1000)).repeat(MAX_CELLS / 1000 + 1), "500000 cells");
    assert_refused(READ, "Swaps\n2Y 2.78\n".repeat(600), "500 tables");
}

#[test]
fn a_link_or_a_sheet_past_the_limit_is_refused() {
    let packed = miniz_oxide::deflate::compress_to_vec(&vec![b' '; 2 * (REFUSAL_MB << 20)], 1);
    assert_refused("price -", format!("#v1={}", BASE64_URL_SAFE_NO_PAD.encode(packed)), "limit of 4 MB");
    assert_refused("price -", format!("{{{}}}", " ".repeat(MAX_FILE_BYTES)), "limit of 4 MB");
}

fn workbook(cells: impl IntoIterator<Item = (u32, u16, String)>) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    for (row, column, text) in cells {
        sheet.write(row, column, text).unwrap();
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn a_small_workbook_that_would_unfold_is_refused() {
    let rows = 0..(MAX_WORKBOOK_BYTES / 30_000 + 1) as u32;
    assert_refused(READ, workbook(rows.map(|row| (row, 0, format!("{row:x<30000}")))), "limit of 32 MB");
    assert_refused(READ, workbook([(0, 0, "2Y".into()), (1_048_575, 16_383, "2.78".into())]), "50000 rows");
    assert_refused(READ, workbook((0..20_000).map(|row| (row, 0, "x".repeat(10_000)))), "limit of 4 MB");
}

#[test]
fn sixty_years_of_daily_curves_are_read() {
    let days = (1960..2020).flat_map(|year| {
        (1..=12).flat_map(move |month| (1..=22).map(move |day| format!("{year}-{month:02}-{day:02}")))
    });
    let rows: String =
        days.map(|day| format!("{day},1.7,1.8,1.9,2.1,2.3,2.5,2.6,2.7,2.8,2.9,3.0,3.1\n")).collect();
    let history = format!("Date,1 Mo,2 Mo,3 Mo,6 Mo,1 Yr,2 Yr,3 Yr,5 Yr,7 Yr,10 Yr,20 Yr,30 Yr\n{rows}");
    assert_eq!(capped(READ, READING_MB, &history)["sheet"]["curve"]["rates"][11], 0.031);
    assert_eq!(capped("read - --as history", READING_MB, &history)["terms"][11]["count"], 60 * 12 * 22);
}

#[test]
fn awkward_pastes_within_the_limits_get_an_answer() {
    let tall = |line: &str| line.repeat(MAX_LINES / line.matches('\n').count() - 10);
    let wide = |cell: &str| format!("{}\n", cell.repeat(MAX_LINE_BYTES / cell.len())).repeat(20);
    let pastes = [
        tall("2Y 2.78\n"),
        tall("2Y\n"),
        tall("2Y\n2.78\n"),
        tall("2Y 3Y\n"),
        tall("1 2.5 2.6\n\n"),
        tall("Tenor Bid Ask\n2Y 2.7 2.8\n"),
        format!("2Y,3Y\n{}", tall("2.7,2.8\n")),
        format!("2Y,3Y\n{}", tall("Total\n")),
        tall("2, 0.05, 0.06\n"),
        wide("2Y 2.78 "),
        wide("3,MO,"),
        wide("a-b-c-1-"),
        wide("Bid  ") + &wide("2.5  "),
        wide("2Y,") + &wide("2.5,"),
        wide("("),
    ];
    for paste in pastes {
        for kind in ["curve", "volatilities", "history"] {
            let answer = capped(&format!("{READ} --as {kind}"), READING_MB, &paste);
            assert!(answer["problems"].is_array(), "{}", &paste[..30]);
        }
    }
}
