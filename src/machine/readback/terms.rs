//! Reads one node: a constant, a variable, a name, or a form whose parts are postponed.

use dashu_int::IBig;

use super::{ByName, Named, OpenedBinder, Pending, Piece, Reader, Source};
use crate::machine::{
    arithmetic::leading_digits,
    code::{CodeId, Instruction},
    heap::CellState,
    snapshot::FunctionNames,
    status::Status,
    term::{Closure, Kind, Term},
};
use crate::syntax::{BinderId, Constructor, Form, Literal, NumberedName, Serial, Span, TermId};

/// How far a definition is searched for the variables that it mentions.
const DEFINITION_SEARCH: usize = 2000;

impl Piece {
    pub(super) fn of(closure: Closure) -> Self {
        Self {
            closure,
            depth: 0,
            reading: 0,
        }
    }
}

impl Reader<'_> {
    pub(super) fn expand(&mut self, mut pending: Pending) {
        loop {
            let further = match pending.source {
                Source::Term(term) => self.expand_term(pending, term),
                Source::Code(piece) => self.expand_code(pending, piece),
                Source::Enclosed(piece, form) => self.enclose(pending, piece, form),
            };
            match further {
                Some(source) => pending.source = source,
                None => return,
            }
        }
    }

    /// Fills the node, or says what it stands for.
    fn expand_term(&mut self, pending: Pending, term: Term) -> Option<Source> {
        let (machine, node) = (self.machine, pending.node);
        let form = match term.kind() {
            Kind::Integer | Kind::Boxed | Kind::Atom => match machine.heap.literal(term).as_deref()
            {
                Some(Literal::Integer(number)) if term.kind() == Kind::Boxed => {
                    return self.big_integer(node, number);
                }
                Some(Literal::Text(text)) if text.len() > self.budget => {
                    return self.long_text(node, text);
                }
                Some(literal) => Form::Literal(literal.clone()),
                None => machine.code.atom(term).clone(),
            },
            Kind::Location if self.detail.as_answer && self.show_content(pending, term) => {
                return None;
            }
            Kind::Location => Form::Location(machine.location_name(term.index())),
            Kind::Free => machine.code.form(CodeId(term.index())).into_owned(),
            Kind::Variable => Form::Variable(self.binder_of(term, pending.opened)),
            Kind::DefinedFunction | Kind::DefinedTerm => return self.name(pending, term),
            Kind::Cell => return self.cell(pending, term),
            Kind::Function if self.name_function(pending, term.closure()) => return None,
            Kind::Function
            | Kind::Data
            | Kind::OpenData
            | Kind::Partial
            | Kind::Blocked
            | Kind::Suspended => {
                return Some(self.source_of_closure(term));
            }
        };
        self.leaf(node, form)
    }

    pub(super) fn leaf(&mut self, node: TermId, form: Form) -> Option<Source> {
        if self.afford(self.cost(&form, 0)) {
            self.tree.set(node, form, &[]);
        }
        None
    }

    /// An integer that does not fit keeps its leading digits.
    fn big_integer(&mut self, node: TermId, number: &IBig) -> Option<Source> {
        let digits = Literal::least_digits(number);
        if digits <= self.budget {
            return self.leaf(node, Form::Literal(Literal::Integer(number.clone())));
        }
        self.cut = true;
        let kept = self.budget.saturating_sub(8).min(40);
        if kept > 0 {
            self.budget -= kept + 8;
            let leading = leading_digits(number, digits - kept);
            self.cut_literal(node, Literal::Integer(leading));
        }
        None
    }

    fn long_text(&mut self, node: TermId, text: &[u8]) -> Option<Source> {
        let kept = self.budget.saturating_sub(8) / 2;
        (self.budget, self.cut) = (self.budget - kept, true);
        if kept > 0 {
            let whole = text[..kept]
                .utf8_chunks()
                .last()
                .map_or(0, |last| last.invalid().len());
            self.cut_literal(node, Literal::text(&text[..kept - whole]));
        }
        None
    }

    fn cut_literal(&mut self, node: TermId, start: Literal) {
        let parts = [self.tree.make(Form::Literal(start), &[]), self.elided()];
        self.tree.set(node, Form::Apply, &parts);
    }

    /// Reads a location as a record of what it holds, unless it is inside itself or a function.
    /// Those are listed among the binders around it.
    fn show_content(&mut self, pending: Pending, location: Term) -> bool {
        let (machine, is_known) = (self.machine, !self.locations_met.insert(location));
        let around = std::iter::successors(pending.opened, |&at| self.opened[at as usize].outer);
        let mut around = around
            .map(|at| self.opened[at as usize].variable)
            .take(if is_known { usize::MAX } else { 1 });
        let language = machine.code.program.language.full();
        let Some(record) = language.and_then(|it| it.location_record()).filter(|_| {
            self.is_reading_term && !around.any(|it| it == location || it == Term::UNIT)
        }) else {
            return false;
        };
        let record = Form::Construct(Constructor::Declared(record));
        if self.afford(self.cost(&record, 1)) {
            let inside = self.note_around(location, pending.opened);
            let content = self.postpone(
                Source::Term(machine.store.slots[location.index() as usize].value),
                inside,
            );
            self.tree.set(pending.node, record, &[content]);
        }
        true
    }

    fn note_around(&mut self, variable: Term, outer: Option<u32>) -> Option<u32> {
        self.opened.push(OpenedBinder {
            variable,
            binder: BinderId(u32::MAX),
            outer,
        });
        Some(self.opened.len() as u32 - 1)
    }

    /// A full language prints a node as its author wrote it.
    pub(super) fn keep_writing(&mut self, node: TermId, code: CodeId) {
        let (details, code) = (self.machine.code.details(code), &self.machine.code);
        if details.is_written && !code.is_calculus {
            self.tree
                .set_sugar(node, code.program.tree.sugar(details.source));
            self.tree
                .set_span(node, code.program.tree.span(details.source));
        }
    }

    fn expand_code(&mut self, pending: Pending, piece: Piece) -> Option<Source> {
        let machine = self.machine;
        let Closure { code, env } = piece.closure;
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "any other code is read by its form"
        )]
        match machine.code.instruction(code) {
            Instruction::Constant(constant) => Some(Source::Term(constant)),
            Instruction::Global(slot) => Some(Source::Term(machine.globals[slot as usize])),
            Instruction::Reopen { slot, .. } => Some(Source::Term(machine.heap.look_up(env, slot))),
            Instruction::Local(index) if let Some(outer) = index.outside(piece.depth) => {
                self.variable(pending.node, machine.heap.skip(env, outer.0))
            }
            Instruction::Local(index) | Instruction::Dynamic(_, Some(index))
                if index.0 < piece.depth =>
            {
                let Form::Variable(written) = *machine.code.form(code) else {
                    machine.code.misplaced(code)
                };
                let binder = self.local_binders[&(piece.reading, written)];
                self.leaf(pending.node, Form::Variable(binder))
            }
            Instruction::Dynamic(name, _) => self.leaf(
                pending.node,
                Form::Free(machine.code.names.text(name).clone()),
            ),
            _ => self.compound(pending, piece),
        }
    }

    fn compound(&mut self, mut pending: Pending, mut piece: Piece) -> Option<Source> {
        let code = &self.machine.code;
        let written = code.form(piece.closure.code);
        let count = code.part_count(piece.closure.code) as usize;
        // Of a tuple that is too wide, the first parts are shown.
        let shown = match *written == Form::TUPLE {
            true => count.min((self.budget / 3).clamp(1, self.most_nodes)),
            false => count,
        };
        if !self.afford(self.cost(&written, shown)) {
            return None;
        }
        if self.detail.as_answer && matches!(*written, Form::Function { .. }) {
            pending.opened = self.note_around(Term::UNIT, pending.opened);
        }
        self.keep_writing(pending.node, piece.closure.code);
        let mut inner = pending.opened;
        let form = self.with_own_binders(&written, &mut piece, Some(&mut inner));
        let mut parts = std::mem::take(&mut self.scratch);
        parts.clear();
        for index in 0..shown as u32 {
            let is_bound = code.binds_over(piece.closure.code, index);
            let source = Source::Code(self.part_of(piece, index));
            parts.push(self.postpone(source, if is_bound { inner } else { pending.opened }));
        }
        if shown < count {
            self.cut = true;
            parts.push(self.elided());
        }
        self.note_right_sides(&form, &parts);
        self.tree.set(pending.node, form, &parts);
        self.scratch = parts;
        None
    }

    pub(super) fn note_right_sides(&mut self, form: &Form, parts: &[TermId]) {
        if self.function_names != FunctionNames::Never
            && let Form::Let(patterns) | Form::LetRec(patterns) = form
        {
            self.right_sides.extend(&parts[..patterns.len()]);
        }
    }

    pub(super) fn part_of(&self, form: Piece, index: u32) -> Piece {
        let code = &self.machine.code;
        Piece {
            closure: Closure {
                code: code.part(form.closure.code, index),
                ..form.closure
            },
            depth: form.depth + code.binders_over(form.closure.code, index),
            reading: form.reading,
        }
    }

    /// The form with binders of the new tree. The variables of an opened binder are put in scope
    /// in `opened`, or else, for a frame, are those that the parts inside it have already used.
    pub(super) fn with_own_binders(
        &mut self,
        written: &Form,
        piece: &mut Piece,
        mut opened: Option<&mut Option<u32>>,
    ) -> Form {
        if written.patterns().is_empty() {
            return written.clone();
        }
        if piece.depth == 0 {
            self.readings += 1;
            piece.reading = self.readings;
        }
        let names = &self.machine.code.names;
        let mut variables = self.machine.variables_of(piece.closure).into_iter();
        written.map_binders(|written: BinderId| {
            let name = names.text(names.of_binder(written)).clone();
            match (variables.next(), opened.as_deref_mut()) {
                (Some(variable), None) => self.binder_of(variable, None),
                (Some(variable), Some(innermost)) => {
                    let binder = self.tree.add_binder(name, Span::default());
                    let outer = innermost.replace(self.opened.len() as u32);
                    self.opened.push(OpenedBinder {
                        variable,
                        binder,
                        outer,
                    });
                    binder
                }
                (None, _) => {
                    let binder = self.tree.add_binder(name, Span::default());
                    self.local_binders.insert((piece.reading, written), binder);
                    binder
                }
            }
        })
    }

    fn binder_of(&mut self, variable: Term, mut opened: Option<u32>) -> BinderId {
        while let Some(index) = opened {
            let candidate = &self.opened[index as usize];
            if candidate.variable == variable {
                return candidate.binder;
            }
            opened = candidate.outer;
        }
        *self.outer_binders.entry(variable).or_insert_with(|| {
            let name = self.machine.heap.cell(variable.cell()).name;
            let text = self.machine.code.names.text(name);
            self.tree.add_binder(text.clone(), Span::default())
        })
    }

    fn cell(&mut self, pending: Pending, term: Term) -> Option<Source> {
        let cell = self.machine.heap.cell(term.cell());
        if cell.state == CellState::Stamp {
            return Some(Source::Term(cell.content));
        }
        self.meet(term);
        let is_running = cell.state == CellState::Running;
        if is_running && self.leaves_out_running {
            return None;
        }
        // The frames are one use of a running cell, so this is a second.
        if self.is_shown_by_name(term) || is_running && self.is_reading_state {
            return self.name(pending, term);
        }
        if !is_running {
            return Some(Source::Term(cell.content));
        }
        match self.in_frames.get(&term.cell()) {
            Some(&content) => self.tree.set_like(pending.node, content),
            None => self.cut = true,
        }
        None
    }

    pub(super) fn meet(&mut self, cell: Term) {
        if self.detail.with_extras {
            self.cells_met.push(cell.cell());
        }
    }

    pub(super) fn is_shown_by_name(&self, term: Term) -> bool {
        let cell = self.machine.heap.cell(term.cell());
        match &self.by_name {
            ByName::EveryCell => {
                cell.state == CellState::Running
                    || !cell.content.is_constant()
                    || self.stays_a_name(term)
            }
            ByName::These(cells) => cells.contains(&term.cell()),
        }
    }

    /// Shows a definition or a cell by its name, and lists it.
    pub(super) fn name(&mut self, pending: Pending, term: Term) -> Option<Source> {
        let index = self.list(term);
        let name = self.named[index].name.clone();
        // The survey has to reach at least as far as the reading that follows it.
        let is_survey = matches!(self.by_name, ByName::EveryCell);
        let is_free = is_survey && term.kind() == Kind::Cell;
        if is_free || self.afford(name.chars().count()) {
            let variables = self.named[index].variables.clone();
            let mention = |variable: Term| {
                let form = Form::Variable(self.binder_of(variable, pending.opened));
                self.tree.make(form, &[])
            };
            let mentions: Vec<TermId> = variables.into_iter().map(mention).collect();
            self.tree.set(pending.node, Form::Defined(name), &mentions);
            self.uses.extend(is_survey.then_some((pending.node, index)));
        }
        None
    }

    /// The content of a cell is read along with the term that names it; definitions come later.
    pub(super) fn list(&mut self, term: Term) -> usize {
        if let Some(&index) = self.named_index.get(&term.cell()) {
            return index;
        }
        let machine = self.machine;
        let cell = machine.heap.cell(term.cell());
        let is_in_frames = matches!(cell.state, CellState::Running | CellState::Visiting);
        let content = match self.in_frames.get(&term.cell()) {
            Some(&content) => content,
            None if term.is_defined() || is_in_frames => self.elided(),
            None => self.postpone(Source::Term(cell.content), None),
        };
        let mut name = self.name_of_cell(term);
        // A definition that was copied along with its `fun` has the name of the original.
        while machine.notes.has_variables
            && machine.code.standard.copies.is_empty()
            && !self.names_in_use.insert(name.text().clone())
        {
            name = name.primed();
        }
        let variables = match machine.notes.has_variables {
            true => machine.variables_among(term, DEFINITION_SEARCH),
            false => Vec::new(),
        };
        let is_in_use = self.is_reading_state;
        self.named.push(Named {
            term,
            name,
            content,
            is_in_use,
            variables,
        });
        self.named_index.insert(term.cell(), self.named.len() - 1);
        self.named.len() - 1
    }

    pub(super) fn name_of_cell(&self, term: Term) -> NumberedName {
        let cell = self.machine.heap.cell(term.cell());
        let copies = self
            .machine
            .code
            .standard
            .copies
            .get(&cell.name)
            .filter(|_| !self.detail.as_file);
        self.machine.code.names.numbered(
            cell.name,
            Serial(
                cell.serial()
                    .0
                    .saturating_sub(copies.map_or(0, |it| it - 1))
                    .max(1),
            ),
        )
    }

    /// Whether the cell is a top-level value that is shown by its name until the run has its answer.
    pub(super) fn stays_a_name(&self, term: Term) -> bool {
        let (machine, cell) = (self.machine, self.machine.heap.cell(term.cell()));
        machine.status != Status::Value
            && machine
                .code
                .standard
                .copies
                .get(&cell.name)
                .is_some_and(|&copies| cell.serial().0 <= copies)
    }
}
