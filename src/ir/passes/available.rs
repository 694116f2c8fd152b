//! The values that are in scope at one point of a walk, found by what they compute.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use crate::ir::*;

/// A hash table whose entries leave in the reverse of the order that they came in.
pub struct Available {
    /// The latest entry of each bucket. Entry 0 ends every chain.
    buckets: Vec<u32>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy)]
struct Entry {
    value: Value,
    hash: u32,
    epoch: u32,
    earlier: u32,
}

impl Available {
    pub fn with_capacity(values: usize) -> Self {
        let mut entries = Vec::with_capacity(values + 1);
        entries.push(Entry { value: Value(0), hash: 0, epoch: 0, earlier: 0 });
        Self { buckets: vec![0; (2 * values).next_power_of_two()], entries }
    }

    /// An earlier value that equals `value` in this memory epoch. If there is none, `value` becomes available.
    pub fn find_or_add(&mut self, code: &Code, value: Value, epoch: u32) -> Option<Value> {
        let (inst, hash) = (&code[value], hash(&code[value], epoch));
        let bucket = self.bucket(hash);
        let mut index = self.buckets[bucket];
        while index != 0 {
            let entry = self.entries[index as usize];
            if (entry.hash, entry.epoch) == (hash, epoch) && key(&code[entry.value]) == key(inst) {
                return Some(entry.value);
            }
            index = entry.earlier;
        }
        let earlier = std::mem::replace(&mut self.buckets[bucket], self.entries.len() as u32);
        self.entries.push(Entry { value, hash, epoch, earlier });
        None
    }

    pub fn mark(&self) -> usize {
        self.entries.len()
    }

    pub fn forget_since(&mut self, mark: usize) {
        for index in (mark..self.entries.len()).rev() {
            let bucket = self.bucket(self.entries[index].hash);
            self.buckets[bucket] = self.entries[index].earlier;
        }
        self.entries.truncate(mark);
    }

    fn bucket(&self, hash: u32) -> usize {
        hash as usize & (self.buckets.len() - 1)
    }
}

fn key(inst: &Inst) -> (Op, Type, &[Value], bool) {
    (inst.op, inst.ty, &inst.args, inst.exact)
}

/// It covers only the parts of the key that take many values.
fn hash(inst: &Inst, epoch: u32) -> u32 {
    let mut hasher = FxHasher::default();
    (std::mem::discriminant(&inst.op), epoch).hash(&mut hasher);
    match inst.op {
        Op::Load(address) => address.hash(&mut hasher),
        Op::Extract(index) => index.hash(&mut hasher),
        _ => {}
    }
    inst.args.iter().for_each(|arg| arg.hash(&mut hasher));
    hasher.finish() as u32
}
