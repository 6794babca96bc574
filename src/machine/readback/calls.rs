//! Reads a call as the name of its function with its arguments, although no such term is left.

use super::{Pending, Reader, Source, Window};
use crate::{
    machine::{
        backtrace::Activation,
        frame::{Frame, Hole},
        functions::{Body, BodyId, Link},
        heap::Env,
        snapshot::{Caller, FunctionNames},
        status::Status,
        term::Closure,
    },
    syntax::{Form, NumberedName, Pattern, Serial, TermId, Test, deeper},
};

/// How much of each call is read beside the context.
const CALLER_CHARS: usize = 80;

impl Reader<'_> {
    pub(super) fn read_activation(&mut self, Activation { body, env }: Activation) -> TermId {
        self.read_call(body, usize::MAX, env, None)
    }

    /// The call that the next step of a calculus enters.
    pub(super) fn read_entering(&mut self, body: BodyId) -> TermId {
        let machine = self.machine;
        let earlier = machine.code.functions().body(body).parameters.len() - 1;
        let function = self.read_call(body, earlier, machine.applied().env, None);
        let argument = self.postpone(Source::Term(machine.part_of_redex(1)), None);
        self.tree.make(Form::Apply, &[function, argument])
    }

    /// Gives a named function its name, with the arguments that it has. True if that fills the node.
    pub(super) fn name_function(
        &mut self,
        Pending { node, opened, .. }: Pending,
        function: Closure,
    ) -> bool {
        let (machine, code) = (self.machine, &self.machine.code);
        // A body that has been opened may have been reduced.
        if self.function_names == FunctionNames::Never
            || !code.is_calculus
            || code.is_rebuilt(function.code)
        {
            return false;
        }
        let Some(Link { body, bound }) = code.functions().link(code.details(function.code).source)
        else {
            return false;
        };
        // There is no point in `let f = f`, nor in an answer that is only a name.
        if bound == 0 && (self.right_sides.contains(&node) || machine.status == Status::Value) {
            return false;
        }
        let call = self.read_call(body, bound, function.env, opened);
        match self.function_names {
            FunctionNames::Instead => self.tree.set_like(node, call),
            FunctionNames::Never | FunctionNames::Beside => self.by_names.push((node, call)),
        }
        self.function_names == FunctionNames::Instead
    }

    /// A body that has done nothing yet but need a parameter can be shown as the call that it is,
    /// with the hole for that argument.
    pub(super) fn name_frame(&mut self, node: TermId, frame: &Frame, hole: TermId) {
        let (code, functions) = (&self.machine.code, self.machine.code.functions());
        let (site, tree) = (frame.site, &code.program.tree);
        let is_written = code.details(site.code).is_written && !code.is_rebuilt(site.code);
        let Some(body) = is_written
            .then(|| functions.owner(TermId(site.code.0)))
            .flatten()
        else {
            return;
        };
        let needed = tree.form(tree.parts(TermId(site.code.0))[frame.index as usize]);
        let is_needed = |it: &Pattern| it.name().map(Form::Variable).as_ref() == Some(needed);
        let Body {
            parameters,
            code: start,
            ..
        } = functions.body(body);
        if start.0 == site.code.0
            && frame.index == 0
            && frame.hole != Hole::Inside
            && parameters.iter().any(is_needed)
        {
            let arguments = parameters.iter().map(|it| {
                if is_needed(it) {
                    hole
                } else {
                    self.read_argument(it, site.env, None)
                }
            });
            let arguments = Vec::from_iter(arguments);
            let call = self.call_of(body, &arguments);
            self.by_names.push((node, call));
        }
    }

    /// The calls that the frames in the window belong to. Whether they fit is no part of the state.
    pub(super) fn read_callers(&mut self, window: Window) -> Vec<Caller> {
        let (machine, was_cut) = (self.machine, self.cut);
        let sites = match window {
            Window::FromFrame(position) => Vec::from_iter(
                machine
                    .sites_from(None, position + 1)
                    .take(self.detail.entries),
            ),
            Window::Whole => Vec::from_iter(machine.sites().take(self.detail.entries)),
            Window::RedexAlone | Window::Entering(_) | Window::Call(_) | Window::Value(_) => {
                Vec::new()
            }
        };
        self.function_names = FunctionNames::Instead;
        // An argument that is being evaluated is in the frames, and need not be read again.
        self.leaves_out_running = true;
        let (mut callers, mut first_frame) = (Vec::new(), 0);
        for site in sites {
            if site.is_first {
                self.budget = CALLER_CHARS;
                let call = site.call.map(|it| self.read_activation(it));
                self.read_all();
                callers.push(Caller { call, first_frame });
            }
            first_frame += usize::from(!site.is_redex);
        }
        self.cut = was_cut;
        callers
    }

    /// With the first `count` parameters, as `env` binds them.
    fn read_call(&mut self, body: BodyId, count: usize, env: Env, opened: Option<u32>) -> TermId {
        let parameters = self
            .machine
            .code
            .functions()
            .body(body)
            .parameters
            .iter()
            .take(count);
        let arguments = Vec::from_iter(parameters.map(|it| self.read_argument(it, env, opened)));
        self.call_of(body, &arguments)
    }

    fn call_of(&mut self, body: BodyId, arguments: &[TermId]) -> TermId {
        let name = self.machine.name_of_body(body);
        let function = match self.machine.code.functions().body(body).is_defined {
            true => Form::Defined(NumberedName::new(name, Serial::FIRST)),
            false => Form::Free(name.clone()),
        };
        let function = self.tree.make(function, &[]);
        match self.machine.code.is_calculus {
            true => arguments.iter().fold(function, |function, &it| {
                self.tree.make(Form::Apply, &[function, it])
            }),
            false => self
                .tree
                .make(Form::Call, &[&[function], arguments].concat()),
        }
    }

    /// What a pattern has matched, with `_` for each part that it gave no name.
    fn read_argument(&mut self, pattern: &Pattern, env: Env, opened: Option<u32>) -> TermId {
        let machine = self.machine;
        if let Some(at) = pattern.name().and_then(|it| machine.binding_in(env, it)) {
            return self.postpone(Source::Term(machine.heap.binding(at).value), opened);
        }
        let (form, parts) = match (pattern.test(), pattern.parts()) {
            (Some(Test::Alias | Test::Strict), Some([.., whole])) => {
                return deeper(|| self.read_argument(whole, env, opened));
            }
            (Some(Test::Literal(literal)), _) => (Form::Literal(literal.clone()), &[][..]),
            (Some(Test::Construct(constructor)), Some(parts)) => {
                (Form::Construct(constructor.clone()), parts)
            }
            (None, Some(parts)) => (Form::TUPLE, parts),
            _ => (Form::Free("_".into()), &[][..]),
        };
        let parts = Vec::from_iter(
            parts
                .iter()
                .map(|it| deeper(|| self.read_argument(it, env, opened))),
        );
        self.tree.make(form, &parts)
    }
}
