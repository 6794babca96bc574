//! A state as a whole file in its own language: its types, what it names, and last its term.

use petgraph::{algo::kosaraju_scc, graph::DiGraph};
use rustc_hash::FxHashMap;

use crate::{
    debugger::Debugger,
    machine::{Detail, Snapshot},
    print::{Printer, Style},
    syntax::{Constructor, Form, Name, Pattern, Span, Sugar, TermId, Tree},
};

const WIDTH: usize = 80;

pub fn of_state(debugger: &mut Debugger) -> Result<String, String> {
    let program = debugger.program().clone();
    let language = program
        .language
        .full()
        .ok_or("a calculus has no file for a state")?;
    let Snapshot {
        mut tree,
        term,
        shared,
        definitions,
        store,
        cut,
        ..
    } = debugger.machine().snapshot(&Detail::up_to(0));
    if cut {
        return Err("this state is too large to write within --max-memory".to_owned());
    }
    let own = shared
        .iter()
        .chain(&definitions)
        .filter(|it| !program.toplevel.library_names.contains(it.name.text()));
    let mut named: FxHashMap<Name, TermId> = own
        .map(|entry| (entry.name.text().clone(), entry.term))
        .collect();
    let record = Form::Construct(Constructor::Declared(language.location_record()));
    named.extend(
        store
            .into_iter()
            .map(|stored| (stored.name, tree.make(record.clone(), &[stored.term]))),
    );

    // The names are settled in one term, and each definition is then printed without its body.
    let (mut whole, mut phrases, end) = (term, Vec::new(), tree.make(Form::TUPLE, &[]));
    tree.set_sugar(end, Some(Sugar::Declaration));
    for Group {
        patterns,
        terms,
        is_recursive,
    } in groups(&mut tree, term, &named).into_iter().rev()
    {
        let [nested, alone] = [whole, end].map(|body| {
            let definition = tree.make(
                Form::LetRec(patterns.clone()),
                &[&terms[..], &[body]].concat(),
            );
            tree.set_sugar(definition, (!is_recursive).then_some(Sugar::NotRecursive));
            definition
        });
        whole = nested;
        phrases.push(alone);
    }
    let printer = Printer::new(
        &tree,
        &[whole],
        &Style {
            notation: language.for_file(),
            ascii: false,
        },
    );
    let text = |term: TermId| printer.source_text(term, WIDTH);
    Ok(language.file(
        &Vec::from_iter(phrases.into_iter().rev().map(text)),
        &text(term),
    ))
}

/// Definitions that mention each other.
struct Group {
    patterns: Vec<Pattern>,
    terms: Vec<TermId>,
    is_recursive: bool,
}

/// What the term can reach, each group after those that it needs. The names become variables.
fn groups(tree: &mut Tree, root: TermId, named: &FxHashMap<Name, TermId>) -> Vec<Group> {
    let (mut graph, mut nodes) = (DiGraph::new(), FxHashMap::default());
    let mut pending = vec![(None, root)];
    while let Some((user, term)) = pending.pop() {
        for node in Vec::from_iter(tree.subterms(term)) {
            let Some((name, &definition)) = tree
                .form(node)
                .outer_name()
                .and_then(|name| named.get_key_value(name))
            else {
                continue;
            };
            let used = *nodes.entry(name).or_insert_with(|| {
                let used =
                    graph.add_node((tree.add_binder(name.clone(), Span::default()), definition));
                pending.push((Some(used), definition));
                used
            });
            tree.set(node, Form::Variable(graph[used].0), &[]);
            if let Some(user) = user {
                graph.add_edge(user, used, ());
            }
        }
    }
    let group = |members: Vec<_>| Group {
        is_recursive: members.len() > 1 || graph.contains_edge(members[0], members[0]),
        patterns: members
            .iter()
            .map(|&it| Pattern::Name(graph[it].0))
            .collect(),
        terms: members.iter().map(|&it| graph[it].1).collect(),
    };
    kosaraju_scc(&graph).into_iter().map(group).collect()
}
