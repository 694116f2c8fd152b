//! Shapes of computation that several rules look for.
