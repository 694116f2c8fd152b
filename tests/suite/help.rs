//! Where dialects differ on a remedy, following the help in each compiles and loses the finding.

use crate::common::Project;

struct Example {
    rule: &'static str,
    file: &'static str,
    text: String,
    /// The help names this.
    says: &'static str,
    edit: (&'static str, &'static str),
}

fn unity(code: &str) -> String {
    format!(
        "Shader \"A\" {{ SubShader {{ Pass {{\nHLSLPROGRAM\n#pragma vertex vert\n#pragma fragment frag\n\
         float4 vert(float4 p : POSITION, inout float4 v : TEXCOORD0) : SV_POSITION {{ return p; }}\n{code}\nENDHLSL\n}} }} }}"
    )
}

fn levels() -> Vec<Example> {
    let example = |file, text: String, says, edit| Example { rule: "divergent-derivative", file, text, says, edit };
    let hlsl = "Texture2D t; SamplerState s;\nfloat4 frag(float4 v : TEXCOORD0) : SV_Target {\n\
        if (v.z > 0.5) return t.Sample(s, v.xy * 2); return 0; }";
    let wgsl = "@group(0) @binding(0) var t: texture_2d<f32>; @group(0) @binding(1) var s: sampler;\n\
        @fragment fn f(@location(0) v: vec4f) -> @location(0) vec4f {\n\
        if v.z > 0.5 { return textureSample(t, s, v.xy * 2); } return v; }";
    let godot = "shader_type canvas_item;\nuniform sampler2D t : filter_linear_mipmap;\n\
        void fragment() { if (UV.x > 0.5) COLOR = texture(t, UV * 2.0); }";
    let old = "sampler2D t;\nfloat4 frag(float4 v : TEXCOORD0) : SV_Target { if (v.z > 0.5) return tex2D(t, v.xy * 2); return 0; }";
    vec![
        example("a.ps.hlsl", hlsl.to_owned(), "`SampleLevel`", ("Sample(s, v.xy * 2", "SampleLevel(s, v.xy * 2, 0")),
        example("a.shader", unity(old), "`tex2Dlod`", ("tex2D(t, v.xy * 2", "tex2Dlod(t, float4(v.xy * 2, 0, 0)")),
        example(
            "a.wgsl",
            wgsl.to_owned(),
            "`textureSampleLevel`",
            ("Sample(t, s, v.xy * 2", "SampleLevel(t, s, v.xy * 2, 0"),
        ),
        example("a.gdshader", godot.to_owned(), "`textureLod`", ("texture(t, UV * 2.0", "textureLod(t, UV * 2.0, 0.0")),
    ]
}

fn widths() -> Vec<Example> {
    let example = |file, text: String, says, edit| Example { rule: "mediump-precision-loss", file, text, says, edit };
    let hlsl = "min16float time;\nfloat4 frag() : SV_Target { return sin(time * 10); }";
    let wgsl = "enable f16;\n@group(0) @binding(0) var<uniform> time: f16;\n\
        @fragment fn f() -> @location(0) vec4f { return vec4f(f32(sin(time * 10))); }";
    let godot =
        "shader_type canvas_item;\nuniform mediump float time;\nvoid fragment() { COLOR.a = sin(time * 10.0); }";
    let sksl = "uniform half time;\nhalf4 main(float2 p) { return half4(sin(time * 10)); }";
    let love = "extern float time;\nvec4 effect(vec4 c, Image t, vec2 uv, vec2 p) { return c * sin(time * 10.0); }";
    vec![
        example("a.ps.hlsl", hlsl.to_owned(), "`float`", ("min16float time", "float time")),
        example("a.shader", unity(&hlsl.replace("min16float", "half")), "`float`", ("half time", "float time")),
        example("a.wgsl", wgsl.to_owned(), "a 32-bit type", ("time: f16", "time: f32")),
        example("a.gdshader", godot.to_owned(), "`highp`", ("mediump float", "highp float")),
        example("a.sksl", sksl.to_owned(), "`float`", ("half time", "float time")),
        example("a.glsl", love.to_owned(), "`highp`", ("extern float", "extern highp float")),
    ]
}

fn barriers() -> Vec<Example> {
    let example =
        |file, text: &str, says, edit| Example { rule: "missing-barrier", file, text: text.to_owned(), says, edit };
    let hlsl = "groupshared float tile[64]; RWStructuredBuffer<float> data;\n[numthreads(64, 1, 1)]\n\
        void main(uint i : SV_GroupIndex) { tile[i] = data[i]; /* wait */ data[i] = tile[63 - i]; }";
    let wgsl = "var<workgroup> tile: array<f32, 64>; @group(0) @binding(0) var<storage, read_write> data: array<f32>;\n\
        @compute @workgroup_size(64) fn main(@builtin(local_invocation_index) i: u32) {\n\
        tile[i] = data[i]; /* wait */ data[i] = tile[63 - i]; }";
    vec![
        example(
            "a.hlsl",
            hlsl,
            "`GroupMemoryBarrierWithGroupSync()`",
            ("/* wait */", "GroupMemoryBarrierWithGroupSync();"),
        ),
        example("a.wgsl", wgsl, "`workgroupBarrier()`", ("/* wait */", "workgroupBarrier();")),
    ]
}

#[test]
fn the_help_of_each_dialect_can_be_followed() {
    for Example { rule, file, text, says, edit } in [levels(), widths(), barriers()].into_iter().flatten() {
        let project = Project::new(&[(file, &text)]);
        let findings = project.findings(&format!("--select {rule}"));
        assert!(
            findings.first().is_some_and(|it| it["help"].as_str().unwrap().contains(says)),
            "{rule} in {file}: {findings:?}"
        );
        project.write(file, text.replace(edit.0, edit.1));
        let after = project.check(&format!("--select {rule}")).remove(0);
        assert!(after["status"] == "analyzed" && after["findings"][0].is_null(), "{rule} in {file}: {after}");
    }
}
