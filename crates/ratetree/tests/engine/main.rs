//! The pricing crate through its public interface. Data files are in the repository's `tests/`.

mod reference;
mod support;
