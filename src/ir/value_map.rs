//! Side tables over a shader's values.

use std::ops::{Index, IndexMut};

use super::{Code, Value};

/// One entry for each value. A value that is added later starts with the default.
#[derive(Clone, Debug)]
pub struct ValueMap<T> {
    entries: Vec<T>,
    default: T,
}

impl<T: Clone> ValueMap<T> {
    pub fn new(code: &Code, default: T) -> Self {
        Self { entries: vec![default.clone(); code.len()], default }
    }

    #[cold]
    fn grow_to(&mut self, value: Value) {
        self.entries.resize((value.index() + 1).next_multiple_of(64), self.default.clone());
    }
}

impl<T> Index<Value> for ValueMap<T> {
    type Output = T;

    fn index(&self, value: Value) -> &T {
        self.entries.get(value.index()).unwrap_or(&self.default)
    }
}

impl<T: Clone> IndexMut<Value> for ValueMap<T> {
    fn index_mut(&mut self, value: Value) -> &mut T {
        if value.index() >= self.entries.len() {
            self.grow_to(value);
        }
        &mut self.entries[value.index()]
    }
}
