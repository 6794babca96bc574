//! What the analyses ask of compiled code.

use super::{Code, Scope};

impl Code {
    pub fn scope(&self) -> Scope {
        self.scope
    }
}
