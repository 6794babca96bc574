//! Finds a far binding in logarithmic time, with skew-binary jump pointers. They are worked out
//! only for the lists that need them, so that an ordinary binding stays two words.

use rustc_hash::FxHashMap;

use super::{
    heap::{Binding, Env},
    names::NameId,
};

#[derive(Clone, Copy, Debug, Default)]
struct Shortcut {
    /// 0 where it is not worked out, and for the empty list.
    length: u32,
    target: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Shortcuts {
    jumps: Vec<Shortcut>,
    /// Under dynamic scope, where each name was found from each call that a search went past.
    pub found_from: FxHashMap<(Env, NameId), Option<Env>>,
}

impl Shortcuts {
    pub fn skip(&mut self, bindings: &[Binding], env: Env, count: u32) -> Env {
        self.work_out(bindings, env);
        let mut at = env.0 as usize;
        let wanted = self.jumps[at].length.saturating_sub(count);
        while self.jumps[at].length > wanted {
            let target = self.jumps[at].target as usize;
            let overshoots = self.jumps[target].length < wanted;
            at = if overshoots {
                bindings[at].next.0 as usize
            } else {
                target
            };
        }
        Env(at as u32)
    }

    fn work_out(&mut self, bindings: &[Binding], mut env: Env) {
        self.jumps.resize(bindings.len(), Shortcut::default());
        let mut unknown = Vec::new();
        while env != Env::EMPTY && self.jumps[env.0 as usize].length == 0 {
            unknown.push(env.0 as usize);
            env = bindings[env.0 as usize].next;
        }
        for at in unknown.into_iter().rev() {
            let next = bindings[at].next.0;
            let parent = self.jumps[next as usize];
            let once = self.jumps[parent.target as usize];
            let twice = self.jumps[once.target as usize];
            let spans_match = parent.length - once.length == once.length - twice.length;
            self.jumps[at] = Shortcut {
                length: parent.length + 1,
                target: if spans_match { once.target } else { next },
            };
        }
    }
}
