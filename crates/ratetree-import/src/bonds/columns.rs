//! What each column of a list holds: by the user's word, else by its heading, else by the look of its figures.

use super::notation::{Due, Name, country, day_in};
use super::record::{Field, Record};
use super::vocabulary::{Word, Words};
use crate::grid::Pick;
use crate::statistics::median;
use crate::words::{Atom, WrittenDate};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Holds {
    /// A date, or at least a year.
    Maturity,
    /// The time to maturity.
    Term,
    Coupon,
    Price,
    Yield,
    Accrued,
    Face,
    Frequency,
    /// The day of each row's quote.
    Date,
    Currency,
    Issuer,
    Identifier,
    Name,
}

pub(super) struct Column {
    pub index: usize,
    pub holds: Option<Holds>,
    pub heading: String,
    pub words: Words,
    /// The day in its heading.
    pub day: Option<WrittenDate>,
    pub pick: Option<Pick>,
    /// Whether only the look of its figures says what it holds.
    pub is_guessed: bool,
    look: Look,
}

/// What most of a column's fields are.
#[derive(Default)]
struct Look {
    dates: bool,
    /// Dates, months or years.
    calendar: bool,
    terms: bool,
    names: bool,
    identifiers: bool,
    /// The middle figure.
    size: Option<f64>,
    varies: bool,
    has_fractions: bool,
    /// Coupons are set in eighths or twentieths of a percent.
    coupons: bool,
}

impl Look {
    fn of(fields: &[&Field]) -> Self {
        let fields: Vec<_> = fields.iter().filter(|field| field.atom != Atom::Missing).collect();
        let most = |test: &dyn Fn(&Field) -> bool| {
            3 * fields.iter().filter(|field| test(field)).count() >= (2 * fields.len()).max(1)
        };
        let figures: Vec<f64> = fields.iter().filter_map(|field| Some(field.figure()?.value)).collect();
        let dates = most(&|field| field.date().is_some());
        let is_round = |figure: &f64| {
            [8.0, 20.0].iter().any(|parts| (figure * parts - (figure * parts).round()).abs() < 1e-9)
        };
        let is_numeric = !dates && most(&|field| field.figure().is_some());
        Self {
            dates,
            calendar: most(&|field| matches!(field.due(), Some(Due::Day(_) | Due::Within(..)))),
            terms: most(&|field| matches!(field.due(), Some(Due::Term(_) | Due::Count(_)))),
            names: !is_numeric && most(&|field| Name::parse(&field.text).is_some()),
            identifiers: most(&|field| country(&field.text).is_some()),
            size: is_numeric.then(|| median(figures.iter().copied())),
            varies: fields.iter().any(|field| field.text != fields[0].text),
            has_fractions: figures.iter().any(|figure| figure.fract() != 0.0),
            coupons: is_numeric
                && figures.iter().all(|figure| (0.0..20.0).contains(figure))
                && 5 * figures.iter().filter(|figure| is_round(figure)).count() >= 4 * figures.len(),
        }
    }

    fn is_between(&self, low: f64, high: f64) -> bool {
        self.size.is_some_and(|size| (low..high).contains(&size))
    }
}

impl Column {
    pub fn new(index: usize, heading: Option<&(String, Option<WrittenDate>)>, sample: &[Record]) -> Self {
        let fields: Vec<&Field> = sample.iter().filter_map(|record| record.get(index)).collect();
        let (heading, day) = heading.cloned().unwrap_or_default();
        let (look, pick) = (Look::of(&fields), fields.iter().find_map(|field| field.pick()));
        let day = day.or_else(|| look.size.and_then(|_| day_in(&heading)));
        let words = match pick {
            Some(Pick::Bid) => Words::default().with(Word::Bid),
            Some(Pick::Ask) => Words::default().with(Word::Ask),
            _ => Words::of(&heading),
        };
        let mut column = Self { index, holds: None, heading, words, day, pick, is_guessed: false, look };
        column.holds = column.by_pick_or_heading();
        column
    }

    fn by_pick_or_heading(&self) -> Option<Holds> {
        use Word::*;
        let Self { words, look, .. } = self;
        let maturity = if look.calendar { Holds::Maturity } else { Holds::Term };
        let is_side = words.any(&[Bid, Ask, Mid]);
        Some(match self.pick {
            Some(Pick::Maturity | Pick::Coupon) if look.names => Holds::Name,
            Some(Pick::Maturity) => maturity,
            Some(Pick::Coupon) => Holds::Coupon,
            Some(Pick::BondPrice) => Holds::Price,
            Some(Pick::BondYield) => Holds::Yield,
            Some(Pick::Date) => Holds::Date,
            Some(Pick::Bid | Pick::Ask) if look.is_between(-5.0, 20.0) => Holds::Yield,
            Some(Pick::Bid | Pick::Ask) => Holds::Price,
            Some(Pick::Label) | None if look.names => Holds::Name,
            Some(_) => return None,
            None if look.identifiers || words.has(Identifier) => Holds::Identifier,
            None if words.has(Other) => return None,
            None if words.has(Frequency) || (words.has(Payments) && words.has(Years)) => Holds::Frequency,
            None if look.calendar && words.has(Maturity) => Holds::Maturity,
            None if look.dates && words.has(Date) && !words.any(&[Coupon, CashFlow, Rate]) => Holds::Date,
            None if look.size.is_none() && words.has(Currency) => Holds::Currency,
            None if look.size.is_none() && words.has(Issuer) => Holds::Issuer,
            None if look.size.is_none() => return (look.terms && words.has(Maturity)).then_some(Holds::Term),
            None if words.has(Yield) => return (!words.has(OtherYield)).then_some(Holds::Yield),
            None if words.has(Accrued) && !words.any(&[Price, Days]) => Holds::Accrued,
            None if words.has(Price) => return look.is_between(0.2, 2e6).then_some(Holds::Price),
            None if words.has(Coupon) => return (!words.any(&[Bill, Days])).then_some(Holds::Coupon),
            None if words.has(CashFlow) => return None,
            None if is_side && look.is_between(-5.0, 20.0) => Holds::Yield,
            None if is_side || words.any(&[Clean, Dirty, Date]) || self.day.is_some() => {
                return look.is_between(20.0, 2000.0).then_some(Holds::Price);
            }
            None if words.has(Face) => Holds::Face,
            None if words.any(&[Maturity, Years, Months, Days]) && !words.has(Rate) => maturity,
            None => return None,
        })
    }

    pub fn name(&self) -> String {
        if self.heading.is_empty() { format!("Column {}", self.index + 1) } else { self.heading.clone() }
    }
}

pub(super) struct Columns(pub Vec<Column>);

impl Columns {
    pub fn all(&self, holds: Holds) -> impl Iterator<Item = &Column> {
        self.0.iter().filter(move |column| column.holds == Some(holds))
    }

    pub fn first(&self, holds: Holds) -> Option<&Column> {
        self.all(holds).next()
    }

    pub fn has(&self, holds: Holds) -> bool {
        self.first(holds).is_some()
    }

    pub fn is_quoted(&self) -> bool {
        self.has(Holds::Price) || self.has(Holds::Yield)
    }

    pub fn is_picked(&self) -> bool {
        self.0
            .iter()
            .any(|column| matches!(column.pick, Some(Pick::Coupon | Pick::BondPrice | Pick::BondYield)))
    }

    /// Takes from the other columns what the user has given to one.
    pub fn defer_to_picks(&mut self) {
        for holds in [Holds::Maturity, Holds::Term, Holds::Coupon, Holds::Price, Holds::Yield, Holds::Date] {
            if self.all(holds).any(|column| column.pick.is_some()) {
                for column in self.0.iter_mut().filter(|column| column.pick.is_none()) {
                    column
                        .holds
                        .take_if(|held| *held == holds || (*held, holds) == (Holds::Maturity, Holds::Term));
                }
            }
        }
    }

    /// Gives `holds` to the first free column that passes `test`, unless another has it.
    fn guess(&mut self, holds: Holds, test: &dyn Fn(&Column) -> bool) {
        if !self.has(holds)
            && let Some(column) = self.0.iter_mut().find(|column| {
                column.holds.is_none()
                    && column.pick.is_none()
                    && !column.words.any(&[Word::Other, Word::CashFlow])
                    && test(column)
            })
        {
            (column.holds, column.is_guessed) = (Some(holds), true);
        }
    }

    /// Fills the gaps that the headings leave. `is_bonds` if words or identifiers show that these are bonds.
    pub fn guess_the_rest(&mut self, has_header: bool, is_bonds: bool) {
        let is_price = |column: &Column| column.look.is_between(50.0, 160.0);
        let is_open = !has_header || self.is_picked();
        if is_open && !self.has(Holds::Term) {
            // Of several columns of dates, the maturity is the last: issue and settlement come before it.
            let last = self
                .0
                .iter()
                .rfind(|column| column.look.dates && column.holds.is_none() && column.pick.is_none());
            let last = last.map(|column| column.index);
            self.guess(Holds::Maturity, &|column| Some(column.index) == last);
            if self.is_picked() && !self.has(Holds::Maturity) && !self.has(Holds::Name) {
                self.guess(Holds::Term, &|column| column.look.terms && !is_price(column));
            }
        }
        self.guess(Holds::Date, &|column| column.look.dates && !column.look.varies);
        if is_open || (!self.has(Holds::Yield) && (self.has(Holds::Coupon) || self.has(Holds::Name))) {
            self.guess(Holds::Price, &|column| is_price(column) && column.look.varies);
        }
        if !has_header {
            self.guess(Holds::Price, &|column| column.look.size == Some(100.0));
        }
        if !self.has(Holds::Name) && self.has(Holds::Price) {
            let is_rate = |column: &Column| {
                is_bonds && column.words.has(Word::Rate) && !column.words.has(Word::OtherYield)
            };
            // A column of whole numbers may be a count or a check digit.
            for needs_fractions in [true, false] {
                self.guess(Holds::Coupon, &|column| {
                    column.look.coupons
                        && (is_rate(column) || (is_open && column.look.varies))
                        && (column.look.has_fractions || !needs_fractions)
                });
            }
        }
        if !has_header && !self.is_picked() {
            let price = self.first(Holds::Price).map_or(usize::MAX, |column| column.index);
            let is_rate = |column: &Column| column.look.is_between(-2.0, 20.0) && column.look.has_fractions;
            self.guess(Holds::Yield, &|column| column.index > price && is_rate(column));
        }
    }
}
