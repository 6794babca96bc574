//! Derivation trees.
