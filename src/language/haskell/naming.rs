//! What a program's names mean once it is read, and the reading of one more term by them.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Names,
    entries::{Entries, is_helper},
    fixity::qualified,
    lexer::lex,
    lowering::{Lowering, PRELUDE},
    parser::Parser,
};
use crate::{
    language::{Equation, Program, limits::check_depth},
    syntax::{Diagnostic, Form, Name, SourceId, TermId, Tree},
};

/// Gives the program its declarations, and a module to each name of the library's that is hidden.
pub fn names_of(
    program: &mut Program,
    Entries {
        lowering,
        mut overloads,
        ..
    }: Entries,
) -> Names {
    let Lowering {
        library,
        mut own,
        homes,
        signatures,
        ascriptions,
        infix_constructors,
        ..
    } = lowering;
    let tree = &mut program.tree;
    let own_names = FxHashSet::from_iter(
        tree.every_binder()
            .map(|it| tree.binder(it))
            .filter(|it| it.span.is_in_file())
            .map(|it| it.name.clone()),
    );
    let mut offered = Vec::new();
    for Equation { name: binder, .. } in &program.equations[..program.toplevel.library_equations] {
        let name = &mut tree.binder_mut(*binder).name;
        offered.extend(homes.get(name).map(|home| (*binder, &**home)));
        while is_helper(name) && own_names.contains(name) {
            *name = format!("{name}'").into();
        }
    }
    program.qualify_hidden(offered);
    let mut fixities = own.fixities;
    // A state may have an operator that the program does not, as `++` after a comprehension.
    let unhidden = homes.keys().filter(|name| !own.values.contains_key(*name));
    let shown = program.toplevel.library_names.iter().chain(unhidden);
    fixities.0.extend(
        shown.filter_map(|name| Some((name.clone(), *library.fixities.0.get(qualified(name).1)?))),
    );
    let is_own_type = |name: &Name| {
        own.declarations
            .types
            .iter()
            .any(|it| it.name == *name && it.span.is_in_file())
    };
    let hidden = FxHashMap::from_iter(
        library
            .declarations
            .types
            .iter()
            .zip(0..)
            .filter(|(it, _)| is_own_type(&it.name))
            .map(|(it, id): (_, usize)| (id, it.name.clone())),
    );
    drop(library);
    for (id, name) in hidden {
        Arc::get_mut(&mut own.declarations.types[id])
            .into_iter()
            .for_each(|it| it.name = format!("{PRELUDE}.{name}").into());
    }
    overloads.signatures = signatures;
    let toplevel = &mut program.toplevel;
    (toplevel.types, toplevel.variants) = (
        own.declarations.types.clone(),
        own.declarations.variants.clone(),
    );
    (toplevel.ascriptions, toplevel.overloads) = (ascriptions, Some(overloads));
    toplevel.offered_names = homes.keys().cloned().collect();
    toplevel.offered_names.sort();
    Names {
        declarations: own.declarations,
        fixities,
        homes,
        own: own_names,
        library: toplevel.library_names.clone(),
        infix_constructors,
    }
}

pub fn read_term(text: &str, names: &Names) -> Result<(Tree, TermId), Diagnostic> {
    let lexed = lex(text, 0, SourceId::FILE)?;
    let written = Parser::new(&lexed).lone_term()?;
    let mut lowering = Lowering::default();
    lowering.leaves_free = true;
    (lowering.own.fixities, lowering.own.declarations) =
        (names.fixities.clone(), names.declarations.clone());
    let standard = names
        .declarations
        .variants
        .iter()
        .filter(|it| !it.span.is_in_file());
    lowering.library.declarations.constructors = standard
        .map(|it| (it.name.clone(), Ok(it.clone())))
        .collect();
    let (term, mut tree) = (lowering.term(&written)?, lowering.tree);
    check_depth(&tree)?;
    for node in tree.every_term() {
        if let Some(name) = tree
            .free_name(node)
            .filter(|name| !names.library.contains(*name))
        {
            *tree.form_mut(node) = Form::Free(qualified(name).1.into());
        }
    }
    Ok((tree, term))
}
