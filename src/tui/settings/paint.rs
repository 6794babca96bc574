//! Styles as themes write them, such as `bold underline 228 on #303030`, and as terminals take them.

use anstyle::{Ansi256Color, AnsiColor, Effects, RgbColor};
use ratatui::style::{Color, Modifier, Style};

const EFFECTS: [(&str, Modifier, Effects); 6] = [
    ("bold", Modifier::BOLD, Effects::BOLD),
    ("dim", Modifier::DIM, Effects::DIMMED),
    ("italic", Modifier::ITALIC, Effects::ITALIC),
    ("underline", Modifier::UNDERLINED, Effects::UNDERLINE),
    ("reverse", Modifier::REVERSED, Effects::INVERT),
    ("strike", Modifier::CROSSED_OUT, Effects::STRIKETHROUGH),
];

/// In the order of the terminal's palette, which has the bright ones after them.
const COLOURS: [&str; 8] = [
    "black", "red", "green", "yellow", "blue", "magenta", "cyan", "white",
];

pub fn parse(text: &str) -> Result<Style, String> {
    let text = text.to_lowercase();
    let mut words = text.split_whitespace();
    let mut style = Style::new();
    while let Some(word) = words.next() {
        style = match EFFECTS.iter().find(|(name, ..)| *name == word) {
            Some((_, modifier, _)) => style.add_modifier(*modifier),
            None if word == "on" => {
                style.bg(colour(words.next().ok_or("`on` needs a colour after it")?)?)
            }
            None if style.fg.is_some() => {
                colour(word)?;
                return Err(format!(
                    "`{word}` is a second colour; write `on {word}` for a background"
                ));
            }
            None => style.fg(colour(word)?),
        };
    }
    Ok(style)
}

fn colour(word: &str) -> Result<Color, String> {
    let (plain, first) = word
        .strip_prefix("bright-")
        .map_or((word, 0), |plain| (plain, 8));
    let named = COLOURS.iter().position(|name| *name == plain);
    let index = named.map(|index| first + index as u8).or(word.parse().ok());
    let rgb = word
        .strip_prefix('#')
        .filter(|digits| digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit()))
        .and_then(|digits| u32::from_str_radix(digits, 16).ok());
    let default = (word == "default").then_some(Color::Reset);
    index.map(Color::Indexed).or(rgb.map(Color::from_u32)).or(default).ok_or_else(|| {
        format!(
            "`{word}` is neither an effect ({}) nor a colour ({}, bright-red and so on, default, \
             0 to 255, #rrggbb)",
            EFFECTS.map(|(name, ..)| name).join(", "),
            COLOURS.join(", "),
        )
    })
}

/// The same style, for text that is written to a stream.
pub fn to_ansi(style: Style) -> anstyle::Style {
    let effects = EFFECTS
        .iter()
        .filter(|(_, modifier, _)| style.add_modifier.contains(*modifier))
        .fold(Effects::new(), |all, (.., effect)| all | *effect);
    anstyle::Style::new()
        .fg_color(style.fg.and_then(ansi_colour))
        .bg_color(style.bg.and_then(ansi_colour))
        .effects(effects)
}

fn ansi_colour(colour: Color) -> Option<anstyle::Color> {
    match colour {
        Color::Indexed(index) => {
            let indexed = Ansi256Color(index);
            Some(indexed.into_ansi().map_or(indexed.into(), AnsiColor::into))
        }
        Color::Rgb(red, green, blue) => Some(RgbColor(red, green, blue).into()),
        _ => None,
    }
}
