//! The first tab: the problem, each trade's price, and how to read the rest.

use ratetree::Worksheet;
use ratetree::report::TradeReport;

use crate::expression::Expression;
use crate::tab::{Digits, Look, Tab};

pub(crate) struct Entry<'a> {
    pub trade: &'a TradeReport,
    /// A reference to the price on the trade's own tab, or why it has none.
    pub live: Result<Expression, String>,
}

const LEGEND: [(Look, &str, &str); 3] = [
    (Look::Input, "Input", "Yours to change."),
    (
        Look::Solved,
        "Solved input",
        "Found by Ratetree's solvers. It does not follow a change to the other inputs.",
    ),
    (Look::Plain, "Formula", "Follows the inputs. Trace it to see where a number comes from."),
];

pub(crate) fn tab(sheet: &Worksheet, entries: &[Entry]) -> Tab {
    let mut tab = Tab::new("Summary", 24.0);
    let json = sheet.as_json();
    tab.text((0, 0), json["title"].as_str().unwrap_or("Ratetree"), Look::Title);
    let mut row = 2;
    for line in json["text"].as_str().into_iter().flat_map(str::lines).chain([""]) {
        tab.text((row - 1, 0), line, Look::Plain);
        row += 1;
    }
    row -= 1;
    tab.headings(row, &["Trade", "Price in this workbook", "Ratetree's price"]);
    for Entry { trade, live } in entries {
        row += 1;
        tab.text((row, 0), &trade.id, Look::Plain);
        if let Some(price) = trade.price {
            tab.number((row, 2), price, Look::Solved, Digits::Fixed);
        }
        match live {
            Ok(price) => drop(tab.formula((row, 1), price.clone(), Look::Result, Digits::Fixed)),
            Err(reason) => tab.text((row, 3), format!(" {reason}"), Look::Plain),
        }
    }
    for (offset, (look, name, meaning)) in LEGEND.into_iter().enumerate() {
        tab.text((row + 2 + offset, 0), name, look);
        tab.text((row + 2 + offset, 1), meaning, Look::Plain);
    }
    tab
}
