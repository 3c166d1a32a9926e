//! Tries each reading of a list against its own yields and accrued interest.

use ratetree::dates::Date;

use super::days::SETTLEMENT_DAYS;
use super::pricing::{End, Flows, add_days};
use super::quotes::Entry;
use super::sources::Quote;
use crate::words::Unit::{self, Decimal, Percent};

/// A reading agrees with the list if its yields are this near, on average.
const AGREES: f64 = 3e-4;
/// Less than this is the rounding of a yield.
const NOISE: f64 = 2e-5;
const SAMPLE: usize = 32;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    Clean,
    Dirty,
    /// Clean, with 32nds after the point.
    Ticks,
}

/// One way to read the figures.
#[derive(Clone, Copy)]
pub(super) struct Terms {
    pub coupon_unit: Unit,
    pub yield_unit: Unit,
    pub months: u8,
    pub style: Style,
    /// The face value that prices are for; if none, each row's own.
    pub face: Option<f64>,
    /// Whether coupons are a year's money on that face value.
    pub is_money: bool,
}

impl Terms {
    fn per_100(&self, entry: &Entry, amount: f64) -> f64 {
        amount * (100.0 / self.face.or(entry.face).unwrap_or(100.0))
    }

    pub fn coupon(&self, entry: &Entry) -> f64 {
        if self.is_money {
            self.per_100(entry, entry.coupon.value) / 100.0
        } else {
            entry.coupon.decimal(self.coupon_unit)
        }
    }

    pub fn flows(&self, entry: &Entry, end: End, today: Option<Date>) -> Option<Flows> {
        Flows::new(self.coupon(entry), entry.months.unwrap_or(self.months), end, today)
    }

    pub fn clean_price(&self, entry: &Entry, quote: Quote, flows: Flows) -> f64 {
        let written = quote.in_ticks.filter(|_| self.style == Style::Ticks).unwrap_or(quote.number.value);
        let price =
            quote.number.unit.map_or(self.per_100(entry, written), |unit| 100.0 * quote.number.decimal(unit));
        price - if self.style == Style::Dirty { flows.accrued() } else { 0.0 }
    }

    /// How far the yield at the bond's price is from the one beside it.
    pub fn miss(&self, entry: &Entry, flows: Flows) -> Option<f64> {
        Some(
            flows.miss(
                self.clean_price(entry, entry.price_at_rate?, flows),
                entry.rate?.decimal(self.yield_unit),
            ),
        )
    }

    /// The mean miss of the better three quarters, since bills and bonds near their end have other conventions.
    /// A point of accrued interest counts as 10 bp.
    fn misfit(&self, bonds: &[(&Entry, End)], today: Option<Date>) -> f64 {
        let miss = |&(entry, end): &(&Entry, End)| {
            let Some(flows) = self.flows(entry, end, today) else { return 1.0 };
            let accrued = entry
                .accrued
                .map_or(0.0, |accrued| 1e-3 * (self.per_100(entry, accrued) - flows.accrued()).abs());
            (self.miss(entry, flows).unwrap_or(0.0) + accrued).min(1.0)
        };
        let mut misses: Vec<f64> = bonds.iter().map(miss).collect();
        misses.sort_by(f64::total_cmp);
        misses.truncate(misses.len() - misses.len() / 4);
        misses.iter().sum::<f64>() / misses.len() as f64
    }

    /// The best of the days from `start`, `step` apart.
    fn best_day(&self, bonds: &[(&Entry, End)], start: Option<Date>, step: i32, steps: [i32; 2]) -> Trial {
        let days = (steps[0]..=steps[1]).map(|count| add_days(start?, count * step));
        let trials = days.map(|day| Trial { terms: *self, day, misfit: self.misfit(bonds, day) });
        trials.min_by(|a, b| a.misfit.total_cmp(&b.misfit)).unwrap_or(Trial {
            terms: *self,
            day: start,
            misfit: 1.0,
        })
    }
}

#[derive(Clone, Copy)]
struct Trial {
    terms: Terms,
    day: Option<Date>,
    misfit: f64,
}

/// The readings that are still open, the best first.
pub(super) struct Trials {
    trials: Vec<Trial>,
    /// The settlement date, where only the prices and yields show it.
    pub implied_date: Option<Date>,
}

impl Trials {
    pub fn run(base: Terms, styles: &[Style], bonds: &[(&Entry, End)], today: Option<Date>) -> Self {
        let has_yield = |entry: &Entry| entry.rate.is_some() && entry.price_at_rate.is_some();
        let has_yields = bonds.iter().any(|bond| has_yield(bond.0));
        let checks = |entry: &Entry| if has_yields { has_yield(entry) } else { entry.accrued.is_some() };
        let checked: Vec<_> = bonds.iter().copied().filter(|bond| checks(bond.0)).collect();
        let sample: Vec<_> = checked.iter().copied().step_by(checked.len().div_ceil(SAMPLE).max(1)).collect();
        let run = |trial: &dyn Fn(Terms) -> Trial| {
            let mut trials = Vec::new();
            for (coupon_unit, yield_unit) in
                [(Percent, Percent), (Decimal, Decimal), (Percent, Decimal), (Decimal, Percent)]
            {
                for months in [6, 12, 3].into_iter().filter(|_| !sample.is_empty()) {
                    trials.extend(
                        styles
                            .iter()
                            .map(|&style| trial(Terms { coupon_unit, yield_unit, months, style, ..base })),
                    );
                }
            }
            trials.sort_by(|a: &Trial, b| a.misfit.total_cmp(&b.misfit));
            Self { trials, implied_date: None }
        };
        let near = run(&|terms| terms.best_day(&sample, today, 1, [0, SETTLEMENT_DAYS]));
        let first =
            sample.iter().filter_map(|bond| if let End::On(date) = bond.1 { Some(date) } else { None }).min();
        if near.best().is_some_and(|best| best.misfit < AGREES / 3.0)
            || first.is_none()
            || !has_yields
            || sample.len() < 3
        {
            return near;
        }
        // The misfit falls steadily towards the true day, so coarse steps over ten years can be refined.
        let mut free = run(&|terms| {
            let coarse = terms.best_day(&sample, first, 64, [-57, 0]);
            [16, 4, 1]
                .into_iter()
                .fold(coarse, |trial, step| terms.best_day(&sample, trial.day, step, [-4, 4]))
        });
        // Bonds at par yield their coupons on any day.
        let is_sharp = |best: &Trial| {
            best.terms.best_day(&sample, best.day, -20, [1, 1]).misfit > 2.0 * best.misfit + NOISE
        };
        let is_better = |best: &Trial| near.best().is_none_or(|near| near.misfit > 2.0 * best.misfit + NOISE);
        free.implied_date = free.best().filter(is_sharp).filter(is_better).and_then(|best| best.day);
        if free.implied_date.is_some() || today.is_none() { free } else { near }
    }

    fn best(&self) -> Option<Trial> {
        self.trials.first().copied().filter(|best| best.misfit < AGREES)
    }

    pub fn agree(&self) -> bool {
        self.best().is_some()
    }

    /// The value of `part` in the best reading, if every other value is clearly worse.
    pub fn settle<T: PartialEq>(&self, part: fn(&Terms) -> T) -> Option<(T, &'static str)> {
        let best = self.best()?;
        let rival = self.trials.iter().find(|trial| part(&trial.terms) != part(&best.terms))?;
        (rival.misfit > 2.0 * best.misfit + NOISE)
            .then(|| (part(&best.terms), "Read so, the list's own figures agree with each other."))
    }

    /// Closes the readings that a decision rules out.
    pub fn keep<T: PartialEq + Copy>(&mut self, part: fn(&Terms) -> T, value: T) -> T {
        self.trials.retain(|trial| part(&trial.terms) == value);
        value
    }
}
