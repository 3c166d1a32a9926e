//! What the readers found, and what they decided.

use ratetree_import::fixings::FixingsReading;
use ratetree_import::history::Estimate;
use ratetree_import::twarog::Batch;
use ratetree_import::volatilities::VolatilityReading;
use ratetree_import::{CellRole, Decision, FigureColumn, Find, Reading, TakenAs};
use serde_json::{Value, json};

use super::report::price;
use crate::table::{optional, paragraphs, percent, table};

/// Of a history's thousands of dates, only so many are listed.
const MAX_ALTERNATIVES: usize = 7;

pub fn reading(reading: &Reading) -> String {
    let sheet = reading.sheet.as_json();
    let projections = sheet["projections"].as_array().into_iter().flatten();
    let projections =
        projections.map(|own| format!("Projection {}\n{}", cell("id", &own["id"]), curve(own, &[])));
    let notes =
        reading.lines.iter().filter_map(|line| Some(vec![line.number.to_string(), line.note.clone()?]));
    let index = optional(reading.index, |index| format!("The quotes are on a {index} rate.\n"));
    let account = [finds(&reading.finds), unused_columns(&reading.columns), table(&["Line", "Note"], notes)];
    let curves = [curve(&sheet["curve"], &reading.sources), index].into_iter().chain(projections);
    paragraphs(curves.chain(account).chain([decisions(&reading.decisions)]))
}

fn curve(curve: &Value, lines: &[usize]) -> String {
    if let Some(quotes) = curve["quotes"].as_array() {
        let fields = "kind tenor contract start end rate price length convexity frequency day_count use";
        return objects(quotes, &fields.split(' ').collect::<Vec<_>>(), lines);
    }
    if let Some(bonds) = curve["bonds"].as_array() {
        return objects(bonds, &["maturity", "coupon", "frequency", "price", "discount", "yield"], lines);
    }
    let point = |(index, line): (usize, &usize)| {
        vec![
            line.to_string(),
            cell("time", &curve["times"][index]),
            cell("rate", &curve["rates"][index]),
            cell("factor", &curve["factors"][index]),
        ]
    };
    let rate = match curve["kind"].as_str() {
        Some("par") => "Par yield",
        Some("forward") => "Forward rate",
        _ => "Zero rate",
    };
    table(&["Line", "Time", rate, "Discount factor"], lines.iter().enumerate().map(point))
}

/// Nothing where the file is just its curve.
fn finds(finds: &[Find]) -> String {
    let row = |find: &Find| {
        let choices = find.choices.iter().flatten().map(|(id, value)| format!("{id}={value}"));
        vec![
            find.name.clone(),
            find.sheet.clone().unwrap_or_default(),
            optional(find.lines, span),
            find.count.to_string(),
            cell("taken_as", &json!(find.taken_as)).replace('-', " "),
            choices.collect::<Vec<_>>().join(" "),
        ]
    };
    let is_plain = matches!(finds, [only] if only.taken_as == TakenAs::Curve);
    let headings = ["Found", "Sheet", "Lines", "Count", "Taken as", "For the curve, --choose"];
    table(&headings, finds.iter().filter(|_| !is_plain).map(row))
}

fn unused_columns(columns: &[FigureColumn]) -> String {
    let unused = columns.iter().filter(|column| column.role == CellRole::Unused);
    let row = |column: &FigureColumn| {
        vec![column.column.clone(), span(column.lines), column.heading.clone().unwrap_or_default()]
    };
    table(&["Unused column", "Lines", "Heading"], unused.map(row))
}

fn span([first, last]: [usize; 2]) -> String {
    format!("{first} to {last}")
}

pub fn volatilities(reading: &VolatilityReading) -> String {
    let fields = ["instrument", "start", "end", "frequency", "strike", "black_vol", "shift", "normal_vol"];
    paragraphs([objects(&reading.quotes, &fields, &reading.sources), decisions(&reading.decisions)])
}

pub fn fixings(reading: &FixingsReading) -> String {
    let fixings = reading.sheet.as_json()["fixings"].as_array().map_or(&[][..], Vec::as_slice);
    let name = optional(reading.name.as_ref(), |name| format!("Fixings of {name}\n"));
    paragraphs([name, objects(fixings, &["date", "rate"], &reading.sources), decisions(&reading.decisions)])
}

pub fn estimate(estimate: &Estimate) -> String {
    let terms = estimate.terms.iter().map(|term| {
        vec![
            format!("{:.4}", term.years),
            term.count.to_string(),
            percent(term.deviation),
            optional(term.volatility, percent),
        ]
    });
    let models = [("levels", &estimate.from_levels), ("changes", &estimate.from_changes)];
    let models = models
        .into_iter()
        .filter_map(|(basis, model)| Some(format!("Model from {basis}: {}\n", model.as_ref()?)));
    let headings = ["Years", "Yields", "Deviation of levels", "Annual volatility of changes"];
    paragraphs([table(&headings, terms), models.collect(), decisions(&estimate.decisions)])
}

pub fn batch(batch: &Batch) -> String {
    let ids = batch.rows.iter().take(1).flat_map(|row| &row.trades).map(|trade| trade.id.as_str());
    let headings: Vec<&str> = ["Line"].into_iter().chain(ids).collect();
    let rows = batch
        .rows
        .iter()
        .map(|row| [row.line.to_string()].into_iter().chain(row.trades.iter().map(price)).collect());
    paragraphs([table(&headings, rows), decisions(&batch.decisions)])
}

fn objects(objects: &[Value], fields: &[&str], lines: &[usize]) -> String {
    let heading = |field: &&str| field[..1].to_uppercase() + &field[1..].replace('_', " ");
    let headings: Vec<String> = ["line"].iter().chain(fields).map(heading).collect();
    let row = |(index, object): (usize, &Value)| {
        let line = optional(lines.get(index), usize::to_string);
        [line].into_iter().chain(fields.iter().map(|field| cell(field, &object[field]))).collect()
    };
    table(&headings, objects.iter().enumerate().map(row))
}

fn cell(field: &str, value: &Value) -> String {
    let is_rate = matches!(
        field,
        "rate"
            | "coupon"
            | "discount"
            | "yield"
            | "convexity"
            | "strike"
            | "shift"
            | "black_vol"
            | "normal_vol"
    );
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Bool(is_so) => if *is_so { "yes" } else { "no" }.into(),
        _ => value.as_f64().filter(|_| is_rate).map_or_else(|| value.to_string(), percent),
    }
}

fn decisions(decisions: &[Decision]) -> String {
    let row = |decision: &Decision| {
        let others = decision
            .alternatives
            .iter()
            .map(|other| other.value.as_str())
            .filter(|value| *value != decision.chosen);
        let mut others: Vec<&str> = others.collect();
        if others.len() > MAX_ALTERNATIVES {
            others = vec![others[0], "…", others[others.len() - 1]];
        }
        let lines = optional(decision.lines, span);
        let label = decision
            .alternatives
            .iter()
            .find(|own| own.value == decision.chosen && own.value.starts_with("column-"));
        let chosen = decision.chosen.clone() + &optional(label, |own| format!(" ({})", own.label));
        vec![decision.id.clone(), lines, chosen, others.join(" ")]
    };
    table(&["Decision", "Lines", "Chosen", "Or --choose"], decisions.iter().map(row))
}
