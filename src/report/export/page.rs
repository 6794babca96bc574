//! A run as one HTML page that steps with the arrow keys, and comparisons as a page of tables.
//! Every state is in the page as markup; the script only chooses which of them to show.

use std::fmt::Write;

use super::{
    holds_terms,
    reader::Reader,
    side_by_side::{Column, Compared},
    state::{Needs, State},
};
use crate::{
    machine::Status,
    print::{Line, Mark, Role},
    report::state::Table,
    syntax::visible,
};

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");
const CONTROLS: &str = include_str!("controls.html");
/// The page may load nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

const NEEDS: Needs = Needs {
    width: 62,
    scope: true,
    explanation: true,
};
/// A wider term is not coloured, which would make a long run's page several times as big.
const COLOURED_WIDTH: usize = 1200;
/// On the screen, a store of more bytes is only in its pane. Output has no pane.
const SHORT_STORE: usize = 40;
/// What the runs of a comparison share, in characters.
pub const COMPARED_WIDTH: usize = 128;
const PANES: [&str; 3] = ["environment", "store", "definitions"];

pub fn reductions(name: &str, body: &str) -> String {
    let script = format!("<script>\n{SCRIPT}</script>\n");
    document(name, &script, &format!("<main>\n{body}</main>\n{CONTROLS}"))
}

pub fn comparisons(name: &str, body: &str) -> String {
    document(name, "", &format!("<main>\n{body}</main>\n"))
}

fn document(name: &str, script: &str, body: &str) -> String {
    let name = escape(&visible(name));
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<title>{name}</title>
<style>
{STYLE}</style>
{script}</head>
<body>
<h1>{name}</h1>
{body}</body>
</html>
"#
    )
}

pub fn run(body: &mut String, mut reader: Reader) {
    *body += &format!(
        "<section class=\"run\">\n<h2>{}</h2>\n<ol>\n",
        reader.title()
    );
    let mut panes: [Option<Table>; 3] = Default::default();
    let scope = reader.scope_note();
    let mut next = reader.next_state(NEEDS);
    while let Some(state) = next {
        next = reader.next_state(NEEDS);
        let _ = write!(body, "<li data-strategy=\"{}{scope}\">", state.strategy);
        if let Some(strategy) = state.switch {
            let _ = write!(body, "<p class=\"switch\">from here on: {strategy}</p>");
        }
        let (step, rule) = (state.step, state.last_rule);
        let _ = write!(body, "<span class=\"number\">{step}</span>");
        let _ = write!(body, "<span class=\"rule\">{rule}</span>");
        write_term(body, &state.lines);
        let store = escape(&state.store_beside());
        if !store.is_empty() {
            let is_long = store.len() > SHORT_STORE && state.output.is_none();
            let long = if is_long { " long" } else { "" };
            let _ = write!(body, "<code class=\"stored{long}\">{store}</code>");
        }
        body.push_str("\n<template>");
        write_explanation(body, &state, next.as_ref());
        // A pane is written only where it changes.
        let contents = [state.environment, state.store, state.definitions];
        for ((pane, shown), bindings) in PANES.iter().zip(&mut panes).zip(contents) {
            if shown.as_ref() != Some(&bindings) {
                write_pane(body, pane, &bindings);
                *shown = Some(bindings);
            }
        }
        body.push_str("</template></li>\n");
    }
    let closing = escape(&reader.closing());
    *body += &format!("</ol>\n<p class=\"closing\">{closing}</p>\n</section>\n");
}

fn write_term(body: &mut String, lines: &[Line]) {
    let is_coloured = lines.iter().map(Line::width).sum::<usize>() <= COLOURED_WIDTH;
    body.push_str("<code class=\"term\">");
    for (index, line) in lines.iter().enumerate() {
        body.push_str(if index == 0 { "" } else { "\n" });
        let stretches = line.pieces.chunk_by(|one, next| one.marks == next.marks);
        for stretch in stretches {
            let class = |mark, class| stretch[0].marks.contains(mark).then_some(class);
            let main = class(Mark::Culprit, "culprit").or(class(Mark::Redex, "redex"));
            let classes = main.into_iter().chain(class(Mark::Result, "result"));
            let classes = Vec::from_iter(classes).join(" ");
            if !classes.is_empty() {
                let _ = write!(body, "<mark class=\"{classes}\">");
            }
            for piece in stretch {
                let text = escape(&piece.text);
                let _ = match colour(piece.role).filter(|_| is_coloured) {
                    Some(class) => write!(body, "<span class=\"{class}\">{text}</span>"),
                    None => write!(body, "{text}"),
                };
            }
            body.push_str(if classes.is_empty() { "" } else { "</mark>" });
        }
    }
    body.push_str("</code>");
}

fn colour(role: Role) -> Option<&'static str> {
    match role {
        Role::Keyword => Some("keyword"),
        Role::Literal => Some("literal"),
        Role::Defined => Some("defined"),
        Role::Location => Some("location"),
        Role::Type => Some("type"),
        _ => None,
    }
}

fn write_explanation(body: &mut String, state: &State, next: Option<&State>) {
    let heading = state.explanation.as_ref().map_or("", |it| it.heading);
    let (class, label) = match state.status {
        Status::Ready(_) => ("rule", "Next"),
        Status::Value => ("good", "Outcome"),
        Status::Fault(..) | Status::Limit(..) => ("bad", "Outcome"),
    };
    let _ = write!(body, "<div data-pane=\"next\">");
    let _ = write!(body, "<h3>{label}: <b class=\"{class}\">{heading}</b></h3>");
    if let (Some(redex), Some(result)) = (&state.redex, next.and_then(|it| it.result.as_ref())) {
        let (redex, result) = (escape(redex), escape(result));
        let instance = format!("<code>{redex}</code> &rarr; <code>{result}</code>");
        let _ = write!(body, "<p class=\"instance\">{instance}</p>");
    }
    let _ = write!(body, "<p>{}</p></div>", escape(&state.sentences()));
}

fn write_pane(body: &mut String, pane: &str, bindings: &Table) {
    let _ = write!(body, "<dl data-pane=\"{pane}\">");
    for binding in &bindings.0 {
        let class = match (binding.is_shadowed, binding.is_just_written) {
            (true, _) => " class=\"shadowed\"",
            (_, true) => " class=\"written\"",
            _ => "",
        };
        let (name, value) = (escape(&binding.name), escape(&binding.value));
        let _ = write!(body, "<dt{class}>{name}</dt><dd{class}>{value}</dd>");
    }
    body.push_str("</dl>");
}

pub fn program(lines: &[String]) -> String {
    let text = escape(&lines.join("\n"));
    format!("<h2>Program</h2>\n<p><code>{text}</code></p>\n")
}

pub fn comparison(body: &mut String, compared: &Compared) {
    let Compared {
        title,
        table,
        verdict,
        columns,
    } = compared;
    let headings = &table[0];
    let _ = write!(body, "<section>\n<h2>{title}</h2>\n<table>\n<tr>");
    for heading in headings {
        let _ = write!(body, "<th>{heading}</th>");
    }
    for row in &table[1..] {
        body.push_str("</tr>\n<tr>");
        for (cell, heading) in row.iter().zip(headings) {
            let _ = match holds_terms(heading) {
                true => write!(body, "<td><code>{}</code></td>", escape(cell)),
                false => write!(body, "<td>{}</td>", escape(cell)),
            };
        }
    }
    let _ = writeln!(body, "</tr>\n</table>\n<p>{verdict}</p>");
    body.push_str("<table>\n<tr><th>step</th>");
    for column in columns {
        let _ = write!(body, "<th>{}</th>", column.title);
    }
    for step in 0..Column::rows(columns) {
        let _ = write!(
            body,
            "</tr>\n<tr><td>{}</td>",
            Column::number(columns, step)
        );
        for column in columns {
            body.push_str("<td>");
            match column.states.get(step) {
                Some(state) => write_whole_state(body, state),
                None if step == column.states.len() => {
                    *body += &format!("<i>{}</i>", column.ending)
                }
                None => {}
            }
            body.push_str("</td>");
        }
    }
    body.push_str("</tr>\n</table>\n</section>\n");
}

/// In one cell, under the rule that led to it.
fn write_whole_state(body: &mut String, state: &State) {
    if state.step > 0 {
        let _ = write!(body, "<div class=\"rule\">&rarr; {}</div>", state.last_rule);
    }
    write_term(body, &state.lines);
    let (store, environment) = (state.store_beside(), state.environment.listed());
    if !store.is_empty() {
        let _ = write!(
            body,
            "<div><code class=\"stored\">{}</code></div>",
            escape(&store)
        );
    }
    if !environment.is_empty() {
        let _ = write!(
            body,
            "<div>environment: <code>{}</code></div>",
            escape(&environment)
        );
    }
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
