//! The two kinds of record, and the curve and volatilities that each stands for.

use ratetree::limits::YEARS;
use ratetree::{Code, Problem, Worksheet, evaluate};
use serde_json::{Value, json};

use crate::finds::Filled;
use crate::journal::{Journal, Scope};
use crate::layout::{Cell, Row};
use crate::limits::MAX_RECORDS;
use crate::reading::Topic;
use crate::statistics::standard_deviation;
use crate::words::{Atom, Unit};

pub(crate) struct Record {
    pub line: usize,
    /// Continuous yields for 1 to N years.
    pub yields: Vec<f64>,
    /// The spacings b₀ to b_{N−1}, if the record gives them.
    pub spacings: Option<Vec<f64>>,
}

impl Record {
    pub fn curve(&self) -> Value {
        let times: Vec<usize> = (1..=self.yields.len()).collect();
        json!({ "kind": "zero", "compounding": "continuous", "times": times, "rates": self.yields })
    }
}

/// The model whose nodes lie `spacings` apart: bₙ = 2σₙ, and b₀ plays no part.
pub(super) fn model(spacings: &[f64], id: &str) -> Value {
    let vols: Vec<f64> = spacings.iter().skip(1).map(|spacing| spacing / 2.0).collect();
    json!({ "id": id, "kind": "extended-ho-lee", "step": 1, "short_rate_vols": vols })
}

/// Twice the sample standard deviation of each yield across the curves, if there are two or more.
pub(super) fn historical_spacings(records: &[Record]) -> Option<Vec<f64>> {
    let column = |index: usize| {
        records.iter().filter_map(|record| record.yields.get(index).copied()).collect::<Vec<_>>()
    };
    let spacings: Vec<f64> =
        (0..).map_while(|index| Some(2.0 * standard_deviation(&column(index))?)).collect();
    (spacings.len() > 1).then(|| [&[0.0], &spacings[1..]].concat())
}

/// The N with which a record opens.
fn size(row: &Row) -> Option<usize> {
    let size = row.cells.first()?.number()?.whole()? as usize;
    (size >= 2 && size as f64 <= YEARS).then_some(size)
}

/// Whether most rows with figures are records. In a table of years and rates, at most one or two could be.
pub(crate) fn are_records(rows: &[Row]) -> bool {
    let is_record = |row: &&Row| {
        let are_decimals =
            row.cells.iter().skip(1).all(|cell| cell.number().is_some_and(|number| number.value.abs() < 1.0));
        are_decimals
            && size(row).is_some_and(|size| row.cells.len() == size + 1 || row.cells.len() == 2 * size + 1)
    };
    2 * rows.iter().filter(is_record).count() > rows.iter().filter(|row| row.has_number()).count()
}

pub(crate) fn parse(rows: &[Row], journal: &mut Journal) -> Vec<Record> {
    let mut records = Vec::new();
    for row in rows.iter().filter(|row| row.has_number() && !row.is_aside()) {
        let record = if records.len() < MAX_RECORDS {
            record(row)
        } else {
            Err(Code::Limit.error(format!("This record is past the limit of {MAX_RECORDS} in a file.")))
        };
        match record {
            Ok(record) => records.push(record),
            Err(problem) => journal.report(problem.on_line(row.line)),
        }
    }
    records
}

fn record(row: &Row) -> Result<Record, Problem> {
    let bad = |message: String| Code::BadRecord.error(message);
    let size = size(row)
        .ok_or_else(|| bad(format!("A record opens with its number of years, from 2 to {YEARS}.")))?;
    let decimal = |(index, cell): (usize, &Cell)| match cell.atom {
        Atom::Number(number) if number.decimal(Unit::Decimal).abs() < 1.0 => {
            Ok(number.decimal(Unit::Decimal))
        }
        Atom::Number(_) => Err(bad(format!(
            "Field {} is {}. Records hold decimals: write 5% as 0.05.",
            index + 1,
            cell.text
        ))),
        _ => Err(bad(format!("Field {} is not a number. Fill it in or remove the line.", index + 1))),
    };
    let values = row.cells.iter().enumerate().skip(1).map(decimal).collect::<Result<Vec<f64>, _>>()?;
    if values.len() == size {
        return Ok(Record { line: row.line, yields: values, spacings: None });
    }
    if values.len() != 2 * size {
        let (count, twice) = (values.len(), 2 * size);
        return Err(bad(format!(
            "After {size} come {size} yields, or {twice} values of a and b, but this line has {count}."
        )));
    }
    let (levels, spacings) = values.split_at(size);
    if let Some(step) = spacings.iter().position(|spacing| *spacing < 0.0) {
        return Err(bad(format!("b{step} is negative, but it is twice a volatility.")));
    }
    Ok(Record {
        line: row.line,
        yields: implied_yields(levels, spacings)?,
        spacings: Some(spacings.to_vec()),
    })
}

/// The yields of the tree r(n, c) = aₙ + bₙc, from the engine's prices of its zero-coupon bonds.
fn implied_yields(levels: &[f64], spacings: &[f64]) -> Result<Vec<f64>, Problem> {
    let row = |(step, (level, spacing)): (u32, (&f64, &f64))| {
        (0..=step).map(|rises| level + spacing * f64::from(rises)).collect::<Vec<_>>()
    };
    let rates: Vec<Vec<f64>> = (0..).zip(levels.iter().zip(spacings)).map(row).collect();
    let bond = |years: usize| json!({ "id": years.to_string(), "kind": "zero-bond", "maturity": years });
    let report = evaluate(&Worksheet::from(json!({
        "version": Worksheet::VERSION,
        "models": [{ "id": "tree", "kind": "lattice", "step": 1, "compounding": "continuous", "rates": rates }],
        "trades": (1..=levels.len()).map(bond).collect::<Vec<_>>(),
    })));
    let yields = (1..).zip(&report.trades).map(|(years, bond)| Some(-bond.price?.ln() / f64::from(years)));
    yields.collect::<Option<_>>().ok_or_else(|| {
        let cause =
            report.problems.iter().find(|problem| problem.is_error()).map_or("", |problem| &problem.message);
        Code::BadRecord.error(format!("These a and b give no tree. {cause}"))
    })
}

/// One record as a worksheet's curve, with its model if the file gives or implies one.
pub(crate) fn open_one(rows: &[Row], journal: &mut Journal) -> Option<Filled> {
    let records = parse(rows, journal);
    let answers: Vec<_> =
        records.iter().map(|record| (record.line.to_string(), format!("Line {}", record.line))).collect();
    let reason = "These are Twarog's records, with one curve of continuous yields to a line.";
    records.first()?;
    let record = &records[journal.decide_among(&Scope::whole(), Topic::Record, answers, (0, reason))];
    journal.mark_used(record.line);
    let mut sheet = json!({ "curve": record.curve() });
    if record.spacings.is_none() {
        records.iter().for_each(|other| journal.mark_used(other.line));
    }
    if let Some(spacings) = record.spacings.clone().or_else(|| historical_spacings(&records)) {
        sheet["models"] = json!([model(&spacings, "twarog")]);
    }
    Some(Filled::new(sheet, vec![record.line; record.yields.len()]))
}
