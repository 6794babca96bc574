//! A program's text, and the name that messages call it by.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    /// A path as the user gave it, or a stand-in such as `<stdin>`.
    pub name: String,
    /// Decoded, with `\n` for every line end. Spans count its bytes.
    pub text: String,
}
