//! Finds what a paste holds, and then puts each find to its use.

mod find;

pub use find::{Find, FindKind, TakenAs};
