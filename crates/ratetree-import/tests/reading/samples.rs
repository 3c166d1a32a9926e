//! The files in `tests/pastes`, against `expect.json` there.

use std::path::Path;

use ratetree_import::{Role, read};
use serde_json::Value;

use crate::{is_usual_question, on, problems};

pub fn samples() -> Vec<(String, Vec<u8>, Value)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/pastes");
    let expected: Value =
        serde_json::from_slice(&std::fs::read(folder.join("expect.json")).unwrap()).unwrap();
    let sample = |(name, expected): (&String, &Value)| {
        (name.clone(), std::fs::read(folder.join(name)).unwrap(), expected.clone())
    };
    expected.as_object().unwrap().iter().map(sample).collect()
}

#[test]
fn every_sample_reads_as_expected() {
    for (name, bytes, expected) in samples() {
        let reading = read(&bytes, &on(expected["date"].as_str().unwrap()));
        let curve = &reading.sheet.as_json()["curve"];
        assert_eq!(curve["date"], expected["date"], "{name}");
        if let Some(line) = expected["problem_on_line"].as_u64() {
            let problems = reading.problems.iter().filter(|problem| !is_usual_question(problem));
            let lines: Vec<_> = problems.map(|problem| (problem.line, problem.is_error())).collect();
            assert_eq!(lines, [(Some(line as usize), true)], "{name}");
            assert_eq!(reading.lines[line as usize - 1].role, Role::Reported, "{name}");
            continue;
        }
        assert_eq!(problems(&reading), "", "{name}");
        match expected["curve"].as_object() {
            Some(fields) => {
                fields.iter().for_each(|(field, value)| assert_eq!(&curve[field], value, "{name}"))
            }
            None => assert_eq!(curve["quotes"], expected["quotes"], "{name}"),
        }
    }
}

#[test]
fn every_line_is_accounted_for() {
    let (_, bytes, _) = samples().into_iter().find(|sample| sample.0 == "exchange-settlements.tsv").unwrap();
    let reading = read(&bytes, &on("2017-05-02"));
    let roles: Vec<_> = reading.lines.iter().map(|line| line.role).collect();
    assert_eq!(roles, [Role::Decoration, Role::Used, Role::Used, Role::Used, Role::Decoration]);
    assert_eq!(reading.sources, [2, 3, 4]);
}

#[test]
fn every_encoding_and_line_end_reads_alike() {
    let text = "Zinssätze €\nSwap;2J;–0,52\nSwap;10J;–0,27\n";
    let wide = |order: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let encodings = [
        format!("\u{FEFF}{text}").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.replace('\n', "\r\r\n").into_bytes(),
        wide(u16::to_le_bytes, "\u{FEFF}"),
        wide(u16::to_be_bytes, "\u{FEFF}"),
        wide(u16::to_le_bytes, ""),
        wide(u16::to_be_bytes, ""),
        b"Zinss\xE4tze \x80\r\nSwap;2J;\x960,52\r\nSwap;10J;\x960,27".to_vec(),
    ];
    for bytes in encodings {
        let reading = read(&bytes, &on("2020-03-10"));
        assert_eq!(crate::summary(&reading), "swap 2Y -0.0052, swap 10Y -0.0027");
        assert_eq!(reading.lines[0].text, "Zinssätze €");
        assert_eq!(reading.sources, [2, 3]);
    }
}
