//! Enough of a bond's arithmetic to hold one column against another: regular coupons, by ACT/ACT ICMA.

use ratetree::dates::Date;

/// The same day, or the month's last, so many months on.
pub(super) fn add_months(date: Date, months: i32, day: u8) -> Option<Date> {
    let months = 12 * date.year() + i32::from(date.month()) - 1 + months;
    (day.min(28)..=day)
        .rev()
        .find_map(|day| Date::new(months.div_euclid(12), months.rem_euclid(12) as u8 + 1, day))
}

pub(super) fn add_days(date: Date, days: i32) -> Option<Date> {
    let about = (f64::from(days) / 30.4375) as i32;
    let mut firsts = (about - 2..=about + 2).rev().filter_map(|months| add_months(date, months, 1));
    let first = firsts.find(|first| first.days_since(date) <= days)?;
    Date::new(first.year(), first.month(), u8::try_from(days - first.days_since(date) + 1).ok()?)
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    On(Date),
    In(f64),
}

impl End {
    pub fn years(self, today: Option<Date>) -> Option<f64> {
        match self {
            Self::On(date) => Some(f64::from(date.days_since(today?)) / 365.25),
            Self::In(years) => Some(years),
        }
    }
}

/// What is left of a bond, per 100 of face value.
#[derive(Clone, Copy)]
pub(super) struct Flows {
    payment: f64,
    /// Coupon periods to maturity, and in a year.
    periods: f64,
    per_year: f64,
}

impl Flows {
    /// Nothing if the bond has matured.
    pub fn new(coupon: f64, months: u8, end: End, today: Option<Date>) -> Option<Self> {
        let per_year = 12.0 / f64::from(months);
        let mut periods = end.years(today).filter(|years| *years > 0.0)? * per_year;
        if let (End::On(end), Some(today)) = (end, today) {
            let day = if add_months(end, 0, 31) == Some(end) { 31 } else { end.day() };
            let back = |count: i32| add_months(end, -count * i32::from(months), day);
            let whole = (0..=periods as i32 + 1).rev().find(|&count| back(count) > Some(today))?;
            let (last, next) = (back(whole + 1)?, back(whole)?);
            periods = f64::from(whole) + f64::from(next.days_since(today)) / f64::from(next.days_since(last));
        }
        Some(Self { payment: 100.0 * coupon / per_year, periods, per_year })
    }

    fn payments(self) -> f64 {
        (self.periods - 1e-6).ceil()
    }

    pub fn accrued(self) -> f64 {
        self.payment * (self.payments() - self.periods).max(0.0)
    }

    pub fn clean_price(self, rate: f64) -> f64 {
        let growth = (rate / self.per_year).ln_1p();
        let grown = if growth == 0.0 {
            self.payments()
        } else {
            (growth * self.payments()).exp_m1() / growth.exp_m1()
        };
        (100.0 + self.payment * grown) * (-growth * self.periods).exp() - self.accrued()
    }

    /// Nothing unless it is from −20% to 150%.
    pub fn yield_at(self, clean_price: f64) -> Option<f64> {
        let (mut low, mut high) = (-0.2, 1.5);
        (self.clean_price(high)..self.clean_price(low)).contains(&clean_price).then(|| {
            for _ in 0..30 {
                let middle = f64::midpoint(low, high);
                *(if self.clean_price(middle) > clean_price { &mut low } else { &mut high }) = middle;
            }
            low
        })
    }

    /// How far the yield at `clean_price` is from `rate`, to first order.
    pub fn miss(self, clean_price: f64, rate: f64) -> f64 {
        let price = self.clean_price(rate);
        (1e-4 * (price - clean_price) / (price - self.clean_price(rate + 1e-4))).abs()
    }
}
