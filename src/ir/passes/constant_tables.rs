//! Finds local arrays that only ever hold constants. A driver keeps those in read-only memory and never fills them.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::ir::{Node, Op, Shader, Storage, VariableId};

pub fn run(shader: &mut Shader) -> bool {
    let mut contents: FxHashMap<VariableId, Option<BTreeMap<u64, u64>>> = FxHashMap::default();
    shader.code.body.for_each_inst(&mut |value| {
        let inst = &shader[value];
        let (Op::Store(address) | Op::Atomic(address)) = inst.op else { return };
        if shader[address.variable].storage == Storage::Local {
            let table = contents.entry(address.variable).or_insert_with(|| Some(BTreeMap::new()));
            let bits = shader.code.as_bits(inst.args[0]).filter(|_| inst.args.len() == 1);
            let agrees =
                |(table, bits): (&mut BTreeMap<u64, u64>, u64)| *table.entry(address.offset).or_insert(bits) == bits;
            if !table.as_mut().zip(bits).is_some_and(agrees) {
                *table = None;
            }
        }
    });
    let mut found = false;
    for (id, table) in contents.into_iter().filter_map(|(id, table)| Some((id, table?))) {
        let variable = &mut Arc::make_mut(&mut shader.variables)[id.index()];
        (variable.storage, variable.read_only, variable.table) = (Storage::Table, true, table);
        found = true;
    }
    if found {
        let mut body = std::mem::take(&mut shader.code.body);
        let fills_table = |node: &Node| match node {
            Node::Inst(value) => {
                matches!(shader[*value].op, Op::Store(address) if shader[address.variable].storage == Storage::Table)
            }
            Node::Construct(_) => false,
        };
        body.for_each_block_mut(&mut |block| block.nodes.retain(|node| !fills_table(node)));
        shader.code.body = body;
    }
    found
}
