//! SPIR-V modules: byte orders, entry points, unknown instructions and damage.

use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};
use serde_json::Value;
use shadelint::Options;
use spirv::{Capability, Decoration, ExecutionMode, ExecutionModel, Op, StorageClass};

use super::{assert_fails, costs, texts};
use crate::common::report;

/// Two fragment entry points, `a` and `b`, that store `operation(input, constant)` where a specialization
/// constant, which is true, says so.
fn module(operation: u32) -> Vec<u32> {
    let [void, signature, float, boolean, to_input, to_output, input, output, two, flag] =
        [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
    let mut words = vec![spirv::MAGIC_NUMBER, 0x1_0000, 0, 60, 0];
    let mut add = |opcode: u32, operands: &[u32]| {
        words.push((operands.len() as u32 + 1) << 16 | opcode);
        words.extend(operands);
    };
    let entries = [(20, b'a'), (40, b'b')];
    add(Op::Capability as u32, &[Capability::Shader as u32]);
    add(Op::MemoryModel as u32, &[0, 1]);
    for (id, name) in entries {
        add(Op::EntryPoint as u32, &[ExecutionModel::Fragment as u32, id, name.into(), input, output]);
    }
    entries.iter().for_each(|entry| add(Op::ExecutionMode as u32, &[entry.0, ExecutionMode::OriginUpperLeft as u32]));
    let (reads, writes) = (StorageClass::Input as u32, StorageClass::Output as u32);
    let globals: [(Op, &[u32]); 13] = [
        (Op::Decorate, &[input, Decoration::Location as u32, 0]),
        (Op::Decorate, &[output, Decoration::Location as u32, 0]),
        (Op::Decorate, &[flag, Decoration::SpecId as u32, 3]),
        (Op::TypeVoid, &[void]),
        (Op::TypeFunction, &[signature, void]),
        (Op::TypeFloat, &[float, 32]),
        (Op::TypeBool, &[boolean]),
        (Op::TypePointer, &[to_input, reads, float]),
        (Op::TypePointer, &[to_output, writes, float]),
        (Op::Variable, &[to_input, input, reads]),
        (Op::Variable, &[to_output, output, writes]),
        (Op::Constant, &[float, two, 2.5_f32.to_bits()]),
        (Op::SpecConstantTrue, &[boolean, flag]),
    ];
    globals.iter().for_each(|(op, operands)| add(*op as u32, operands));
    for (id, _) in entries {
        let [start, loaded, then, result, end] = [1, 2, 3, 4, 5].map(|offset| id + offset);
        add(Op::Function as u32, &[void, id, 0, signature]);
        add(Op::Label as u32, &[start]);
        add(Op::Load as u32, &[float, loaded, input]);
        add(Op::SelectionMerge as u32, &[end, 0]);
        add(Op::BranchConditional as u32, &[flag, then, end]);
        add(Op::Label as u32, &[then]);
        add(operation, &[float, result, loaded, two]);
        add(Op::Store as u32, &[output, result]);
        add(Op::Branch as u32, &[end]);
        add(Op::Label as u32, &[end]);
        add(Op::Return as u32, &[]);
        add(Op::FunctionEnd as u32, &[]);
    }
    words
}

fn product(order: fn(u32) -> [u8; 4]) -> Vec<u8> {
    module(Op::FMul as u32).into_iter().flat_map(order).collect()
}

fn read(bytes: &[u8]) -> Value {
    report("a.spv", bytes, &Options::default())
}

#[test]
fn both_byte_orders_give_every_entry_point_whatever_the_name() {
    let little = read(&product(u32::to_le_bytes));
    assert_eq!(texts(costs(&little), "entry"), ["a", "b"]);
    assert_eq!(costs(&read(&product(u32::to_be_bytes))), costs(&little));
    assert_eq!(costs(&report("a.frag", product(u32::to_le_bytes), &Options::default())), costs(&little));
}

#[test]
fn options_choose_the_entry_point_and_specialize_it() {
    let with = |options: Options| report("a.spv", product(u32::to_le_bytes), &options.entry("b"));
    let (on, off) = (with(Options::default()), with(Options::default().spec("3=false").unwrap()));
    assert_eq!(texts(costs(&on), "entry"), ["b"]);
    assert_eq!([on, off].map(|file| costs(&file)[0]["total"]["fma"].as_f64() > Some(0.0)), [true, false]);
}

#[test]
#[cfg(not(feature = "spirv-tools"))]
fn an_unknown_instruction_is_reported_beside_the_cost() {
    let project = crate::common::Project::new(&[]);
    project.write("a.spv", module(65_000).into_iter().flat_map(u32::to_le_bytes).collect::<Vec<u8>>());
    assert_eq!(costs(&project.check("")[0])[0]["unmodelled"][0]["count"], 1);
    assert!(["check", "cost"].iter().all(|command| project.run(command).stdout.contains("65000")));
}

#[test]
fn a_truncated_module_fails() {
    let bytes = product(u32::to_le_bytes);
    for length in (0..bytes.len()).step_by(4).chain([1, bytes.len() - 1]) {
        assert_fails(&read(&bytes[..length]), "");
    }
}

#[test]
fn a_corrupted_module_is_read_or_refused() {
    let mut random = SmallRng::seed_from_u64(6);
    for _ in 0..400 {
        let mut words = module(Op::FMul as u32);
        for _ in 0..random.random_range(1..4) {
            let at = random.random_range(5..words.len());
            words[at] = match random.random_range(0..3) {
                0 => random.random(),
                1 => random.random_range(0..50),
                _ => words[at] ^ 1 << random.random_range(0..18),
            };
        }
        let file = read(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<u8>>());
        assert!(!file.to_string().contains("bug in shadelint"), "{words:?}");
    }
}

#[test]
#[cfg(feature = "spirv-tools")]
fn assembly_is_read_and_modules_are_validated() {
    let text = "OpCapability Shader\nOpMemoryModel Logical GLSL450\nOpEntryPoint GLCompute %main \"main\"\n\
                OpExecutionMode %main LocalSize 64 1 1\n%void = OpTypeVoid\n%signature = OpTypeFunction %void\n\
                %main = OpFunction %void None %signature\n%start = OpLabel\nOpReturn\nOpFunctionEnd\n";
    let read = |text: &str| report("a.spvasm", text, &Options::default());
    assert_eq!(texts(costs(&read(text)), "stage"), ["compute"]);
    assert_eq!(read(&text.replace("OpReturn", "OpRetrun"))["findings"][0]["line"], 9);
    assert_fails(&read(&text.replace("OpCapability Shader", "")), "invalid SPIR-V");
}

#[test]
#[cfg(not(feature = "spirv-tools"))]
fn assembly_names_the_feature_that_it_needs() {
    assert_fails(&report("a.spvasm", "OpCapability Shader", &Options::default()), "`spirv-tools` feature");
}
