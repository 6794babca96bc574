//! Denotations.
