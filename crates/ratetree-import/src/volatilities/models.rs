//! The models that quotes make: caps to strip, or a fit of Hull-White.

use ratetree::Code;
use serde_json::{Value, json};

use super::kind::Kind;
use super::quotes::{Quote, set, time};
use crate::journal::{Journal, Scope};
use crate::reading::Topic;
use crate::statistics::median;
use crate::words::shift;

/// Two parameters need no more, and the fit runs again at each edit of the sheet.
const FITTED_QUOTES: usize = 16;

/// Caplet volatilities are stripped along one strike and one frequency, so a grid's must be chosen.
pub(super) fn stripped(quotes: &[Quote], journal: &mut Journal) -> Option<Value> {
    let mut caps: Vec<&Quote> = quotes.iter().filter(|quote| quote.period == Some(quote.start)).collect();
    if quotes.iter().any(|quote| quote.period.is_some_and(|period| period != quote.start)) {
        return None;
    }
    caps.sort_by(|a, b| a.end.total_cmp(&b.end));
    let last = **caps.last()?;
    for cap in caps.iter().filter(|cap| cap.period != last.period) {
        journal
            .note(cap.line, "Its frequency is not the longest cap's, so it is not stripped with the others.");
    }
    caps.retain(|cap| cap.period == last.period);
    let mut strikes: Vec<Option<f64>> = caps.iter().map(|cap| cap.strike).collect();
    strikes.sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
    strikes.dedup();
    let mut strike = *strikes.first()?;
    if caps.windows(2).any(|pair| pair[0].end == pair[1].end) {
        let name =
            |strike: &Option<f64>| strike.map_or("ATM".into(), |strike| format!("{}%", shift(strike, 2)));
        let guess = if strike.is_none() {
            (0, "It is at the money.")
        } else {
            (strikes.len() / 2, "It is the middle strike.")
        };
        let answers = strikes.iter().map(|strike| (name(strike), name(strike))).collect();
        strike = strikes[journal.decide_among(&Scope::whole(), Topic::Column, answers, guess)];
        caps.retain(|cap| cap.strike == strike);
    }
    let mut cap_vols = json!({
        "ends": caps.iter().map(|cap| time(cap.end)).collect::<Value>(),
        "vols": caps.iter().map(|cap| cap.vol).collect::<Value>(),
        "frequency": time(last.start),
    });
    if caps.iter().all(|cap| cap.strike == strike) {
        set(&mut cap_vols, "strike", strike);
    } else if strike.is_some() {
        cap_vols["strikes"] = caps.iter().map(|cap| cap.strike).collect();
    } else {
        let message = "Only some caps have a strike, so for stripping each is taken at the money.";
        journal.report(Code::StrikesAtTheMoney.info(message));
    }
    let mut model =
        json!({ "kind": if last.kind == Kind::Black { "black" } else { "bachelier" }, "cap_vols": cap_vols });
    set(&mut model, "shift", last.shift);
    Some(model)
}

pub(super) fn fitted(mut quotes: Vec<Quote>, journal: &mut Journal) -> Option<Value> {
    let (count, line) = (quotes.len(), quotes.first()?.line);
    // One σ cannot follow a smile, so each option is fitted at the money, or else at its middle strike.
    quotes.sort_by(|a, b| {
        (a.start, a.end, a.strike)
            .partial_cmp(&(b.start, b.end, b.strike))
            .unwrap_or(std::cmp::Ordering::Equal)
    });
    let central = |smile: &[Quote]| smile[if smile[0].strike.is_none() { 0 } else { smile.len() / 2 }];
    let mut quotes = quotes.chunk_by(|a, b| (a.start, a.end) == (b.start, b.end)).map(central).collect();
    keep_most_traded(&mut quotes, FITTED_QUOTES);
    if quotes.len() < count {
        let message = format!(
            "Hull-White is fitted to {} of these {count} quotes: the most traded, nearest the money.",
            quotes.len()
        );
        journal.note(line, &message);
    }
    let mut fit = json!({ "quotes": quotes.iter().map(|quote| quote.to_json()).collect::<Value>() });
    set(&mut fit, "mean_reversion", (quotes.len() > 2).then_some(true));
    Some(json!({ "id": "hull-white", "kind": "hull-white", "a": 0.03, "sigma": 0.01, "fit": fit }))
}

/// Keeps `count` in their order: those at or near the money, and among them the terms that trade most.
pub(super) fn keep_most_traded(quotes: &mut Vec<Quote>, count: usize) {
    const TERMS: [f64; 12] = [5.0, 10.0, 2.0, 1.0, 20.0, 3.0, 7.0, 0.5, 30.0, 15.0, 4.0, 0.25];
    let rank = |years: f64| TERMS.iter().position(|term| (term - years).abs() < 1e-6).unwrap_or(TERMS.len());
    let middle = median(quotes.iter().filter_map(|quote| quote.strike));
    let mut order: Vec<_> = (0..)
        .zip(&*quotes)
        .map(|(index, quote): (usize, &Quote)| {
            let terms = if quote.period.is_some() {
                rank(quote.end)
            } else {
                rank(quote.start).max(rank(quote.end - quote.start))
            };
            (quote.strike.map(|strike| (1e4 * (strike - middle).abs()) as u32), terms, index)
        })
        .collect();
    order.sort_unstable();
    let mut kept: Vec<usize> = order.iter().take(count).map(|entry| entry.2).collect();
    kept.sort_unstable();
    *quotes = kept.into_iter().map(|index| quotes[index]).collect();
}
