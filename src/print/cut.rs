//! Makes a text that has no redex to keep in view fit `--max-chars`.

use super::Style;

impl Style {
    /// Keeps the start of a longer text, and ends it in `…`. Gives whether it did; 0 is no limit.
    pub fn cut(&self, text: &mut String, max_chars: usize) -> bool {
        if max_chars == 0 || text.chars().nth(max_chars).is_none() {
            return false;
        }
        let dots = self.symbol("…", "...");
        let kept = max_chars.saturating_sub(dots.chars().count());
        *text = text.chars().take(kept).chain(dots.chars()).collect();
        true
    }
}
