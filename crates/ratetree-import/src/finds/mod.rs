//! Finds what a paste holds, and then puts each find to its use.

mod find;
mod sighting;

pub use find::{Find, FindKind, TakenAs};
pub(crate) use sighting::Sighting;
