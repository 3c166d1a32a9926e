//! The conventions that a paste suggests.

use ratetree::dates::{Date, DayCount, Tenor};
use ratetree::{Conventions, FuturesEnd, Preset};

use super::holding::Holding;
use super::index::Index;
use super::instruments::Note;
use super::{Draft, Point};
use crate::journal::{Journal, Scope};
use crate::reading::Topic;
use crate::words::{Currency, Instrument, Mark, Tag, find_tag};

/// The preset that the words of the paste suggest, amended by the day counts and frequency that it states.
pub(super) fn conventions(
    holding: &Holding,
    headings: &Headings,
    text: &[Tag],
    today: Option<Date>,
    journal: &mut Journal,
) -> (Preset, Conventions) {
    let (guess, reason) = suggest(holding, &[text, &headings.all].concat(), today, journal);
    let name = |preset: &Preset| serde_json::json!(preset).as_str().unwrap_or_default().to_owned();
    let answers = Preset::ALL.iter().map(|preset| (name(preset), preset.name().to_owned())).collect();
    let guess = Preset::ALL.iter().position(|preset| *preset == guess).unwrap_or(0);
    let mut deposits = holding.points().filter(|point| point.instrument == Instrument::Deposit);
    let float_day_count =
        deposits.find_map(|point| find_tag!(point.tags, DayCount)).or(headings.float_day_count);
    let is_amended =
        float_day_count.is_some() || headings.fixed_day_count.is_some() || headings.frequency.is_some();
    let reason = format!(
        "{reason}{}",
        if is_amended { " The day counts and frequencies that it states are kept." } else { "" }
    );
    let preset = Preset::ALL[journal.decide_among(&Scope::whole(), Topic::Preset, answers, (guess, &reason))];
    let mut conventions = preset.conventions();
    conventions.float_day_count = float_day_count.unwrap_or(conventions.float_day_count);
    conventions.fixed_day_count = headings.fixed_day_count.unwrap_or(conventions.fixed_day_count);
    conventions.fixed_frequency =
        headings.frequency.and_then(frequency).unwrap_or(conventions.fixed_frequency);
    (preset, conventions)
}

pub(super) fn is_overnight(preset: Preset) -> bool {
    preset.conventions().futures_end == Some(FuturesEnd::ThirdWednesday)
}

/// A swap's own frequency and day count: those on its line, else its code's where the conventions differ.
pub(super) fn fixed_leg(point: &Point, conventions: &Conventions) -> (Option<Tenor>, Option<DayCount>) {
    let (months, day_count) = find_tag!(point.tags, FixedLeg).unzip();
    // Sterling's conventions give a one-year swap a frequency of its own.
    let is_exception = point.time.years <= 1.0 && point.tags.contains(&Tag::Currency(Currency::Gbp));
    let period =
        months.and_then(frequency).filter(|period| is_exception || *period != conventions.fixed_frequency);
    let day_count = day_count.filter(|day_count| *day_count != conventions.fixed_day_count);
    (
        find_tag!(point.tags, Frequency).and_then(frequency).or(period),
        find_tag!(point.tags, DayCount).or(day_count),
    )
}

fn frequency(months: u8) -> Option<Tenor> {
    format!("{months}M").parse().ok()
}

/// What the titles and headers of the tables state.
#[derive(Default)]
pub(super) struct Headings {
    pub all: Vec<Tag>,
    float_day_count: Option<DayCount>,
    fixed_day_count: Option<DayCount>,
    frequency: Option<u8>,
}

impl Headings {
    pub fn add(&mut self, draft: &Draft) {
        self.all.extend(draft.source.hints.iter().flatten());
        // Over a table of deposits and swaps, a day count could be either's.
        let are_all = |test: fn(Instrument) -> bool| draft.points.iter().all(|point| test(point.instrument));
        let day_count = draft.source.hints.iter().find_map(|tags| find_tag!(tags, DayCount));
        if are_all(|kind| kind == Instrument::Deposit) {
            self.float_day_count = self.float_day_count.or(day_count);
        } else if are_all(|kind| kind >= Instrument::Swap) {
            self.fixed_day_count = self.fixed_day_count.or(day_count);
            self.frequency = self
                .frequency
                .or_else(|| draft.source.hints.iter().find_map(|tags| find_tag!(tags, Frequency)));
        }
    }

    /// Takes in the notes beside its tables, or if it is the paste's only curve, all of them.
    pub fn add_notes(&mut self, notes: &[Note], holding: &Holding, is_alone: bool) {
        let [first, last] = holding.lines();
        let has_swaps = holding.points().any(|point| point.instrument >= Instrument::Swap);
        for Note { label, value, .. } in
            notes.iter().filter(|note| is_alone || (first.saturating_sub(1)..=last).contains(&note.line))
        {
            let is_floating =
                ["float", "o/n", "libor", "depo", "cash"].iter().any(|word| label.contains(word));
            let day_count = find_tag!(value, DayCount);
            if is_floating || !has_swaps {
                self.float_day_count = self.float_day_count.or(day_count);
            } else {
                self.fixed_day_count = self.fixed_day_count.or(day_count);
                self.frequency = self.frequency.or(find_tag!(value, Frequency));
            }
        }
    }
}

pub(crate) fn currency_of(preset: Preset) -> Currency {
    match preset {
        Preset::UsdLibor | Preset::UsdSofr | Preset::UsdFedFunds | Preset::UsdTreasury => Currency::Usd,
        Preset::EurEuribor | Preset::EurEstr => Currency::Eur,
        Preset::GbpLibor | Preset::GbpSonia => Currency::Gbp,
        Preset::JpyTona => Currency::Jpy,
        Preset::ChfSaron => Currency::Chf,
        Preset::CadCorra => Currency::Cad,
        Preset::AudAonia => Currency::Aud,
        _ => Currency::Other,
    }
}

fn suggest(
    holding: &Holding,
    text: &[Tag],
    today: Option<Date>,
    journal: &mut Journal,
) -> (Preset, &'static str) {
    use Currency::{Aud, Cad, Chf, Eur, Gbp, Jpy, Other, Usd};
    let words = || holding.points().flat_map(|point| &point.tags).chain(text);
    let count = |tag: Tag| words().filter(|other| **other == tag).count();
    let currencies = [Other, Aud, Cad, Chf, Jpy, Gbp, Eur, Usd];
    let named = currencies.into_iter().filter(|currency| count(Tag::Currency(*currency)) > 0);
    let named = holding.currency.or_else(|| named.max_by_key(|currency| count(Tag::Currency(*currency))));
    let has_commas = holding.points().any(|point| point.written.mark == Some(Mark::Comma));
    let of_kind = |kind| holding.points().filter(|point| point.instrument == kind).count();
    let names_rate = count(Tag::Ibor) + count(Tag::OvernightIndex) + of_kind(Instrument::Ois) > 0;
    let kept = "The paste names no currency, so the curve keeps its own.";
    let (currency, reason) = match (named, journal.options.default_preset) {
        (Some(currency), _) => (currency, "The paste names this market."),
        (None, Some(preset)) => (currency_of(preset), kept),
        (None, None) if count(Tag::Ibor) == 0 && (has_commas || count(Tag::Language(Eur)) > 0) => {
            (Eur, "The paste names no currency, but is written as in the euro area.")
        }
        (None, None) => (Usd, "The paste names no currency."),
    };
    // LIBOR with no currency is the dollar's, as textbooks have it.
    if named.is_none() && !(currency == Usd && count(Tag::Ibor) > 0) {
        let cause = if currency == Eur && has_commas {
            "Only its decimal commas suggest the euro"
        } else {
            "It names no currency"
        };
        let question = format!(
            "Which market is this paste from? {cause}, and the market sets the day counts, holidays and payments."
        );
        journal.doubt(&Scope::whole(), Topic::Preset, &question);
    }
    if let Some(preset) = journal.options.default_preset.filter(|_| named.is_none() && !names_rate) {
        return (preset, kept);
    }
    let is_overnight = match holding.index {
        Some(index) if of_kind(Instrument::Swap) + of_kind(Instrument::Ois) > 0 => index == Index::Overnight,
        _ => count(Tag::OvernightIndex) > count(Tag::Ibor),
    };
    // SOFR was first published in April 2018. A default date says nothing of the paste.
    let own_date = today.filter(|&today| Some(today) != journal.options.default_date);
    let is_fed_funds = 2 * count(Tag::FedFunds) > count(Tag::OvernightIndex)
        || (journal.options.default_preset == Some(Preset::UsdFedFunds) && count(Tag::OvernightIndex) == 0)
        || own_date.is_some_and(|today| (today.year(), today.month()) < (2018, 4));
    let dollars = [Preset::UsdLibor, if is_fed_funds { Preset::UsdFedFunds } else { Preset::UsdSofr }];
    let only_overnight = match currency {
        Usd => return (dollars[usize::from(is_overnight)], reason),
        Eur => return (if is_overnight { Preset::EurEstr } else { Preset::EurEuribor }, reason),
        Gbp => return (if is_overnight { Preset::GbpSonia } else { Preset::GbpLibor }, reason),
        Jpy => Some(Preset::JpyTona),
        Chf => Some(Preset::ChfSaron),
        Cad => Some(Preset::CadCorra),
        Aud => Some(Preset::AudAonia),
        Other => None,
    };
    let (guess, message) = match only_overnight {
        Some(preset) if is_overnight => return (preset, reason),
        Some(preset) if count(Tag::Ibor) == 0 => (
            (preset, "It is the only preset for the paste's currency."),
            "This currency's only preset is for its overnight rate. If the quotes are on another, check the conventions.",
        ),
        _ => (
            (dollars[usize::from(is_overnight)], "There is no preset for the paste's market."),
            "There is no preset for this market. Check the calendar, the spot lag and the day counts.",
        ),
    };
    if named.is_some() {
        journal.doubt(&Scope::whole(), Topic::Preset, message);
    }
    guess
}
