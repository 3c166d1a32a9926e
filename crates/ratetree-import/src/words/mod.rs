//! The words of a field: numbers, maturities, dates, tickers and the vocabulary of rates tables.

mod context;
mod embedded;
mod lexer;
mod maturity;
mod number;
mod span;
mod spelling;
mod swap_codes;
mod tag;
mod tickers;
mod vocabulary;

pub(crate) use embedded::{embedded_count, embedded_term, stem};
pub(crate) use lexer::{Atom, Token, lex};
pub(crate) use maturity::{Contract, DateOrder, Maturity, Settles, Term, TimeUnit, WrittenDate, Year};
pub(crate) use number::{Mark, Number, Unit, difference, midpoint, shift};
pub(crate) use tag::{Compounding, Currency, Heading, Instrument, Tag, find_tag};
pub(crate) use vocabulary::{fold, month};
