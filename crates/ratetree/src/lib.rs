//! Interest-rate curves, lattices and option prices.
