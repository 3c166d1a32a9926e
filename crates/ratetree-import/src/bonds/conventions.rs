//! The units, the coupon period and the style of a list's prices.

use ratetree::dates::Date;

use super::columns::Holds;
use super::list::List;
use super::notation::country;
use super::pricing::End;
use super::quotes::{Entry, Quotes, stated_months};
use super::trials::{Style, Terms, Trials};
use super::units::unit;
use super::vocabulary::{Word, Words};
use super::{scope, settle};
use crate::journal::{Answers, Journal, Scope};
use crate::layout::Row;
use crate::reading::Topic;
use crate::statistics::median;
use crate::words::Number;
use crate::words::Unit::{Decimal, Percent};

const FACES: &Answers<Option<f64>> = &[
    (Some(100.0), "100", "Prices per 100"),
    (Some(1.0), "1", "Prices per 1"),
    (Some(1e3), "1000", "Prices per 1,000"),
    (Some(1e4), "10000", "Prices per 10,000"),
    (None, "face", "Prices for each bond's face value"),
];
pub(super) const FREQUENCIES: &Answers<u8> =
    &[(6, "6M", "Half-yearly"), (12, "1Y", "Yearly"), (3, "3M", "Quarterly"), (1, "1M", "Monthly")];
const STYLES: &Answers<Style> = &[
    (Style::Clean, "clean", "Clean"),
    (Style::Dirty, "dirty", "With accrued interest"),
    (Style::Ticks, "32nds", "Clean, with 32nds after the point: 99.16 is 99½"),
];

/// A list on its way to a curve.
pub(super) struct Draft<'a> {
    pub list: &'a List,
    /// The titles and the header.
    pub above: &'a [&'a Row],
    pub quotes: &'a Quotes<'a>,
    /// Never empty.
    pub bonds: Vec<(&'a Entry<'a>, End)>,
}

impl Draft<'_> {
    fn entries(&self) -> impl Iterator<Item = &Entry<'_>> {
        self.bonds.iter().map(|bond| bond.0)
    }

    /// The terms that the sizes of the figures settle, and the styles that their digits allow.
    pub fn first_terms(&self, journal: &mut Journal) -> (Terms, Vec<Style>) {
        let prices = || {
            self.entries()
                .filter_map(|entry| Some((entry.price?.number, entry.face)))
                .filter(|price| price.0.unit.is_none())
        };
        let size = median(prices().map(|price| price.0.value));
        let own_size = median(prices().map(|(price, face)| face.map_or(0.0, |face| price.value / face)));
        let mut face = FACES
            .iter()
            .find(|face| face.0.is_some_and(|face| (0.2..2.0).contains(&(size / face))))
            .map_or(Some(100.0), |face| face.0);
        if (0.2..2.0).contains(&own_size)
            && prices().any(|price| price.1.is_some_and(|own| Some(own) != face))
        {
            face = None;
        }
        if prices().next().is_some() {
            face = journal.decide(
                &Scope::named("bonds.price"),
                Topic::Units,
                FACES,
                (face, "The prices are of that size."),
            );
        }
        let is_money = face != Some(100.0)
            && self.entries().any(|entry| entry.coupon.unit.is_none() && entry.coupon.value > 25.0);
        let terms = Terms {
            coupon_unit: Percent,
            yield_unit: Percent,
            months: 6,
            style: Style::Clean,
            face,
            is_money,
        };
        let mut styles = vec![Style::Clean, Style::Dirty];
        if face == Some(100.0)
            && self.entries().filter_map(|entry| entry.price).all(|price| price.in_ticks.is_some())
        {
            styles.push(Style::Ticks);
        }
        (terms, styles)
    }

    pub fn decide(
        &self,
        mut terms: Terms,
        may_be_ticks: bool,
        trials: &mut Trials,
        today: Option<Date>,
        journal: &mut Journal,
    ) -> Terms {
        let heading = self.list.columns.first(Holds::Coupon).map_or("", |column| &column.heading);
        let coupons: Vec<Number> =
            self.entries().map(|entry| entry.coupon).filter(|_| !terms.is_money).collect();
        let part = |terms: &Terms| terms.coupon_unit;
        terms.coupon_unit = unit(&coupons, heading, trials.settle(part), true, journal);
        trials.keep(part, terms.coupon_unit);
        let rates: Vec<Number> = self.entries().filter_map(|entry| entry.rate).collect();
        let part = |terms: &Terms| terms.yield_unit;
        terms.yield_unit = match trials.settle(part) {
            checked if self.quotes.source.is_yield() => {
                unit(&rates, self.quotes.yield_heading, checked, false, journal)
            }
            Some((unit, _)) => unit,
            None if rates.iter().all(|rate| rate.value.abs() < 0.3) => Decimal,
            None => Percent,
        };
        trials.keep(part, terms.yield_unit);
        terms.months = self.months(trials, journal);
        trials.keep(|terms| terms.months, terms.months);
        if !self.quotes.source.is_yield() {
            terms.style = self.style(terms, may_be_ticks, trials, today, journal);
            trials.keep(|terms| terms.style, terms.style);
        }
        terms
    }

    /// What the titles, the identifiers and the labels say of the market.
    fn market(&self) -> Words {
        self.entries().take(20).fold(self.list.words, |words, entry| {
            let code = self
                .list
                .field(entry.record, Holds::Identifier)
                .and_then(|field| country(&field.text).map(str::to_uppercase));
            let is_treasury =
                self.list.field(entry.record, Holds::Name).is_some_and(|name| name.text.starts_with("T "));
            let labels = entry.record.fields.iter().filter(|field| country(&field.text).is_none());
            let labels =
                labels.map(|field| &*field.text).chain(code.as_deref()).chain(is_treasury.then_some("US"));
            labels.fold(words, |words, label| words.and(Words::of(label)))
        })
    }

    fn months(&self, trials: &Trials, journal: &mut Journal) -> u8 {
        let mut open = self.entries().filter(|entry| entry.months.is_none());
        if !open.any(|entry| entry.coupon.value != 0.0 || self.quotes.source.is_yield()) {
            return self
                .entries()
                .filter(|entry| entry.coupon.value != 0.0)
                .find_map(|entry| entry.months)
                .unwrap_or(12);
        }
        // “Annual coupon” over a column is the year's rate, however often it is paid.
        let titled = |row: &Row| stated_months(&row.tags(), Words::of(&row.text()));
        let (titles, header) = self.above.split_at(self.list.titles.len());
        let stated = titles.iter().copied().find_map(titled).or(header
            .iter()
            .copied()
            .filter_map(titled)
            .find(|months| *months < 12));
        let market = self.market();
        let are_whole =
            self.bonds.iter().all(|bond| matches!(bond.1, End::In(years) if years.fract() == 0.0));
        let are_halves =
            self.bonds.iter().zip(1..).all(|(bond, count)| bond.1 == End::In(f64::from(count) / 2.0));
        let by_market = match (market.has(Word::HalfYearly), market.has(Word::Yearly)) {
            _ if are_halves && self.bonds.len() > 2 => Some((6, "A bond matures every half-year.")),
            (true, false) if !are_whole => Some((6, "This market's bonds pay twice a year.")),
            (false, true) => Some((12, "This market's bonds pay once a year.")),
            _ => None,
        };
        let evidence = trials
            .settle(|terms| terms.months)
            .or(stated.map(|months| (months, "The paste says so.")))
            .or(by_market);
        let guess = if are_whole && !market.has(Word::HalfYearly) { 12 } else { 6 };
        settle(
            &scope(),
            Topic::Frequency,
            FREQUENCIES,
            evidence.ok_or((guess, "Nothing shows how often these bonds pay.")),
            journal,
        )
    }

    fn style(
        &self,
        terms: Terms,
        may_be_ticks: bool,
        trials: &Trials,
        today: Option<Date>,
        journal: &mut Journal,
    ) -> Style {
        let source = self.quotes.source;
        let accrues = self
            .bonds
            .iter()
            .any(|&(entry, end)| terms.flows(entry, end, today).is_some_and(|flows| flows.accrued() > 0.02));
        // A third of decimals could be 32nds by chance, so eight in a row are no chance. Quarters prove nothing.
        let telling = self
            .entries()
            .filter_map(|entry| entry.price)
            .filter(|price| may_be_ticks && price.number.value % 0.25 != 0.0)
            .count();
        let titles = self.above[..self.list.titles.len()]
            .iter()
            .fold(Words::default(), |words, row| words.and(Words::of(&row.text())));
        let [clean, dirty] =
            [Style::Clean, Style::Dirty].map(|style| self.roughness(Terms { style, ..terms }, today));
        let evidence = match trials.settle(|terms| terms.style) {
            Some(checked) => Ok(checked),
            None if source.is_dirty() => Ok((Style::Dirty, "The heading says so.")),
            None if telling >= 8 => Ok((Style::Ticks, "No price has more than 31 after its point.")),
            None if telling >= 3 => {
                Err((Style::Clean, "No price has more than 31 after its point, so they may be in 32nds."))
            }
            None if source.0.words.has(Word::Clean) || titles.has(Word::Clean) => {
                Ok((Style::Clean, "The paste says so."))
            }
            None if !accrues => Ok((Style::Clean, "No interest has accrued.")),
            None if dirty < 0.5 * clean => Ok((Style::Dirty, "Read so, the yields lie on a smoother curve.")),
            None if clean < 0.7 * dirty => Ok((Style::Clean, "Read so, the yields lie on a smoother curve.")),
            None if source.0.words.any(&[Word::Bid, Word::Ask, Word::Mid]) => {
                Ok((Style::Clean, "Dealers quote clean prices."))
            }
            None => Err((Style::Clean, "Nothing shows whether these prices include accrued interest.")),
        };
        settle(&scope(), Topic::Price, STYLES, evidence, journal)
    }

    /// The usual distance of a yield from the mean of its two neighbours'; not a number if there are too few.
    fn roughness(&self, terms: Terms, today: Option<Date>) -> f64 {
        let point = |&(entry, end): &(&Entry, End)| {
            let flows = terms.flows(entry, end, today).filter(|flows| flows.accrued() > 0.0)?;
            Some((end.years(today)?, flows.yield_at(terms.clean_price(entry, entry.price?, flows))?))
        };
        let mut points: Vec<(f64, f64)> = self.bonds.iter().take(500).filter_map(point).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        let bends = points.windows(3).map(|three| (three[1].1 - f64::midpoint(three[0].1, three[2].1)).abs());
        if points.len() < 8 { f64::NAN } else { median(bends) }
    }
}
