//! HLSL through the linked compiler: entry points, the preprocessor, precision, places and errors.

use serde_json::Value;

use super::{assert_fails, check_one, costs, places, texts};
use crate::common::Project;

/// Keeps a compiler that happens to be installed out of these tests.
const LINKED: &str = "--slangc none --dxc none";

const LEAF: &str = "Texture2D<float4> leaves;
SamplerState wrap;
float4 main(float2 uv : TEXCOORD0) : SV_Target {
    float4 texel = leaves.Sample(wrap, uv);
    if (texel.a < 0.5) discard;
    return texel;
}";

fn check(name: &str, text: &str, flags: &str) -> Value {
    check_one(name, text, &format!("{LINKED} {flags}"))
}

/// `stage:name` of each entry point.
fn entries(file: &Value) -> Vec<String> {
    let name = |cost: &Value| format!("{}:{}", cost["stage"].as_str().unwrap(), cost["entry"].as_str().unwrap());
    let mut entries: Vec<String> = costs(file).iter().map(name).collect();
    entries.dedup();
    entries
}

fn dump(text: &str) -> String {
    let run = Project::new(&[("a.hlsl", text)]).run(&format!("dump a.hlsl {LINKED}"));
    assert!(run.stdout.contains("per thread"), "{text}\n{}", run.stderr);
    run.stdout
}

#[test]
fn findings_have_columns_whatever_the_file_is_called() {
    for name in ["a.hlsl", "a.frag"] {
        assert_eq!(places(&check(name, LEAF, "--select discard"), "discard"), [format!("{name}:5:24")]);
    }
}

#[test]
fn entry_points_are_found_by_semantics_attributes_pragmas_and_techniques() {
    let functions = "struct V { float4 at : SV_Position; };
        V helper(float4 at) { V v; v.at = at; return v; }
        V move(float4 at : POSITION) { return helper(at); }
        float4 paint(V v) : SV_Target { return v.at; }
        float4 spare(V v) : SV_Target { return 0; }\n";
    let with = |more: &str| entries(&check("a.hlsl", &format!("{functions}{more}"), ""));
    assert_eq!(with(""), ["vertex:move", "fragment:paint", "fragment:spare"]);
    assert_eq!(with("#pragma vertex move\n#pragma fragment paint"), ["vertex:move", "fragment:paint"]);
    assert_eq!(with("technique T { pass { PixelShader = compile ps_3_0 spare(); } }"), ["fragment:spare"]);
    assert_eq!(with("[shader(\"compute\")] [numthreads(64, 1, 1)] void fill() {}"), ["compute:fill"]);
    assert_eq!(entries(&check("a.hlsl", functions, "--entry spare")), ["fragment:spare"]);
    assert_eq!(entries(&check("a.hlsl", functions, "--stage vert")), ["vertex:move"]);
}

#[test]
fn direct3d_9_is_read() {
    let effect = "texture picture; sampler2D base = sampler_state { Texture = <picture>; }; float4 tint;
        struct V { float4 at : POSITION; float2 uv : TEXCOORD0; };
        V move(float4 at : POSITION) { V v; v.at = at; v.uv = at.xy; return v; }
        float4 paint(V v) : COLOR { tint.a = 0.5h; return tex2D(base, v.uv) * tint + 1.xxxx; }";
    let file = check("a.fx", effect, "--select stage-mismatch");
    assert_eq!(entries(&file), ["vertex:move", "fragment:paint"]);
    assert_eq!(file["findings"], serde_json::json!([]));
    assert!(costs(&file).last().unwrap()["total"]["texture"].as_f64() > Some(0.0));
}

#[test]
fn a_matrix_swizzle_may_cross_rows() {
    let dump = dump(
        "struct S { float2x2 m; }; S make() { S s; s.m = float2x2(1, 2, 3, 4); return s; }
        float2 main() : SV_Target { S s[1] = { make() }; return s[0].m._m01_m10 * 10 + (make()).m._22_11; }",
    );
    assert!(dump.contains("SV_Target+0 24.0") && dump.contains("SV_Target+4 31.0"), "{dump}");
}

#[test]
fn a_vector_is_cut_down_to_a_scalar_parameter() {
    let dump = dump(
        "float f(float a, int b) { return a + b; } float main() : SV_Target { return f(float2(1, 2), int2(30, 40)); }",
    );
    assert!(dump.contains("SV_Target+0 31.0"), "{dump}");
}

#[test]
fn macros_expand_as_in_c() {
    let value = |macros: &str| {
        let dump = dump(&format!("{macros}\nfloat main() : SV_Target {{ return VALUE; }}"));
        dump.lines().find_map(|line| line.trim().strip_prefix("Store SV_Target+0 ")).unwrap().to_owned()
    };
    assert_eq!(value("#define VALUE 1\n#define VALUE 2"), "2.0");
    assert_eq!(value("#define CALL(f, ...) f(__VA_ARGS__)\n#define VALUE CALL(max, 3, 4)"), "4.0");
    assert_eq!(value("#define JOIN(a, b, c) a##b##c\n#define VALUE JOIN(1, , 5)"), "15.0");
    assert_eq!(value("#define ID(x) x\n#define max(a, b) ID(max(a, b) + 1)\n#define VALUE max(ID(ID(1)), 2)"), "3.0");
    assert_eq!(
        value("#define HAS defined(HAS)\n#if 0\n#elif HAS && 1 << 2 == 4 && !NONE\n#define VALUE 6\n#endif"),
        "6.0"
    );
    assert_eq!(value("#if 0\n#if 1\n#error no\n#else\n#error no\n#endif\n#else\n#define VALUE (7)\n#endif"), "7.0");
}

#[test]
fn macros_and_includes_that_run_away_are_stopped() {
    let doubling: String = (1..40).map(|level| format!("#define M{level} M{0} M{0}\n", level - 1)).collect();
    assert_fails(&check("a.hlsl", &format!("{doubling}M39\n{LEAF}"), ""), "tokens");
    assert_fails(&check("a.hlsl", &format!("#include \"a.hlsl\"\n{LEAF}"), ""), "include guard");
}

#[test]
fn a_finding_in_an_include_is_placed_there_and_unused_code_need_not_compile() {
    let project = Project::new(&[
        ("lib/cut.hlsli", "#pragma once\nvoid cut(float a) {\n  clip(a); }\nRayQuery<0> unused(Unknown x) {}"),
        (
            "a.hlsl",
            "#include_with_pragmas <cut.hlsli>\n#include \"cut.hlsli\"\nfloat main(float a : A) : SV_Target { cut(a); return a; }",
        ),
    ]);
    let file = &project.check(&format!("a.hlsl -I lib --select discard {LINKED}"))[0];
    assert_eq!(places(file, "discard"), ["lib/cut.hlsli:3:3"]);
    let inferred = project.check(&format!("a.hlsl {LINKED}"))[0]["inferred"].to_string();
    assert!(inferred.contains("`-I lib`"), "{inferred}");
}

#[test]
fn an_operation_is_16_bit_only_if_all_its_operands_are() {
    let is_narrow = |statements: &str| {
        let dump = dump(&format!(
            "typedef min16float small; struct S {{ small h; float f; }}; Texture2D<min16float4> t; SamplerState p;
            min16float pass_on(min16float x) {{ return x; }}
            float twin(min16float x) {{ return x; }} float twin(float x) {{ return x; }}
            float main(S s : A, min16float h : B, float f : C, half wide : D) : SV_Target {{ {statements} }}"
        ));
        dump.lines().find(|line| line.contains("FMul")).unwrap_or_else(|| panic!("{dump}")).contains("mediump")
    };
    for narrow in ["h * 3", "h * s.h", "(min16float)f * h", "small(f) * h", "pass_on(f) * h", "t.Sample(p, f).x * h"] {
        assert!(is_narrow(&format!("return {narrow};")), "{narrow}");
    }
    for wide in ["h * f", "h * s.f", "(float)h * h", "float2(h, h).x * h", "wide * wide", "twin(h) * h"] {
        assert!(!is_narrow(&format!("return {wide};")), "{wide}");
    }
    assert!(is_narrow("min16float a = f; return a * a;"));
    assert!(!is_narrow("float a = h + h; return a * a;"));
}

#[test]
fn help_speaks_hlsl_and_fixes_edit_the_type() {
    let project = Project::new(&[("a.hlsl", "float4 main(float4 tint : COLOR0) : SV_Target { return tint; }\n")]);
    let finding = project.findings(&format!("--select highp-varying {LINKED}")).remove(0);
    assert!(finding["help"].as_str().unwrap().contains("`min16float`"), "{finding}");
    project.run(&format!("check --select highp-varying --fix --unsafe-fixes {LINKED}"));
    let fixed = std::fs::read_to_string(project.path("a.hlsl")).unwrap();
    assert_eq!(fixed, "float4 main(min16float4 tint : COLOR0) : SV_Target { return tint; }\n");
}

#[test]
fn stages_link_by_semantic_and_not_by_order() {
    let vertex = "void main(float4 p : POSITION, out float2 uv : TEXCOORD0, out float3 n : NORMAL,
        out float4 at : SV_Position) { uv = p.xy; n = p.xyz; at = p; }";
    let found = |name: &str, semantic: &str| {
        let fragment = format!("float4 main(float3 {name} : {semantic}) : SV_Target {{ return {name}.xyzz; }}");
        let project = Project::new(&[("sky_vs.hlsl", vertex), ("sky_ps.hlsl", &fragment)]);
        let findings = project.findings(&format!("--select stage-mismatch,unused-varying {LINKED}"));
        texts(&findings, "message").join("; ")
    };
    let linked = found("normal", "normal0");
    assert!(linked.starts_with("`uv` is never read") && !linked.contains(';'), "{linked}");
    assert!(found("n", "TEXCOORD0").contains("`n` is `float3` here, but `uv` is `float2`"));
}

#[test]
fn only_what_no_compiler_would_take_is_an_error() {
    let with = |old: &str, new: &str| check("a.hlsl", &LEAF.replace(old, new), "");
    assert_eq!(places(&with("uv);", "uv)"), "compile-error"), ["a.hlsl:4:42"]);
    assert_fails(&with("< 0.5)", "< 0.5"), "is not closed");
    for (old, new, advice) in [("0.5", "CUTOFF", "--prelude"), ("float4 texel", "Vec<float, 4> texel", "dxc")] {
        let file = with(old, new);
        assert!(file["status"] == "skipped" && file["reason"].to_string().contains(advice), "{file}");
    }
}
