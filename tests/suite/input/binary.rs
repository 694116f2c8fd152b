//! SPIR-V modules: byte orders, entry points, unknown instructions and damage.

use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};
use rspirv::binary::Assemble;
use rspirv::dr::{Builder, Operand};
use serde_json::Value;
use shadelint::Options;
use spirv::{
    AddressingModel, Capability, Decoration, ExecutionMode, ExecutionModel, FunctionControl, MemoryModel,
    SelectionControl, StorageClass, Word,
};

use super::{assert_fails, costs, texts};
use crate::common::report;

/// Two fragment entry points, `a` and `b`, that store what `compute` makes of their float input where a
/// specialization constant, which is true, says so.
fn module(compute: impl Fn(&mut Builder, Word, Word) -> Word) -> Vec<u32> {
    let mut builder = Builder::new();
    builder.set_version(1, 0);
    builder.capability(Capability::Shader);
    builder.memory_model(AddressingModel::Logical, MemoryModel::GLSL450);
    let (void, float, boolean) = (builder.type_void(), builder.type_float(32, None), builder.type_bool());
    let signature = builder.type_function(void, []);
    let [input, output] = [StorageClass::Input, StorageClass::Output].map(|class| {
        let pointer = builder.type_pointer(None, class, float);
        let variable = builder.variable(pointer, None, class, None);
        builder.decorate(variable, Decoration::Location, [Operand::LiteralBit32(0)]);
        variable
    });
    let flag = builder.spec_constant_true(boolean);
    builder.decorate(flag, Decoration::SpecId, [Operand::LiteralBit32(3)]);
    for name in ["a", "b"] {
        let function = builder.begin_function(void, None, FunctionControl::NONE, signature).unwrap();
        let (then, end) = (builder.id(), builder.id());
        builder.begin_block(None).unwrap();
        let loaded = builder.load(float, None, input, None, []).unwrap();
        builder.selection_merge(end, SelectionControl::NONE).unwrap();
        builder.branch_conditional(flag, then, end, []).unwrap();
        builder.begin_block(Some(then)).unwrap();
        let result = compute(&mut builder, float, loaded);
        builder.store(output, result, None, []).unwrap();
        builder.branch(end).unwrap();
        builder.begin_block(Some(end)).unwrap();
        builder.ret().unwrap();
        builder.end_function().unwrap();
        builder.entry_point(ExecutionModel::Fragment, function, name, [input, output]);
        builder.execution_mode(function, ExecutionMode::OriginUpperLeft, []);
    }
    builder.module().assemble()
}

fn scale(builder: &mut Builder, float: Word, input: Word) -> Word {
    let factor = builder.constant_bit32(float, 2.5_f32.to_bits());
    builder.f_mul(float, None, input, factor).unwrap()
}

fn product(order: fn(u32) -> [u8; 4]) -> Vec<u8> {
    module(scale).into_iter().flat_map(order).collect()
}

fn read_words(words: &[u32]) -> Value {
    read(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<u8>>())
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
    let (known, unknown) = (5 << 16 | spirv::Op::FMul as u32, 5 << 16 | 65_000);
    let words = module(scale).into_iter().map(|word| if word == known { unknown } else { word });
    project.write("a.spv", words.flat_map(u32::to_le_bytes).collect::<Vec<u8>>());
    assert_eq!(costs(&project.check("")[0])[0]["unmodelled"][0]["count"], 1);
    assert!(["check", "cost"].iter().all(|command| project.run(command).stdout.contains("65000")));
}

#[test]
#[cfg(not(feature = "spirv-tools"))]
fn a_literal_that_equals_an_id_is_no_use_of_that_value() {
    // An unused `asin`, and then an instruction of an unknown set whose number is `asin`'s id, or no id at all.
    let arithmetic = |offset: u32| {
        let words = module(|builder, float, input| {
            let (standard, other) = (builder.ext_inst_import("GLSL.std.450"), builder.ext_inst_import("Other"));
            let arguments = [Operand::IdRef(input)];
            let unused = builder.ext_inst(float, None, standard, spirv::GlslStd450Op::Asin as u32, arguments.clone());
            builder.ext_inst(float, None, other, unused.unwrap() + offset, arguments).unwrap()
        });
        costs(&read_words(&words))[0]["total"]["arithmetic"].as_f64().unwrap()
    };
    assert_eq!(arithmetic(0), arithmetic(1000));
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
        let mut words = module(scale);
        for _ in 0..random.random_range(1..4) {
            let at = random.random_range(5..words.len());
            words[at] = match random.random_range(0..3) {
                0 => random.random(),
                1 => random.random_range(0..50),
                _ => words[at] ^ 1 << random.random_range(0..18),
            };
        }
        let file = read_words(&words);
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
    let file = report("a.spvasm", "OpCapability Shader", &Options::default());
    assert!(file["status"] == "skipped" && file["reason"].to_string().contains("`spirv-tools` feature"), "{file}");
}
