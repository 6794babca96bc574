//! Haskell's numbers, characters and strings as text.

/// What an escape calls each character up to the space.
pub const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

/// The escapes of one letter, for the characters from 7 on.
pub const SHORT_ESCAPES: &str = "abtnvfr";
