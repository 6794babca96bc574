//! A fast path for call by name: a run of `beta` steps, with nothing else to ask between them.
//!
//! It is Krivine's machine, on the frames that the plain path would push. It hands back at any
//! other form, and wherever the run may pause.

use super::{
    Machine,
    code::{Code, Instruction, Shape},
    frame::{Frame, Hole, Stack},
    heap::Heap,
    parts::Terms,
    refocus::Move,
    term::{Closure, Kind, Term},
};
use crate::syntax::Rule;

impl Machine {
    /// For a strategy that binds an argument as it stands.
    #[inline(always)]
    pub(super) fn with_beta_run(&mut self, next: Move) -> Move {
        let Move::Enter(term) = next else { return next };
        let most = self.steps_unwatched(Rule::Beta);
        let (site, steps) = run(
            &self.code,
            &self.globals,
            &mut self.heap,
            &mut self.stack,
            term.closure(),
            most,
            self.pause.floor,
        );
        self.count_steps(Rule::Beta, steps);
        Move::enter(site)
    }
}

/// Gives where it has got to, and how many steps that took. It pops no frame below `floor`. The
/// machine comes in parts, so that the compiler knows that they do not overlap.
#[inline(never)]
fn run(
    code: &Code,
    globals: &Vec<Term>,
    heap: &mut Heap,
    stack: &mut Stack,
    mut site: Closure,
    most: u64,
    floor: usize,
) -> (Closure, u64) {
    let mut steps = 0;
    let is_code = |term: &Term| matches!(term.kind(), Kind::Suspended | Kind::Function);
    loop {
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "the plain path has the others"
        )]
        match code.instruction(site.code) {
            Instruction::Local(index)
                if let Some(term) = Some(heap.look_up(site.env, index)).filter(is_code) =>
            {
                site = term.closure()
            }
            Instruction::Apply { function, .. } => {
                let head = match code.instruction(function) {
                    Instruction::Local(index) => Some(heap.look_up(site.env, index))
                        .filter(is_code)
                        .map(Term::closure),
                    _ => Some(site.with(function)),
                };
                let Some(head) = head else { break };
                stack.push(Frame::first(Hole::Function, site));
                site = head;
            }
            Instruction::Fun {
                parameter: Shape::Name(binder),
                body,
            } if steps < most
                && stack.len() > floor
                && let Some(&Frame {
                    hole: Hole::Function,
                    site: call,
                    ..
                }) = stack.last()
                && let Instruction::Apply { argument, .. } = code.instruction(call.code)
                && !matches!(code.instruction(argument), Instruction::Reopen { .. }) =>
            {
                stack.pop();
                let argument = Terms {
                    code,
                    heap,
                    globals,
                }
                .suspend(argument, call.env);
                site = Closure {
                    code: body,
                    env: heap.bind(binder, argument, site.env),
                };
                steps += 1;
            }
            _ => break,
        }
    }
    (site, steps)
}
