//! Which call each frame belongs to. No run keeps a record of its calls: the code of a frame says
//! whose it is, and its environment has the arguments.

use super::{
    Machine,
    frame::Hole,
    functions::BodyId,
    heap::Env,
    term::{Closure, Kind, Term},
};
use crate::syntax::{BinderId, Name, Rule, Strategy, TermId};

/// How far along an environment a parameter is looked for.
const REACH: usize = 1000;

/// One call of a named function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Activation {
    pub(super) body: BodyId,
    /// It starts at the last parameter.
    pub(super) env: Env,
}

/// The redex, or a frame around it.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub source: TermId,
    /// How many frames of the stack are outside it.
    pub position: usize,
    pub is_redex: bool,
    pub call: Option<Activation>,
    /// Whether the site inside it belongs to another call.
    pub is_first: bool,
}

impl Machine {
    /// The name of the function that the next step enters.
    pub fn entered(&self) -> Option<&Name> {
        Some(self.name_of_body(self.entered_body()?))
    }

    pub(super) fn entered_body(&self) -> Option<BodyId> {
        self.code
            .functions()
            .entered_by(&self.status().next_step()?, self.strategy)
    }

    pub fn name_of_call(&self, call: Activation) -> &Name {
        self.name_of_body(call.body)
    }

    pub(super) fn name_of_body(&self, body: BodyId) -> &Name {
        &self
            .code
            .program
            .tree
            .binder(self.code.functions().body(body).name)
            .name
    }

    /// One part of the redex.
    pub(super) fn part_of_redex(&self, index: u32) -> Term {
        match self.stack[self.stack.redex_start()..] {
            [] => self.terms().part(self.focus.closure(), index),
            [frame] if frame.index == index => self.focus,
            [frame, inner, ..] if frame.index == index => {
                Term::of_closure(Kind::Function, inner.site)
            }
            [frame, ..] => frame
                .value_of(&self.heap, index)
                .unwrap_or_else(|| self.terms().part(frame.site, index)),
        }
    }

    /// The function that the next step applies.
    pub(super) fn applied(&self) -> Closure {
        let mut function = self.heap.resolve(self.part_of_redex(0));
        while !matches!(function.kind(), Kind::Function | Kind::DefinedFunction) {
            function = self.heap.resolve(self.terms().part(function.closure(), 0));
        }
        if function.is_defined() {
            self.heap.cell(function.cell()).content.closure()
        } else {
            function.closure()
        }
    }

    /// The list that starts at the binder's latest binding.
    pub(super) fn binding_in(&self, env: Env, binder: BinderId) -> Option<Env> {
        Some(
            self.heap
                .walk(env)
                .take(REACH)
                .find(|(_, it)| it.binder == binder)?
                .0,
        )
    }

    /// Innermost first.
    pub fn sites(&self) -> impl Iterator<Item = Site> {
        let is_in_focus = self.stack.in_redex == 0 || self.status.rule() == Some(Rule::Raise);
        let focus = (is_in_focus && self.has_redex_or_culprit() && self.focus.is_closure())
            .then(|| self.focus.closure());
        self.sites_from(focus, self.stack.len())
    }

    /// The same for a focus and so many of the outermost frames.
    pub(super) fn sites_from(
        &self,
        focus: Option<Closure>,
        frames: usize,
    ) -> impl Iterator<Item = Site> {
        let tree = &self.code.program.tree;
        let around = self.stack[..frames]
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, frame)| frame.hole.is_context());
        let around = around.map(|(position, frame)| (position, frame.site, frame.hole));
        let mut inner: Option<Site> = None;
        focus
            .map(|it| (frames, it, Hole::Needed))
            .into_iter()
            .chain(around)
            .map(move |(position, code, hole)| {
                let (source, call) = (
                    self.code.details(code.code).source,
                    (hole != Hole::Inside)
                        .then(|| self.activation(code))
                        .flatten(),
                );
                let is_redex = position >= self.stack.redex_start();
                // The way of a pattern into a value is the code of no call: the one that made it has returned.
                if hole == Hole::Needed
                    && self.strategy != Strategy::Strict
                    && self.code.details(code.code).is_data
                {
                    return Site {
                        source,
                        position,
                        is_redex,
                        call: None,
                        is_first: inner.is_none(),
                    };
                }
                // The calls of a clause that binds nothing are alike, but no code is inside itself.
                let is_inside =
                    |inner: TermId| inner != source && tree.span(source).contains(tree.span(inner));
                let goes_on = |inner: Site| {
                    inner.call == call
                        && (call.is_none_or(|it| it.env != Env::EMPTY) || is_inside(inner.source))
                };

                *inner.insert(Site {
                    source,
                    position,
                    is_redex,
                    call,
                    is_first: !inner.is_some_and(goes_on),
                })
            })
    }

    fn activation(&self, site: Closure) -> Option<Activation> {
        let functions = self.code.functions();
        let body = functions.owner(self.code.details(site.code).source)?;
        let Some(last) = functions.body(body).last_binder else {
            return Some(Activation {
                body,
                env: Env::EMPTY,
            });
        };
        let env = self.binding_in(site.env, last)?;
        let value = self.heap.binding(env).value;
        let is_only_opened = value.kind() == Kind::Variable
            && self.heap.cell(value.cell()).content == Term::of_list(env);
        (!is_only_opened).then_some(Activation { body, env })
    }
}
