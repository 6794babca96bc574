//! Reads what was pasted from the toplevel as its phrases.

use std::borrow::Cow;

use super::lexer::next_token;

/// The text with spaces in place of the toplevel's answers and `;;` in place of its prompts, byte
/// for byte.
pub fn phrases_of(text: &str) -> Cow<'_, str> {
    let mut prompt = first_prompt(text);
    if prompt.is_none() {
        return text.into();
    }
    let mut kept = String::with_capacity(text.len());
    for line in text[..prompt.unwrap_or(0)].split_inclusive('\n') {
        let is_banner =
            line.trim_start().starts_with("OCaml version") || line.starts_with("Enter #help");
        kept += &if is_banner {
            blank(line)
        } else {
            line.to_owned()
        };
    }
    while let Some(start) = prompt {
        let first = text[start..]
            .split_inclusive('\n')
            .next()
            .unwrap_or_default();
        let length = prompt_length(first).unwrap_or(0);
        let later = text[start + first.len()..].split_inclusive('\n');
        let later = later.take_while(|line| prompt_length(line).is_none());
        let end = start + first.len() + later.map(str::len).sum::<usize>();
        kept += &format!("{:>length$}", if length < 2 { "" } else { ";;" });
        add_exchange(&mut kept, &text[start + length..end]);
        prompt = (end < text.len()).then_some(end);
    }
    kept.into()
}

/// A phrase, to the end of the line of its `;;`, and then the answer.
fn add_exchange(kept: &mut String, exchange: &str) {
    let mut at = 0;
    while let Some(token) = next_token(exchange, at) {
        at = token.end;
        if &exchange[token] == ";;" {
            let line_end = exchange[at..]
                .find('\n')
                .map_or(exchange.len(), |it| at + it);
            // The toplevel never answers with `let`, so that starts more of the program.
            let code = exchange[line_end..]
                .find("\nlet ")
                .map_or(exchange.len(), |it| line_end + it);
            return kept.extend([
                &exchange[..line_end],
                &blank(&exchange[line_end..code]),
                &exchange[code..],
            ]);
        }
    }
    *kept += exchange;
}

/// The start of the first line with a prompt, other than in a comment or a string.
fn first_prompt(text: &str) -> Option<usize> {
    let (mut at, mut line) = (0, 0..0);
    text.lines().find(|line| prompt_length(line).is_some())?;
    while let Some(token) = next_token(text, at) {
        if token.start >= line.end {
            let start = crate::syntax::line_start(text, token.start);
            line = start
                ..text[start..]
                    .find('\n')
                    .map_or(text.len(), |length| start + length + 1);
            if start >= at && prompt_length(&text[line.clone()]).is_some() {
                return Some(start);
            }
        }
        at = token.end;
    }
    None
}

fn prompt_length(line: &str) -> Option<usize> {
    let rest = line.trim_start_matches(' ');
    let rest = rest
        .strip_prefix("utop ")
        .unwrap_or(rest)
        .strip_prefix('#')?;
    let rest = rest
        .strip_prefix(' ')
        .or(rest.trim().is_empty().then_some(rest))?;
    Some(line.len() - rest.len())
}

fn blank(text: &str) -> String {
    text.bytes()
        .map(|byte| if byte == b'\n' { '\n' } else { ' ' })
        .collect()
}
