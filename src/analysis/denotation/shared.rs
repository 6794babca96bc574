//! Shared data that counts towards the memory limit, and is dropped without overflowing the stack.

use std::{cell::Cell, ops::Deref, rc::Rc};

use crate::syntax::deeper;

/// The allocator's share, and the stack that dropping one link of a long chain takes.
const OVERHEAD: usize = if cfg!(debug_assertions) { 800 } else { 160 };

thread_local! {
    static LIVE_BYTES: Cell<usize> = const { Cell::new(0) };
}

/// How much all the shared data of this thread takes.
pub fn live_bytes() -> usize {
    LIVE_BYTES.get()
}

pub struct Shared<Content: Default>(Rc<Counted<Content>>);

struct Counted<Content: Default> {
    content: Content,
    bytes: usize,
}

impl<Content: Default> Shared<Content> {
    pub fn new(content: Content) -> Self {
        Self::owning(content, 0)
    }

    /// For content that has this many more bytes elsewhere.
    pub fn owning(content: Content, bytes: usize) -> Self {
        let bytes = bytes + size_of::<Counted<Content>>() + OVERHEAD;
        LIVE_BYTES.set(live_bytes() + bytes);
        Self(Rc::new(Counted { content, bytes }))
    }
}

impl<Content: Default> Clone for Shared<Content> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<Content: Default> Deref for Shared<Content> {
    type Target = Content;

    fn deref(&self) -> &Content {
        &self.0.content
    }
}

impl<Content: Default> Drop for Counted<Content> {
    fn drop(&mut self) {
        LIVE_BYTES.set(live_bytes() - self.bytes);
        deeper(|| self.content = Content::default());
    }
}
