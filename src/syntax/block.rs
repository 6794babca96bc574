//! A vector that may grow big, and gives its memory back to the system when it goes.
//!
//! Once glibc has seen a big block freed, it takes blocks of that size from a pool that it seldom
//! returns, and the process then holds far more than `--max-memory`. So a block shrinks first.

use std::ops::{Deref, DerefMut};

/// How many items a big block has room for beyond those that it holds, at least.
const MARGIN: usize = 1 << 16;

#[derive(Clone, Debug)]
pub struct Block<Item>(Vec<Item>);

impl<Item> Block<Item> {
    /// Keeps a big block from doubling, and from holding on to the memory of a larger past.
    pub fn fit(&mut self) {
        let (length, unused) = (self.len(), self.capacity() - self.len());
        if length > MARGIN && unused < MARGIN / 2 {
            self.reserve_exact(length / 8 + MARGIN);
        } else if unused > length / 4 + 4 * MARGIN {
            self.shrink_to(length + length / 8 + MARGIN);
        }
    }
}

impl<Item> Drop for Block<Item> {
    fn drop(&mut self) {
        if self.capacity() * size_of::<Item>() > 1 << 20 {
            self.clear();
            self.shrink_to(1);
        }
    }
}

impl<Item> Default for Block<Item> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<Item> From<Vec<Item>> for Block<Item> {
    fn from(items: Vec<Item>) -> Self {
        Self(items)
    }
}

impl<Item> Deref for Block<Item> {
    type Target = Vec<Item>;

    #[inline(always)]
    fn deref(&self) -> &Vec<Item> {
        &self.0
    }
}

impl<Item> DerefMut for Block<Item> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Vec<Item> {
        &mut self.0
    }
}
