//! Reads the term: the redex first, then the frames around it from the inside out, keeping pace
//! with the reading of their parts.

use super::{Pending, Piece, Reader, Source, Window};
use crate::machine::{
    Machine,
    code::Scope,
    frame::{Frame, Hole},
    heap::Env,
    snapshot::{FrameView, FunctionNames, Snapshot},
    status::{Limit, Status},
    term::Term,
    trim::Lookups,
};
use crate::syntax::{Form, TermId, Tree};

impl Machine {
    pub(in crate::machine) fn has_redex_or_culprit(&self) -> bool {
        !matches!(
            self.status,
            Status::Value | Status::Limit(Limit::Memory, None)
        )
    }

    /// With the bindings of it that are still of use.
    pub(super) fn env_of(&self, frame: &Frame) -> (Env, Lookups) {
        (frame.site.env, self.lookups_of_frame(frame))
    }

    pub(in crate::machine) fn env_at_redex(&self) -> (Env, Lookups) {
        let frame = if !self.has_redex_or_culprit() {
            None
        } else if self.stack.in_redex > 0 {
            Some(&self.stack[self.stack.redex_start()])
        } else if self.focus.is_closure() {
            return (
                self.focus.list(),
                self.lookups_of(self.focus.closure().code),
            );
        } else {
            self.stack.context().next().map(|(_, frame)| frame)
        };
        frame.map_or((Env::EMPTY, Lookups::default()), |it| self.env_of(it))
    }
}

impl Reader<'_> {
    /// A snapshot with its term, and with empty tables.
    pub(super) fn read_term(&mut self, window: Window) -> Snapshot {
        let machine = self.machine;
        let focus = match window {
            Window::FromFrame(_) => self.elided(),
            Window::Whole | Window::RedexAlone => self.read_focus(),
            Window::Entering(body) => self.read_entering(body),
            Window::Call(call) => self.read_activation(call),
            Window::Value(value) => self.postpone(Source::Term(value), None),
        };
        let shown = machine
            .output
            .len()
            .saturating_sub(self.detail.output_bytes);
        let mut snapshot = Snapshot {
            tree: Tree::default(),
            step: machine.tally.steps,
            strategy: machine.strategy,
            is_dynamic: machine.code.scope == Scope::Dynamic,
            status: machine.status(),
            term: focus,
            context: focus,
            redex: None,
            focus,
            result: None,
            spine: Vec::new(),
            depth: if let Window::Whole | Window::FromFrame(_) = window {
                machine.depth()
            } else {
                0
            },
            callers: Vec::new(),
            by_names: Vec::new(),
            running_cell: None,
            shared: Vec::new(),
            definitions: Vec::new(),
            store: Vec::new(),
            store_size: machine.store.slots.len(),
            environment: Vec::new(),
            cells: Vec::new(),
            choices: Vec::new(),
            captures: Vec::new(),
            matched: None,
            exception: None,
            output: machine.output[shown..].to_vec(),
            output_length: machine.output.len(),
            cut: false,
            is_table_cut: false,
        };
        let outside = match window {
            Window::FromFrame(position) => position + 1,
            Window::Entering(_) | Window::Call(_) | Window::Value(_) => 0,
            Window::Whole | Window::RedexAlone => {
                self.read_redex(&mut snapshot);
                if window == Window::Whole {
                    machine.stack.redex_start()
                } else {
                    0
                }
            }
        };
        self.read_frames(&mut snapshot, &machine.stack[..outside]);
        self.read_all();
        snapshot
    }

    fn read_focus(&mut self) -> TermId {
        let machine = self.machine;
        let source = match machine.stack[machine.stack.redex_start()..].last() {
            Some(frame) if frame.hole.is_context() => {
                self.operand(frame, frame.index, machine.focus)
            }
            _ => Source::Term(machine.focus),
        };
        self.postpone(source, None)
    }

    /// The frames that are part of the redex. That of `raise` holds a whole context, which may be cut.
    fn read_redex(&mut self, snapshot: &mut Snapshot) {
        let machine = self.machine;
        let mut frames = &machine.stack[machine.stack.redex_start()..];
        if let [handler, inside @ ..] = frames
            && handler.hole == Hole::Tried
        {
            let spared = self.budget / 2;
            self.budget -= spared;
            self.read_frames(snapshot, inside);
            (self.budget, frames) = (self.budget + spared, &frames[..1]);
        }
        for frame in frames.iter().rev() {
            if frame.hole.is_context() {
                self.budget = self.budget.saturating_sub(self.cost_of(frame));
                self.add_frame(snapshot, frame);
            } else {
                self.add_cell_frame(snapshot, frame);
            }
        }
        snapshot.spine.clear();
        self.by_names.retain(|&(term, _)| term != snapshot.term);
        (snapshot.context, snapshot.running_cell) = (snapshot.term, None);
        snapshot.redex = machine.has_redex_or_culprit().then_some(snapshot.term);
    }

    fn read_frames(&mut self, snapshot: &mut Snapshot, frames: &[Frame]) {
        // Frames of cells print nothing, but reading them still takes time.
        let mut cell_frames_left = self.detail.term_chars.min(self.most_nodes);
        for frame in frames.iter().rev() {
            self.read_level();
            if frame.hole.is_context() && self.afford(self.cost_of(frame)) {
                self.add_frame(snapshot, frame);
            } else if !frame.hole.is_context() && cell_frames_left > 0 {
                cell_frames_left -= 1;
                self.add_cell_frame(snapshot, frame);
            } else {
                return self.elide_outer_frames(snapshot);
            }
        }
    }

    fn cost_of(&self, frame: &Frame) -> usize {
        let code = &self.machine.code;
        let parts = code.part_count(frame.site.code) as usize;
        self.cost(&code.form(frame.site.code), parts)
    }

    fn add_frame(&mut self, snapshot: &mut Snapshot, frame: &Frame) {
        let hole = snapshot.term;
        snapshot.term = self.read_frame(frame, hole);
        snapshot.context = if snapshot.context == hole {
            snapshot.term
        } else {
            let mut parts = self.tree.parts(snapshot.term).to_vec();
            parts[frame.index as usize] = snapshot.context;
            let (form, node) = (self.tree.form(snapshot.term).clone(), self.elided());
            self.tree.set_like(node, snapshot.term);
            self.tree.set(node, form, &parts);
            node
        };
        if self.function_names != FunctionNames::Never && self.machine.code.is_calculus {
            self.name_frame(snapshot.term, frame, hole);
        }
        snapshot.spine.push(FrameView {
            term: snapshot.term,
            hole,
            kind: frame.hole,
            index: frame.index,
        });
    }

    /// What has been read so far is the content of this cell.
    fn add_cell_frame(&mut self, snapshot: &mut Snapshot, frame: &Frame) {
        let cell = frame.cell();
        self.meet(cell);
        self.in_frames.insert(cell.cell(), snapshot.term);
        if frame.hole == Hole::Update && snapshot.running_cell.is_none() {
            snapshot.running_cell = Some(self.name_of_cell(cell));
        }
        if let Some(&index) = self.named_index.get(&cell.cell()) {
            self.named[index].content = snapshot.term;
        }
        if self.is_shown_by_name(cell) {
            let (node, source) = (self.elided(), Source::Term(cell));
            // The name must be there, or nothing would lead to the redex.
            self.budget = self.budget.max(self.name_of_cell(cell).len() + 2);
            self.name(
                Pending {
                    node,
                    source,
                    opened: None,
                },
                cell,
            );
            snapshot.term = node;
        }
    }

    /// Shows the frames that do not fit as `…` on both sides of the rest.
    fn elide_outer_frames(&mut self, snapshot: &mut Snapshot) {
        self.cut = true;
        let (rest, is_one_tree) = (self.elided(), snapshot.context == snapshot.term);
        let mut amid = |inner| {
            let before = self.tree.make(Form::Apply, &[rest, inner]);
            self.tree.make(Form::Apply, &[before, rest])
        };
        snapshot.term = amid(snapshot.term);
        snapshot.context = if is_one_tree {
            snapshot.term
        } else {
            amid(snapshot.context)
        };
    }

    fn read_frame(&mut self, frame: &Frame, hole: TermId) -> TermId {
        let code = &self.machine.code;
        let mut piece = Piece::of(frame.site);
        let form = self.with_own_binders(&code.form(frame.site.code), &mut piece, None);
        let mut parts = std::mem::take(&mut self.scratch);
        parts.clear();
        for index in 0..code.part_count(frame.site.code) {
            let source = if let Some(value) = frame.value_of(&self.machine.heap, index) {
                self.operand(frame, index, value)
            } else if index != frame.index {
                let part = self.part_of(piece, index);
                let has_own_scope = part.depth == 0 && !code.is_rebuilt(frame.site.code);
                self.source_of_code(
                    part,
                    if has_own_scope {
                        part.closure
                    } else {
                        frame.site
                    },
                )
            } else {
                parts.push(hole);
                continue;
            };
            parts.push(self.postpone(source, None));
        }
        self.note_right_sides(&form, &parts);
        let node = self.tree.make(form, &parts);
        self.keep_writing(node, frame.site.code);
        self.scratch = parts;
        node
    }

    fn operand(&self, frame: &Frame, index: u32, value: Term) -> Source {
        let code = self.machine.code.part(frame.site.code, index);
        self.source_of_operand(frame.site.with(code), value)
    }
}
