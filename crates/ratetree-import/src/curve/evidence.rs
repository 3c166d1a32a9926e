//! What a table's words and figures show of its instrument.

use super::instruments::{Market, named};
use super::times::{Time, When};
use super::{Part, bills};
use crate::journal::Journal;
use crate::layout::{Cell, Record};
use crate::reading::Topic;
use crate::words::Currency::{Aud, Cad, Chf, Eur, Gbp, Jpy, Other};
use crate::words::Instrument::{
    self, Bill, BillYield, Deposit, Discount, Forward, Fra, Future, Ois, Par, Swap, Zero,
};
use crate::words::{Compounding, Heading, Tag};

pub(super) struct Evidence<'a> {
    pub part: &'a Part,
    pub hints: &'a [Vec<Tag>],
    pub samples: Vec<(Time, f64)>,
    pub is_percent: bool,
}

pub(super) type Guess = (Option<Instrument>, &'static str);

impl Evidence<'_> {
    /// Where the table is one of bills, and nothing says that its figures are prices or plain yields.
    pub fn as_bills(&self, journal: &mut Journal) -> Option<Guess> {
        let records = &self.part.table.records;
        let has = |tag| {
            self.hints.iter().any(|tags| tags.contains(&tag))
                || records.iter().all(|record| record.tags.contains(&tag))
        };
        let is_price =
            |(_, value): &(Time, f64)| (0.8..1.02).contains(value) || (80.0..102.0).contains(value);
        let are_prices = !self.is_percent && self.samples.iter().all(is_price);
        let are_short = self.samples.iter().all(|(time, _)| time.years <= bills::LONGEST_YEARS);
        let is_rate = |tags: &Vec<Tag>| tags.contains(&Tag::Heading(Heading::Rate));
        // The nearest words that say how the figures are quoted.
        let nearest = self.hints.iter().find(|tags| !named(tags).is_empty() || tags.contains(&Tag::Yield));
        let Some(words) = nearest else {
            // Other markets quote their bills as yields.
            let is_abroad = [Eur, Gbp, Jpy, Chf, Cad, Aud, Other].map(Tag::Currency).into_iter().any(has);
            let are_rates = (self.hints.iter().any(is_rate) || !are_prices)
                && !self.hints[0].contains(&Tag::Heading(Heading::Price));
            if !(has(Tag::Bills) && are_short && are_rates) || is_abroad {
                return None;
            }
            let message = "These bills could be quoted as bank-discount rates or as yields. They are read as discount rates.";
            journal.doubt(&self.part.scope, Topic::Instrument, message);
            return Some((Some(Bill), "Treasury bills are traded on their bank-discount rates."));
        };
        let kind = match named(words)[..] {
            [Bill, ..] => Bill,
            [BillYield] if are_short => BillYield,
            [Discount] if has(Tag::Bills) && (is_rate(words) || !are_prices) => Bill,
            _ => return None,
        };
        Some((Some(kind), "The words above the table say so."))
    }

    /// Rates over periods that follow each other are forward rates, whatever else they are called.
    pub fn as_forwards(&self) -> Option<Guess> {
        let table = &self.part.table;
        // No deposit runs for no time, so a LIBOR at 0 is the first of a row of forward rates.
        let is_libor = self.hints[0].contains(&Tag::Ibor) && named(&self.hints[0]).is_empty();
        if is_libor && matches!(self.samples[..], [(Time { when: When::Count(_), years: 0.0, .. }, _), _, ..])
        {
            return Some((Some(Forward), "Each rate starts at its time."));
        }
        let start = table.columns.iter().position(|column| column.heading == Heading::Start)?;
        let joins = |pair: &&[Record]| {
            let by_number = pair[0].count.is_some()
                && pair[1].entries.get(&start).and_then(Cell::number) == pair[0].count;
            by_number
                || pair[1].dates.iter().any(|own| {
                    own.0 == Heading::Start
                        && pair[0].dates.iter().any(|end| end.0 != Heading::Start && end.1 == own.1)
                })
        };
        let joints = table.records.windows(2).filter(joins).count();
        let is_open = matches!(named(&self.hints[0])[..], [] | [Future]) && !self.fall_from(1.0);
        (is_open && joints > 1 && 4 * joints >= 3 * (table.records.len() - 1))
            .then_some((Some(Forward), "Each rate starts where the one before it ends."))
    }

    pub fn by_titles(&self, market: &Market) -> Option<Guess> {
        let are_all = |test: fn(f64) -> bool| self.samples.iter().all(|(time, _)| test(time.years));
        let is_factor =
            |(_, value): &&(Time, f64)| (0.15..=1.3).contains(value) || (30.0..=130.0).contains(value);
        let are_factors =
            2 * self.samples.iter().filter(is_factor).count() > self.samples.len() || self.fall_from(1.0);
        let look_like_factors = !self.is_percent && self.fall_from(1.0);
        let words = || self.hints.iter().flatten();
        let names_swaps = words()
            .any(|tag| matches!(tag, Tag::Instrument(Swap | Ois) | Tag::OvernightIndex | Tag::Ibor))
            && !words().any(|tag| matches!(tag, Tag::Government | Tag::Yield));
        let is_price = self.hints[0].contains(&Tag::Heading(Heading::Price));
        self.hints.iter().find_map(|tags| {
            let kind = match named(tags)[..] {
                // "Forward curve" is also said of one that is built from swaps, so their name outranks it.
                [] | [Ois] if tags.contains(&Tag::Heading(Heading::Forward)) && !look_like_factors => Forward,
                [Discount] if are_factors => Discount,
                [Discount] if tags.contains(&Tag::Heading(Heading::Rate)) => Zero,
                [Zero]
                    if !self.is_percent
                        && (self.fall_from(100.0)
                            || (is_price && are_factors)
                            || (look_like_factors && self.samples.len() > 2)) =>
                {
                    Discount
                }
                // A title names the market that a curve was built from, too.
                [Swap | Ois] if self.samples.len() > 4 && !self.are_market_tenors() => return None,
                // A swap's rate is a par rate too.
                [Par] if names_swaps => return None,
                [kind @ (Zero | Par | Ois | Forward)] => kind,
                [Zero, Forward] | [Zero, Par] => return None,
                [Swap] if market.has_deposits || are_all(|years| years >= 1.0) => Swap,
                [Deposit] if are_all(|years| years <= 1.0) => Deposit,
                [] if tags.contains(&Tag::Ibor) && are_all(|years| years <= 1.0) => Deposit,
                [] | [Future | Fra | Discount | BillYield] => return None,
                _ => return Some((None, "The table runs from deposits to swaps.")),
            };
            Some((Some(kind), "The words above the table say so."))
        })
    }

    /// The guess where no words name the instrument, and whether anything bears it out.
    pub fn by_figures(&self) -> (Guess, bool) {
        let table = &self.part.table;
        let has = |tag| self.hints.iter().any(|tags| tags.contains(&tag));
        let is_traded = |tag: &Tag| matches!(tag, Tag::Ibor | Tag::OvernightIndex | Tag::Frequency(_));
        let is_market = has(Tag::Ibor)
            || has(Tag::OvernightIndex)
            || table.records.iter().flat_map(|record| &record.tags).any(is_traded);
        let is_two_way = self.hints[0]
            .iter()
            .any(|tag| matches!(tag, Tag::Heading(Heading::Bid | Heading::Ask | Heading::Mid)));
        let is_rate = self.is_percent
            || is_two_way
            || is_market
            || self.hints[0].contains(&Tag::Heading(Heading::Rate));
        let are_counts = self.samples.iter().all(|(time, _)| matches!(time.when, When::Count(_)));
        let is_history =
            table.columns.iter().any(|column| column.date.is_some() && column.line > table.records[0].line)
                || table.records[0].entries.len() > 12;
        let fall = self.samples.len() > 1 && (self.fall_from(1.0) || self.fall_from(100.0));
        let is_spelled = |unit: &str| table.records.iter().any(|record| record.name.ends_with(unit));
        let is_treasury_layout =
            (is_history || self.are_treasury_tenors()) && is_spelled(" Mo") && is_spelled(" Yr");
        let is_money_market = self.samples.iter().all(|(time, _)| time.years <= 1.0)
            && self
                .samples
                .iter()
                .any(|(time, _)| time.years < 0.05 || time.years == 1.0 && is_spelled("12M"));
        if fall && (!is_rate || (!self.is_percent && self.fall_from(100.0))) {
            ((Some(Discount), "The figures fall as discount factors do."), true)
        } else if fall && !self.is_percent && !is_two_way && self.samples.len() > 3 {
            ((Some(Discount), "The figures fall as discount factors do."), false)
        } else if has(Tag::Compounding(Compounding::Continuous)) {
            ((Some(Zero), "Only zero rates are compounded continuously."), true)
        } else if has(Tag::Government) || is_treasury_layout {
            ((Some(Par), "Government yields are quoted at par."), !are_counts)
        } else if self.samples.len() > 4 && !self.are_market_tenors() {
            ((Some(Zero), "No market quotes these maturities."), false)
        } else if is_market || (is_two_way && !has(Tag::Yield)) {
            ((None, "These are market quotes, told apart by their tenors."), true)
        } else if are_counts || (is_history && self.samples.len() > 20) {
            ((Some(Zero), "Textbooks list zero rates by years."), false)
        } else if has(Tag::Yield) || (is_history && !is_money_market) || self.are_treasury_tenors() {
            ((Some(Par), "Yields by tenor are most often par yields."), false)
        } else {
            ((None, "Nothing names the instrument, so the tenor tells."), false)
        }
    }

    /// Whether most maturities are whole weeks or months, and no more than a market quotes.
    fn are_market_tenors(&self) -> bool {
        let odd = self.samples.iter().filter(|(time, _)| !time.is_tenor()).count();
        self.samples.len() <= 80 && 5 * odd <= self.samples.len()
    }

    /// Whether the tenors are the Treasury's: it has 7 and 20 years, and none of 4, 12 or 15 as swaps have.
    fn are_treasury_tenors(&self) -> bool {
        let months = || self.samples.iter().map(|(time, _)| 12.0 * time.years);
        let is_listed = |months: f64| {
            [1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 12.0, 24.0, 36.0, 60.0, 84.0, 120.0, 240.0, 360.0]
                .contains(&months)
        };
        months().all(is_listed)
            && [3.0, 84.0, 120.0].iter().all(|wanted| months().any(|months| months == *wanted))
            && self.samples.len() > 7
    }

    /// Whether the figures, as prices of `face`, imply rates that are sane and alike.
    pub fn fall_from(&self, face: f64) -> bool {
        let mut prices: Vec<(f64, f64)> = self
            .samples
            .iter()
            .map(|(time, price)| (time.years, *price))
            .filter(|price| price.0 > 0.0)
            .collect();
        prices.sort_by(|a, b| a.0.total_cmp(&b.0));
        let rates: Vec<f64> = prices.iter().map(|(years, price)| -(price / face).ln() / years).collect();
        let are_sane = rates.iter().all(|rate| (-0.015..0.25).contains(rate));
        let are_alike = rates.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 0.03);
        // Under negative rates factors rise, but from very near their face.
        let starts_at_face =
            prices.len() > 4 && prices[0].0 < 0.3 && (prices[0].1 / face - 1.0).abs() < 0.003;
        // Two strips of one maturity trade a little apart.
        let rises = prices.windows(2).filter(|pair| pair[1].1 >= pair[0].1 && pair[1].0 > pair[0].0).count();
        let fall = 20 * rises < prices.len() && rates.iter().all(|rate| *rate >= 0.0);
        !prices.is_empty() && are_sane && are_alike && (fall || starts_at_face)
    }
}
