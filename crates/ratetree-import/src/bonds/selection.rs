//! Which rows of a list make the curve: one day's, of one issuer in one currency, with fixed coupons.

use std::collections::BTreeMap;

use ratetree::Code;

use super::columns::Holds;
use super::days::Days;
use super::list::{List, has_figures};
use super::notation::country;
use super::record::Record;
use super::scope;
use super::vocabulary::{Word, Words};
use crate::grid::CellRole;
use crate::journal::{Journal, quoted};
use crate::layout::Row;
use crate::reading::Topic;

/// Bloomberg's tickers that stand for one government.
const TICKERS: [&str; 4] = ["T B S SP UST", "DBR OBL BKO BUBILL", "FRTR BTF BTNS", "BTPS BOTS"];
/// The most issuers that are offered.
const ISSUERS: usize = 50;

/// The rows of bonds. A subtitle speaks for the rows under it.
pub(super) fn records<'a>(list: &List, rows: &[&'a Row]) -> Vec<Record<'a>> {
    let unpriced = |words: Words| match (words.has(Word::Linked), words.has(Word::Floating)) {
        (true, _) => Some("inflation-linked"),
        (_, true) => Some("floating-rate"),
        _ => None,
    };
    let titled =
        |row: &Row| Some(Words::of(&row.text())).filter(|words| !words.has(Word::Nominal)).and_then(unpriced);
    let mut section =
        rows[list.titles.clone()].iter().copied().find_map(titled).filter(|_| !list.columns.is_picked());
    let mut records = Vec::new();
    for row in &rows[list.body.clone()] {
        let record = Record::new(row);
        if has_figures(row) || (row.cells.len() > 1 && list.due(&record).is_some()) {
            records.push(Record { unpriced: unpriced(record.words()).or(section), ..record });
        } else if row.cells.len() < 3
            && !rows[list.header.clone()].iter().any(|header| header.text() == row.text())
        {
            section = titled(row);
        }
    }
    records
}

/// Keeps the rows of one day. Where no bond is listed twice, the dates are only those of each one's last trade.
pub(super) fn keep_one_day(
    list: &List,
    records: &mut Vec<Record>,
    days: &mut Days,
    journal: &mut Journal,
) -> bool {
    let day_of = |record: &Record, days: &Days| days.past(list.field(record, Holds::Date)?.date()?);
    let is_across = list
        .columns
        .all(Holds::Price)
        .chain(list.columns.all(Holds::Yield))
        .any(|column| column.day.is_some());
    let mut seen = BTreeMap::new();
    let mut repeats = |record: &Record| {
        let bond = (
            list.due(record).map(|due| due.1.text.clone()),
            list.coupon(record).map(|coupon| coupon.1.text.clone()),
        );
        *seen.entry(bond).or_insert(day_of(record, days)) != day_of(record, days)
    };
    let is_history = days.are_several() && (is_across || records.iter().any(&mut repeats));
    if is_history {
        days.pick(journal);
    }
    records.retain(|record| match day_of(record, days).zip(days.day).filter(|_| !is_across) {
        Some((own, day)) if is_history => own == day,
        Some((own, day)) if day.days_since(own) > 7 => {
            let message = format!("This quote is from {own}, and the latest from {day}, so it is left out.");
            journal.warn(record.row.line, Code::NoSuchDate, message);
            false
        }
        _ => true,
    });
    is_history
}

/// A bond's currency and issuer, as far as the list tells them apart.
fn issuer(list: &List, record: &Record) -> (String, String) {
    let text = |holds| list.field(record, holds).map(|field| field.text.as_str());
    let named = text(Holds::Issuer).map(|name| {
        let is_sort =
            |word: &str| ["bill", "note", "bond"].iter().any(|sort| word.to_lowercase().starts_with(sort));
        name.split_whitespace().filter(|word| !is_sort(word)).collect::<Vec<_>>().join(" ")
    });
    let ticker = || {
        let ticker = text(Holds::Name)?
            .split(' ')
            .next()
            .filter(|word| word.bytes().all(|byte| byte.is_ascii_uppercase()))?;
        let family = TICKERS.iter().find(|family| family.split(' ').any(|known| known == ticker));
        // A lone letter is a textbook's label.
        family.map_or(Some(if ticker.len() == 1 { "T" } else { ticker }), |family| family.split(' ').next())
    };
    let other = || ticker().or_else(|| country(text(Holds::Identifier)?)).map(str::to_owned);
    (text(Holds::Currency).unwrap_or_default().to_uppercase(), named.or_else(other).unwrap_or_default())
}

/// Keeps the bonds of one issuer in one currency. The user may pool the issuers of a currency.
pub(super) fn keep_one_issuer(list: &List, records: &mut Vec<Record>, journal: &mut Journal) {
    let issuers: Vec<_> = records.iter().map(|record| issuer(list, record)).collect();
    let mut counts: BTreeMap<(&str, Option<&str>), usize> = BTreeMap::new();
    let fixed = issuers.iter().zip(&*records).filter(|pair| pair.1.unpriced.is_none()).map(|pair| pair.0);
    for (currency, issuer) in fixed.filter(|names| !names.0.is_empty() || !names.1.is_empty()) {
        *counts.entry((currency, Some(issuer))).or_default() += 1;
        *counts.entry((currency, None)).or_default() += 1;
    }
    let own = counts.iter().filter(|(group, _)| group.1.is_some()).map(|(group, count)| (*group, *count));
    let mut groups: Vec<_> = own.collect();
    if groups.len() < 2 {
        return;
    }
    groups.sort_by_key(|group| std::cmp::Reverse(group.1));
    let is_pool = |group: &(&str, Option<&str>), count| {
        group.1.is_none() && !groups.iter().any(|own| own.0.0 == group.0 && own.1 == count)
    };
    let pools: Vec<_> = counts
        .iter()
        .filter(|(group, count)| is_pool(group, **count))
        .take(ISSUERS)
        .map(|(group, count)| (*group, *count))
        .collect();
    groups.truncate(ISSUERS);
    groups.extend(pools);
    let name = |(currency, issuer): (&str, Option<&str>)| {
        format!("{} {currency}", issuer.unwrap_or("All")).trim().to_owned()
    };
    let answers =
        groups.iter().map(|(group, count)| (name(*group), format!("{} ({count})", name(*group)))).collect();
    let message = format!(
        "The list has bonds of several issuers or currencies. Those of {} are used.",
        quoted(&name(groups[0].0))
    );
    journal.doubt(&scope(), Topic::Curve, &message);
    let (chosen, _) =
        groups[journal.decide_among(&scope(), Topic::Curve, answers, (0, "It has the most bonds."))];
    let mut issuers = issuers.iter();
    records.retain(|record| {
        let is_kept = issuers.next().is_some_and(|(currency, issuer)| {
            currency == chosen.0 && chosen.1.is_none_or(|chosen| chosen == issuer)
        });
        if !is_kept {
            leave_out(record, journal);
            journal.note(record.row.line, "This bond is of another issuer or currency.");
        }
        is_kept
    });
}

/// Names and leaves out the bonds that are not priced here.
pub(super) fn keep_fixed_rates(records: &mut Vec<Record>, journal: &mut Journal) {
    records.retain(|record| {
        if let Some(sort) = record.unpriced {
            journal.warn(
                record.row.line,
                Code::OtherCurve,
                format!("This bond is {sort}, so it is left out."),
            );
            leave_out(record, journal);
        }
        record.unpriced.is_none()
    });
}

pub(super) fn leave_out(record: &Record, journal: &mut Journal) {
    for field in record.fields.iter().filter(|field| field.figure().is_some()) {
        field.take(CellRole::LeftOut, journal);
    }
}
