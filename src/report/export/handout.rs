//! Runs and comparisons as LaTeX, with each redex underlined. Lines are broken here rather than by
//! TeX, which cannot break what is underlined; each is a paragraph, so pages break anywhere.

use std::fmt::Write;

use super::{
    holds_terms,
    reader::Reader,
    state::{State, stretches},
};
use crate::report::latex;

/// What a line holds, in typewriter characters: beside the step and the rule, and across an
/// upright and a turned page.
const TERM_WIDTH: usize = 90;
const UPRIGHT_WIDTH: usize = 106;
const TURNED_WIDTH: usize = 158;
/// Terms are laid out narrower than their lines, since symbols are wider than letters.
const LAYOUT_WIDTH: usize = 82;
const TITLE_WIDTH: usize = 66;
const CELL_WIDTH: usize = 39;
/// A cell with more lines is set under the table, which cannot break over pages.
const CELL_LINES: usize = 5;

const REDUCTION_DEFINITIONS: &str = r"\geometry{portrait}
\newcommand{\redex}[1]{\underline{\smash{#1}\vphantom{g}}}
% \step{number}{the rule that led here}{term}, and \more{a further line of it}
\newcommand{\more}[1]{\hspace*{80pt}\mbox{\strut#1}\par}
\newcommand{\step}[3]{\smallskip\makebox[28pt][r]{#1}\hspace{8pt}%
  \makebox[44pt][l]{\textsf{#2}}\mbox{\strut#3}\par}
";

const COMPARISON_DEFINITIONS: &str = r"\renewcommand{\arraystretch}{1.3}
\newcommand{\stacked}[1]{\begin{tabular}[t]{@{}l@{}}#1\end{tabular}}
";

pub fn reductions(name: &str, body: &str) -> String {
    latex::document(REDUCTION_DEFINITIONS, &(opening(name) + body))
}

pub fn comparisons(name: &str, body: &str) -> String {
    latex::document(COMPARISON_DEFINITIONS, &(opening(name) + body))
}

fn opening(name: &str) -> String {
    let name = paragraphs(name, TITLE_WIDTH);
    format!("\\raggedright\n{{\\Large\n{name}}}\n\\small\n")
}

pub fn run(body: &mut String, mut reader: Reader) {
    let needs = reader.on_paper(LAYOUT_WIDTH);
    let _ = writeln!(body, "\\subsection*{{{}}}", reader.title());
    let mut reason = String::new();
    while let Some(state) = reader.next_state(needs) {
        if state.step == 0 && !state.definitions.0.is_empty() {
            for definition in &state.definitions.0 {
                body.push_str(&paragraphs(&definition.equation(), UPRIGHT_WIDTH));
            }
            body.push_str("\\medskip\n");
        }
        if let Some(strategy) = state.switch {
            let _ = writeln!(body, "\\step{{}}{{}}{{\\emph{{from here on: {strategy}}}}}");
        }
        let mut command = format!("\\step{{{}}}{{{}}}", state.step, state.last_rule);
        for line in lines(&state) {
            let _ = writeln!(body, "{command}{{\\texttt{{{line}}}}}");
            "\\more".clone_into(&mut command);
        }
        reason = state.sentences();
    }
    let closing = format!("{} {reason}", reader.closing());
    *body += &format!("\\medskip\n{}\\par\n", latex::escape(closing.trim_end()));
}

/// The term, the store and the environment, for typewriter type.
fn lines(state: &State) -> Vec<String> {
    let mut lines: Vec<Vec<(String, bool)>> = state.lines.iter().map(stretches).collect();
    let (store, environment) = (state.store.braced(), state.environment.listed());
    let width_of = |line: &[(String, bool)]| -> usize {
        line.iter().map(|(text, _)| latex::width(text)).sum()
    };
    match lines.last_mut() {
        _ if store.is_empty() => {}
        Some(line) if width_of(line) + 3 + latex::width(&store) <= TERM_WIDTH => {
            line.push((format!("   {store}"), false));
        }
        _ => lines.push(vec![(store, false)]),
    }
    if !environment.is_empty() {
        lines.push(vec![(format!("environment: {environment}"), false)]);
    }
    lines.iter().flat_map(|line| underlined(line)).collect()
}

/// One line, or several if it is too wide.
fn underlined(stretches: &[(String, bool)]) -> Vec<String> {
    let whole: String = stretches.iter().map(|(text, _)| text.as_str()).collect();
    let mut line_start = 0;
    let set_line = |line: &str| {
        let (line_end, mut start, mut set) = (line_start + line.len(), 0, String::new());
        for (text, is_marked) in stretches {
            let within = start.max(line_start)..(start + text.len()).min(line_end);
            let part = latex::typewriter(whole.get(within).unwrap_or_default());
            match *is_marked && !part.is_empty() {
                true => set += &format!("\\redex{{{part}}}"),
                false => set += &part,
            }
            start += text.len();
        }
        line_start = line_end;
        set
    };
    latex::wrapped(&whole, TERM_WIDTH).map(set_line).collect()
}

pub fn comparison(body: &mut String, title: &str, table: &[Vec<String>], verdict: &str) {
    let headings = &table[0];
    let alignment = |heading: &String| if heading == "steps" { 'r' } else { 'l' };
    let columns: String = headings.iter().map(alignment).collect();
    let _ = writeln!(body, "\\subsection*{{{title}}}");
    let _ = writeln!(body, "\\begin{{tabular}}{{{columns}}}\\hline");
    let _ = writeln!(body, "{} \\\\ \\hline", headings.join(" & "));
    let mut under_table = String::new();
    for cells in &table[1..] {
        let set_cell = |(text, heading): (&String, &String)| {
            cell(text, holds_terms(heading)).unwrap_or_else(|| {
                let (title, lines) = (&cells[0], paragraphs(text, TURNED_WIDTH));
                under_table += &format!("\\medskip\nThe {heading} under {title}:\\par\n{lines}");
                "\\emph{see below}".to_owned()
            })
        };
        let cells: Vec<String> = cells.iter().zip(headings).map(set_cell).collect();
        let _ = writeln!(body, "{} \\\\", cells.join(" & "));
    }
    *body += &format!("\\hline\\end{{tabular}}\\par\n\\medskip\n{verdict}\\par\n{under_table}");
}

/// `None` if it is too long for the table.
fn cell(text: &str, is_term: bool) -> Option<String> {
    let set = if is_term { latex::code } else { latex::escape };
    let lines = latex::wrapped(text, CELL_WIDTH).take(CELL_LINES + 1);
    let lines: Vec<String> = lines.map(|line| set(line.trim_end())).collect();
    match lines.len() {
        0 | 1 => Some(lines.concat()),
        2..=CELL_LINES => Some(format!("\\stacked{{{}}}", lines.join("\\\\\n"))),
        _ => None,
    }
}

fn paragraphs(code: &str, width: usize) -> String {
    let lines = latex::wrapped(code, width);
    lines
        .map(|line| latex::code(line.trim_end()) + "\\par\n")
        .collect()
}
