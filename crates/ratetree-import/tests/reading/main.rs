//! Reading pastes. Apart from those in `tests/pastes`, every paste here is made up, and what is expected
//! of it is what a person reads in it.

mod bills;
mod choices;
mod codes;
mod curves;
mod faults;
mod finds;
mod fixings;
mod grid;
mod histories;
mod layouts;
mod markets;
mod periods;
mod questions;
mod reference;
mod samples;
mod spellings;
mod wild;

use ratetree::Problem;
use ratetree_import::{Options, Reading, read};
use serde_json::Value;

const JUNE_2018: &str = "2018-06-04";

fn on(date: &str) -> Options {
    Options::default().on(date.parse().unwrap())
}

fn plain(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// The curve in a line: `deposit 3M 0.0231, swap 2Y 0.0278` or `zero: 1 0.1, 2 0.11`.
fn summary(reading: &Reading) -> String {
    let curve = &reading.sheet.as_json()["curve"];
    let list = |field: &str| curve[field].as_array().cloned().unwrap_or_default();
    if curve["kind"] == "quotes" || curve.is_null() {
        let fields = [
            "kind",
            "tenor",
            "contract",
            "start",
            "end",
            "rate",
            "price",
            "length",
            "convexity",
            "frequency",
            "day_count",
            "use",
        ];
        let quote = |quote: &Value| {
            fields.iter().filter_map(|field| quote.get(field)).map(plain).collect::<Vec<_>>().join(" ")
        };
        return list("quotes").iter().map(quote).collect::<Vec<_>>().join(", ");
    }
    let values = [list("rates"), list("factors")].concat();
    let points: Vec<_> =
        list("times").iter().zip(values).map(|(time, value)| format!("{} {value}", plain(time))).collect();
    format!("{}: {}", plain(&curve["kind"]), points.join(", "))
}

/// Whether a problem asks what nearly every bare paste leaves open. `questions.rs` has the tests of those.
fn is_usual_question(problem: &Problem) -> bool {
    let openings = ["Which market", "What are these figures", "How are these rates", "How often do these"];
    problem.code == "guess" && openings.iter().any(|opening| problem.message.contains(opening))
}

/// The other problems in a line: `4 future-as-rate, 5 duplicate`.
fn problems(reading: &Reading) -> String {
    let listed = reading
        .problems
        .iter()
        .filter(|problem| !is_usual_question(problem))
        .map(|problem| format!("{} {}", problem.line.unwrap_or(0), problem.code));
    listed.collect::<Vec<_>>().join(", ")
}

fn chosen<'a>(reading: &'a Reading, id: &str) -> &'a str {
    let decision = reading.decisions.iter().find(|decision| decision.id == id);
    &decision.unwrap_or_else(|| panic!("no decision {id} in {:#?}", reading.decisions)).chosen
}

/// Checks each paste's curve and problems, and lists every one that is misread.
#[track_caller]
fn check(date: &str, cases: &[(&str, &str, &str)]) {
    let mut misread = String::new();
    for (paste, curve, reported) in cases {
        let reading = read(paste.as_bytes(), &on(date));
        let (found, found_problems) = (summary(&reading), problems(&reading));
        if found != *curve || found_problems != *reported {
            misread +=
                &format!("\n{paste}\n  wanted {curve} [{reported}]\n  found  {found} [{found_problems}]\n");
        }
    }
    assert!(misread.is_empty(), "{misread}");
}

/// Checks that all the pastes give one curve and no problem.
#[track_caller]
fn check_all(date: &str, curve: &str, pastes: &[&str]) {
    check(date, &pastes.iter().map(|paste| (*paste, curve, "")).collect::<Vec<_>>());
}
