//! From tree to text with roles: names, brackets, spellings, layout and folding.
