//! Reading workbooks. The quotes are made up, and `tests/workbooks/make.py` has what the stored files hold.
#![cfg(feature = "workbook")]

use std::io::{Cursor, Write};

use ratetree::Problem;
use ratetree_import::{Options, Reading, read};
use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook};
use serde_json::{Value, json};

fn options() -> Options {
    Options::default().on("2018-06-04".parse().unwrap())
}

fn quotes(reading: &Reading) -> &Value {
    &reading.sheet.as_json()["curve"]["quotes"]
}

fn workbook(sheets: &[(&str, &[(&str, f64)])]) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for (name, rows) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (row, (label, figure)) in (0..).zip(*rows) {
            sheet.write(row, 0, *label).unwrap().write(row, 1, *figure).unwrap();
        }
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn formats_formulas_and_errors_read_as_excel_shows_them() {
    let (percent, month) = (Format::new().set_num_format("0.00%"), Format::new().set_num_format("mmm-yy"));
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.merge_range(0, 1, 0, 5, "Market data", &Format::new()).unwrap();
    sheet.write_row(2, 1, ["Tenor", "Rate (%)", "", "Contract", "Price"]).unwrap();
    sheet.write_column(3, 1, ["3M", "2Y", "5Y"]).unwrap();
    sheet.write_with_format(3, 2, 0.1 + 0.2, &percent).unwrap();
    sheet.write_with_format(4, 2, Formula::new("=C4-0.02").set_result("0.28"), &percent).unwrap();
    sheet.write(5, 2, Formula::new("=NA()").set_result("#N/A")).unwrap();
    sheet.write_with_format(3, 4, ExcelDateTime::from_ymd(2018, 9, 1).unwrap(), &month).unwrap();
    sheet.write(3, 5, 70.52).unwrap();
    let reading = read(&workbook.save_to_buffer().unwrap(), &options());
    let expected = json!([
        { "kind": "deposit", "tenor": "3M", "rate": 0.3 },
        { "kind": "future", "contract": "2018-09", "price": 70.52 },
        { "kind": "swap", "tenor": "2Y", "rate": 0.28 },
    ]);
    assert_eq!(quotes(&reading), &expected);
    let errors = reading.problems.iter().filter(|problem| problem.is_error());
    assert_eq!(
        errors.map(|error| (error.line, error.code)).collect::<Vec<_>>(),
        [(Some(6), "missing-value")]
    );
}

#[test]
fn sheets_that_add_to_each_other_make_one_curve() {
    let bytes = workbook(&[
        ("Notes", &[("Version", 2.0)]),
        ("Deposits", &[("1Y", 2.6)]),
        ("Swaps", &[("2Y", 2.78), ("3Y", 0.0286), ("5Y", 2.9)]),
    ]);
    let reading = read(&bytes, &options());
    assert_eq!(quotes(&reading)[0], json!({ "kind": "deposit", "tenor": "1Y", "rate": 0.026 }));
    assert_eq!(reading.sources, [1, 2, 3, 4]);
    let error = reading.problems.iter().find(|problem| problem.is_error()).unwrap();
    assert!(error.message.starts_with("Sheet Swaps, row 2: "), "{error}");
}

#[test]
fn of_rival_sheets_one_is_chosen() {
    let bytes = workbook(&[("USD", &[("2Y", 2.78)]), ("GBP", &[("2Y", 1.05)])]);
    assert_eq!(quotes(&read(&bytes, &options()))[0]["rate"], 0.0278);
    let sterling = read(&bytes, &options().choose("sheet", "GBP"));
    assert_eq!(quotes(&sterling)[0]["rate"], 0.0105);
    assert_eq!(sterling.sheet.as_json()["curve"]["conventions"]["calendar"], json!(["london"]));
}

#[test]
fn sheets_fill_a_projection_and_a_model_and_the_others_are_named() {
    let bytes = workbook(&[
        ("EUR zero", &[("1Y", 2.1), ("2Y", 2.2), ("5Y", 2.4), ("10Y", 2.6)]),
        ("Euribor 6M swaps", &[("1Y", 2.3), ("2Y", 2.4), ("5Y", 2.6), ("10Y", 2.8)]),
        ("EONIA swaps", &[("1Y", 2.1), ("2Y", 2.2), ("5Y", 2.4), ("10Y", 2.6)]),
        ("Black cap vols", &[("2Y", 30.0), ("5Y", 28.0)]),
    ]);
    let reading = read(&bytes, &options());
    let sheet = reading.sheet.as_json();
    assert_eq!(
        (&quotes(&reading)[0]["kind"], &sheet["projections"][0]["index"]),
        (&json!("ois"), &json!("6M"))
    );
    assert_eq!(sheet["models"][0]["kind"], "black");
    let mut other = options();
    other.choices = reading.finds.last().unwrap().choices.clone().unwrap();
    assert_eq!(read(&bytes, &other).sheet.as_json()["curve"]["kind"], "zero");
}

/// The first problem of a sound workbook, once `from` has become `to` in its XML.
fn problem_with(from: &str, to: &str) -> Problem {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let mut sound = zip::ZipArchive::new(Cursor::new(workbook(&[("USD", &[("2Y", 2.78)])]))).unwrap();
    for index in 0..sound.len() {
        let mut part = sound.by_index(index).unwrap();
        archive
            .start_file(part.name().unwrap().into_owned(), zip::write::SimpleFileOptions::default())
            .unwrap();
        let xml = std::io::read_to_string(&mut part).unwrap();
        archive.write_all(xml.replace(from, to).as_bytes()).unwrap();
    }
    read(&archive.finish().unwrap().into_inner(), &options()).problems.remove(0)
}

#[test]
fn a_false_count_of_strings_reserves_no_memory() {
    assert_eq!(problem_with("uniqueCount=\"1", "uniqueCount=\"999999999999999999").code, "limit");
}

#[test]
fn a_cell_that_is_nowhere_or_out_of_order_is_named() {
    for (from, to, named) in [
        // Past 2³², where it would wrap round to B1.
        (r#"r="B1""#, r#"r="B4294967297""#, "B4294967297"),
        (r#"r="B1""#, "s='0'\nr = 'ZZZZZZZZZZ1'", "ZZZZZZZZZZ1"),
        (r#"r="B1""#, r#"r="B-1""#, "B-1"),
        (r#"<row r="1""#, r#"<row r="4294967296""#, "4294967296"),
        (r#"ref="A1:B1""#, r#"ref="B9:A1""#, "B9:A1"),
        (r#"r="B1""#, r#"r="A1""#, "row 1 of sheet USD"),
    ] {
        let problem = problem_with(from, to);
        assert!(problem.code == "workbook-damaged" && problem.message.contains(named), "{problem}");
    }
}

#[test]
fn a_workbook_cut_short_is_called_damaged() {
    let bytes = workbook(&[("USD", &[("2Y", 2.78)])]);
    assert_eq!(read(&bytes[..bytes.len() / 2], &options()).problems[0].code, "workbook-damaged");
}

fn stored(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../../tests/workbooks/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn lines(bytes: &[u8]) -> Vec<String> {
    read(bytes, &options()).lines.iter().map(|line| line.text.trim_end().replace('\t', "|")).collect()
}

const QUOTES: [&str; 8] = [
    "|Quotes & prices||2018-06-04",
    "",
    "|3M|2.31%",
    "|2Y|2.78%",
    "|5Y|2.93",
    "|10Y|-3",
    "|30Y|2.88%|#N/A",
    "7|7|7|7",
];

#[test]
fn every_format_gives_the_cells_of_its_visible_sheets() {
    for name in ["quotes.xls", "quotes.ods", "quotes.xlsm"] {
        assert_eq!(lines(&stored(name)), QUOTES, "{name}");
    }
    assert_eq!(lines(&stored("quotes.xml")), QUOTES[..3]);
    assert_eq!(lines(&stored("quotes.html")), ["Quotes", "Tenor|Swaps", "|Bid|Ask", "2Y|2.77|2.79"]);
}

#[test]
fn an_xls_string_runs_on_into_the_next_record_and_dates_can_count_from_1904() {
    assert_eq!(lines(&stored("awkward.xls")), [&"€".repeat(4200), "2018-06-04", "2Y|2.78"]);
}

fn ods(manifest: &str, tables: &str) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let content = format!("<office:document-content>{tables}</office:document-content>");
    for (name, xml) in [("META-INF/manifest.xml", manifest), ("content.xml", &content)] {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A sheet with `text` in so many rows and columns.
fn repeated(name: &str, text: &str, rows: u64, columns: u64) -> String {
    format!(
        r#"<table:table table:name="{name}"><table:table-row table:number-rows-repeated="{rows}">
        <table:table-cell table:number-columns-repeated="{columns}"><office:annotation><text:p>9</text:p>
        </office:annotation><text:p>{text}</text:p></table:table-cell></table:table-row></table:table>"#
    )
}

#[test]
fn a_sheet_over_a_limit_is_left_out_and_alone_is_refused() {
    let small = repeated("Small", "2Y 2.78", 1, 1);
    for (text, rows, columns, named) in [
        ("1", u64::MAX, 1, "50000 rows"),
        ("1", 1000, 1000, "500000 cells"),
        (&*"x".repeat(1000), 5000, 1, "4 MB"),
        ("1", 1, u64::MAX, "Row 1 of sheet Huge"),
    ] {
        let huge = repeated("Huge", text, rows, columns);
        let problem = read(&ods("", &huge), &options()).problems.remove(0);
        assert!(problem.code == "limit" && problem.message.contains(named), "{problem}");
        assert_eq!(quotes(&read(&ods("", &(huge + &small)), &options()))[0]["rate"], 0.0278);
    }
    assert_eq!(lines(&ods("", &(repeated("Empty", "", u64::MAX, u64::MAX) + &small))), ["2Y 2.78"]);
}

#[test]
fn of_sheets_that_pass_a_limit_together_the_largest_gives_way() {
    let tables = repeated("Large", "x", 50_000, 1) + &repeated("Small", "2Y 2.78", 1, 1);
    assert_eq!(lines(&ods("", &tables)), ["2Y 2.78"]);
}

#[test]
fn a_password_is_named() {
    let mut xls = stored("awkward.xls");
    // The record after the first, at the start of the first sector, becomes FilePass.
    xls[532..534].copy_from_slice(&[0x2F, 0]);
    for bytes in [xls, ods("<manifest:encryption-data/>", "")] {
        assert!(read(&bytes, &options()).problems[0].message.contains("password"));
    }
}

#[test]
fn a_damaged_xls_file_is_read_or_refused() {
    let sound = stored("quotes.xls");
    assert_eq!(read(&sound[..sound.len() / 2], &options()).problems[0].code, "workbook-damaged");
    for at in 0..sound.len() {
        let mut bytes = sound.clone();
        bytes[at] = if at % 3 == 0 { 0 } else { !bytes[at] };
        let reading = read(&bytes, &options());
        assert!(!reading.sources.is_empty() || !reading.problems.is_empty(), "byte {at}");
    }
}
