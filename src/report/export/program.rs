//! A state as a whole file in its own language: its types, what it names, and last its term.

use petgraph::{algo::kosaraju_scc, graph::DiGraph};
use rustc_hash::FxHashMap;

use crate::{
    debugger::Debugger,
    language::WrittenDefinition,
    machine::{Detail, Snapshot},
    print::{Printer, Style},
    syntax::{Constructor, Form, Name, Pattern, SourceId, Span, Sugar, TermId, Tree},
};

const WIDTH: usize = 80;
/// A name that has a place is not taken for a local one.
const TOP_LEVEL: Span = Span {
    source: SourceId::FILE,
    start: 0,
    end: 1,
};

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
    } = debugger.machine().snapshot(&Detail {
        as_file: true,
        ..Detail::up_to(0)
    });
    if cut {
        return Err("this state is too large to write within --max-memory".to_owned());
    }
    let overloads = program.toplevel.overloads.as_ref();
    let (mut standard, mut stated) = (FxHashMap::default(), FxHashMap::default());
    for (name, equation) in debugger
        .machine()
        .equation_names()
        .zip(&program.equations)
        .filter(|_| overloads.is_some())
    {
        let of = overloads.and_then(|it| it.stated_types.get(&equation.name));
        match program.toplevel.library_names.contains(name.base()) {
            true => _ = standard.insert(name.text().clone(), (name.base().clone(), of)),
            false => stated.extend(of.map(|of| (name.text().clone(), of.as_str()))),
        }
    }
    // Each copy of a library function goes by that function's name, with its type if that is needed.
    for node in tree.every_term() {
        if let Form::Defined(name) = tree.form(node)
            && let Some((base, of)) = standard.get(name.text())
        {
            tree.set(
                node,
                Form::Free(of.map_or(base.clone(), |of| language.ascribed(base, of).into())),
                &[],
            );
        }
    }
    let own = shared
        .iter()
        .chain(&definitions)
        .filter(|it| !program.toplevel.library_names.contains(it.name.text()));
    let mut named: FxHashMap<Name, TermId> = own
        .map(|entry| (entry.name.text().clone(), entry.term))
        .collect();
    for (stored, record) in store
        .into_iter()
        .filter_map(|it| Some((it, language.location_record()?)))
    {
        named.insert(
            stored.name,
            tree.make(
                Form::Construct(Constructor::Declared(record)),
                &[stored.term],
            ),
        );
    }

    // The names are settled in one term, and each definition is then printed without its body.
    let (mut whole, mut phrases, end) = (term, Vec::new(), tree.make(Form::TUPLE, &[]));
    tree.set_sugar(end, Some(Sugar::Declaration));
    for Group {
        patterns,
        terms,
        is_recursive,
    } in groups(&mut tree, term, &named).into_iter().rev()
    {
        let define = |tree: &mut Tree, patterns: &[Pattern], terms: &[TermId], body: TermId| {
            let definition = tree.make(Form::LetRec(patterns.to_vec()), &[terms, &[body]].concat());
            tree.set_sugar(definition, (!is_recursive).then_some(Sugar::NotRecursive));
            definition
        };
        whole = define(&mut tree, &patterns, &terms, whole);
        if overloads.is_none() {
            phrases.push((
                patterns[0].binders().next(),
                vec![define(&mut tree, &patterns, &terms, end)],
            ));
            continue;
        }
        for (pattern, term) in patterns.chunks(1).zip(terms).rev() {
            let clauses = Vec::from_iter(
                each_clause(&mut tree, term)
                    .into_iter()
                    .map(|it| define(&mut tree, pattern, &[it], end)),
            );
            phrases.push((pattern[0].name(), clauses));
        }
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
    let written = phrases.into_iter().rev().filter_map(|(name, clauses)| {
        Some(WrittenDefinition {
            name: printer.binder_name(name?),
            stated_type: stated.get(&tree.binder(name?).name).copied(),
            texts: clauses.into_iter().map(text).collect(),
        })
    });
    Ok(language.file(
        &Vec::from_iter(written),
        &text(term),
        debugger.machine().answer(),
    ))
}

/// A function for each clause of one that is defined with its parameters, or else the term itself.
fn each_clause(tree: &mut Tree, term: TermId) -> Vec<TermId> {
    if tree.sugar(term) != Some(Sugar::Parameter) {
        return vec![term];
    }
    let clauses = tree.parts(term).to_vec();
    let alone = |clause: TermId| {
        let function = tree.make(Form::Function { has_cases: false }, &[clause]);
        tree.set_sugar(function, Some(Sugar::Parameter));
        function
    };
    clauses.into_iter().map(alone).collect()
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
                let used = graph.add_node((tree.add_binder(name.clone(), TOP_LEVEL), definition));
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
