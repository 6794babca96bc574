//! How tightly forms hold together, where the full languages agree. The levels between `TUPLE`
//! and `CONSTRUCTION` are for each language's operators.

/// A form that reaches as far to the right as it can.
pub const OPEN: u8 = 0;
pub const SEQUENCE: u8 = 1;
pub const CONDITIONAL: u8 = 2;
pub const ASSIGNMENT: u8 = 3;
pub const TUPLE: u8 = 4;
/// A constructor with its argument, which cannot be applied in turn.
pub const CONSTRUCTION: u8 = 16;
pub const APPLICATION: u8 = 17;
pub const SELECTION: u8 = 18;
pub const ATOM: u8 = 19;

#[derive(Clone, Copy)]
pub struct Infix {
    pub level: u8,
    /// The loosest levels that its operands can have without brackets.
    pub left: u8,
    pub right: u8,
}
