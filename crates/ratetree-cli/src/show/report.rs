//! A worksheet's prices, curve and fitted models.

use ratetree::report::{CurveReport, ModelReport, TradeReport, Unit};
use ratetree::{Report, Worksheet};

use crate::table::{figure, optional, paragraphs, percent, printable, table};

pub fn report(sheet: &Worksheet, report: &Report) -> String {
    let title = optional(sheet.as_json()["title"].as_str(), |title| printable(title) + "\n");
    let total =
        report.total.filter(|_| report.trades.len() > 1).map(|total| vec!["Total".into(), figure(total)]);
    let headings = ["Trade", "Price", "Basis points", "Error estimate", "Model", "Method"];
    let trades = table(&headings, report.trades.iter().map(trade).chain(total));
    paragraphs(
        [title, optional(report.curve.as_ref(), curve)]
            .into_iter()
            .chain(report.models.iter().map(model))
            .chain([trades]),
    )
}

pub(super) fn price(trade: &TradeReport) -> String {
    optional(trade.price, if trade.unit == Some(Unit::Rate) { percent } else { figure })
}

fn trade(trade: &TradeReport) -> Vec<String> {
    vec![
        trade.id.clone(),
        price(trade),
        optional(trade.basis_points, |points| format!("{points:.4}")),
        optional(trade.error_estimate, |error| format!("{error:.1e}")),
        trade.model.clone().unwrap_or_default(),
        if trade.error.is_some() { "not priced".into() } else { trade.method.clone().unwrap_or_default() },
    ]
}

fn curve(curve: &CurveReport) -> String {
    let nodes = curve.nodes.iter().map(|node| {
        let label = node.quote.and_then(|quote| curve.quotes.get(quote)).map(|quote| quote.label.clone());
        let date = optional(node.date, |date| date.to_string());
        vec![
            label.unwrap_or_else(|| node.instrument.into()),
            date,
            format!("{:.4}", node.time),
            figure(node.discount),
            percent(node.zero_rate),
        ]
    });
    table(&["Node", "Date", "Years", "Discount", "Continuous zero"], nodes)
}

fn model(model: &ModelReport) -> String {
    let fit = model.fit.iter().map(|fit| {
        vec![model.id.clone(), percent(fit.sigma), optional(fit.a, figure), percent(fit.rms_error)]
    });
    let caplets = model.caplet_vols.iter().flatten();
    let caplets = caplets.map(|vol| {
        vec![model.id.clone(), format!("{:.4}", vol.end), percent(vol.flat_vol), percent(vol.caplet_vol)]
    });
    paragraphs([
        table(&["Model", "Fitted sigma", "Fitted a", "RMS error in normal vol"], fit),
        table(&["Model", "Cap's end", "Flat vol", "Caplet vol"], caplets),
    ])
}
