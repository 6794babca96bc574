//! Finds a far binding in logarithmic time, with skew-binary jump pointers. They are worked out
//! only for the lists that need them, so that an ordinary binding stays two words.

use super::heap::{Binding, Env};

#[derive(Clone, Copy, Debug, Default)]
struct Shortcut {
    /// 0 where it is not worked out, and for the empty list.
    length: u32,
    target: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Shortcuts(Vec<Shortcut>);

impl Shortcuts {
    pub fn skip(&mut self, bindings: &[Binding], env: Env, count: u32) -> Env {
        self.work_out(bindings, env);
        let mut at = env.0 as usize;
        let wanted = self.0[at].length.saturating_sub(count);
        while self.0[at].length > wanted {
            let target = self.0[at].target as usize;
            let overshoots = self.0[target].length < wanted;
            at = if overshoots {
                bindings[at].next.0 as usize
            } else {
                target
            };
        }
        Env(at as u32)
    }

    fn work_out(&mut self, bindings: &[Binding], mut env: Env) {
        self.0.resize(bindings.len(), Shortcut::default());
        let mut unknown = Vec::new();
        while env != Env::EMPTY && self.0[env.0 as usize].length == 0 {
            unknown.push(env.0 as usize);
            env = bindings[env.0 as usize].next;
        }
        for at in unknown.into_iter().rev() {
            let next = bindings[at].next.0;
            let parent = self.0[next as usize];
            let once = self.0[parent.target as usize];
            let twice = self.0[once.target as usize];
            let spans_match = parent.length - once.length == once.length - twice.length;
            self.0[at] = Shortcut {
                length: parent.length + 1,
                target: if spans_match { once.target } else { next },
            };
        }
    }
}
