//! Unity. The headers here are stand-ins of our own, with the names of Unity's.

use serde_json::Value;

use crate::common::Project;
use crate::input::{costs, places, texts};

const SHARED: &str = "struct V { float4 at : SV_POSITION; float2 uv : TEXCOORD0; };
sampler2D _MainTex;
V vert(float4 at : POSITION) { V v; v.at = at; v.uv = at.xy; return v; }";

/// The program of the one pass starts on line 9.
fn shader(properties: &str, state: &str, program: &str) -> String {
    format!(
        "Shader \"Test\" {{ Properties {{ {properties} }}\nHLSLINCLUDE\n{SHARED}\nENDHLSL\n\
         SubShader {{ Pass {{ Name \"Leaf\" {state}\nHLSLPROGRAM\n{program}\n\
         #pragma vertex vert\n#pragma fragment frag\nENDHLSL\n}} }} }}\n"
    )
}

fn check(text: &str, flags: &str) -> Value {
    Project::new(&[("a.shader", text)]).check(flags).remove(0)
}

fn rules(file: &Value) -> Vec<&str> {
    assert_eq!(file["status"], "analyzed", "{file}");
    texts(file["findings"].as_array().unwrap(), "rule")
}

const CUTOUT: &str = "fixed4 frag(V v) : SV_Target { fixed4 c = tex2D(_MainTex, v.uv); c *= c;
#ifdef CUT
clip(c.a - 0.5);
#endif
return c; }";

#[test]
fn a_pass_is_a_pair_of_stages_in_which_half_has_16_bits() {
    let file = check(&shader("", "", CUTOUT), "");
    assert_eq!(texts(costs(&file), "entry"), ["vert", "vert", "frag"]);
    assert_eq!(costs(&file)[2]["fp16_percent"], 100);
    let unread = check(&shader("", "", "half4 frag(V v) : SV_Target { return v.at; }"), "--select unused-varying");
    assert_eq!(places(&unread, "unused-varying"), ["a.shader:3:44"]);
}

#[test]
fn keywords_are_tried_one_at_a_time_unless_the_user_chooses() {
    let text = shader("", "", &format!("{CUTOUT}\n#pragma shader_feature_local CUT\n#pragma multi_compile LOW HIGH"));
    let file = check(&text, "--select discard");
    assert_eq!(places(&file, "discard"), ["a.shader:11:1"]);
    assert_eq!(file["findings"][0]["variants"], serde_json::json!(["CUT"]));
    let mut variants = texts(costs(&file), "configuration");
    variants.dedup();
    assert_eq!(variants, ["default", "CUT", "HIGH"]);
    assert_eq!(costs(&check(&text, "-D HIGH")).len(), 3);
    let first_is_on = shader("", "", &format!("{CUTOUT}\n#pragma multi_compile CUT WHOLE"));
    assert_eq!(check(&first_is_on, "--select discard")["findings"][0]["variants"], serde_json::json!(["default"]));
}

#[test]
fn a_keyword_of_the_vertex_stage_is_off_in_the_other() {
    let text = shader("", "", &format!("{CUTOUT}\n#pragma shader_feature_vertex CUT"));
    assert_eq!(rules(&check(&text, "--select discard")), [""; 0]);
}

#[test]
fn the_state_of_a_pass_and_its_ranges_are_facts() {
    let opaque = "half4 frag(V v) : SV_Target { return half4(v.uv, 0, 1); }";
    let with = |state: &str| rules(&check(&shader("", state, opaque), "--select opaque-blend")).len();
    assert_eq!(["Blend SrcAlpha OneMinusSrcAlpha", "Blend One One", "Blend [_Src] [_Dst]", ""].map(with), [1, 0, 0, 0]);
    let masked = check(&shader("", "AlphaToMask On", CUTOUT), "--select alpha-to-coverage");
    assert_eq!(rules(&masked), ["alpha-to-coverage"]);
    let square = "half _Gain; half4 frag(V v) : SV_Target { return _Gain * _Gain * tex2D(_MainTex, v.uv); }";
    let up_to = |high: u32| {
        let property = format!("[Gamma] _Gain (\"Gain\", Range(0, {high})) = 1");
        rules(&check(&shader(&property, "", square), "--select mediump-overflow")).len()
    };
    assert_eq!([2, 1000].map(up_to), [0, 1]);
}

#[test]
fn precision_fixes_write_half() {
    let program = "half4 frag(V v, float4 tint : COLOR) : SV_Target { return tint; }";
    let text = shader("", "", program).replace("at : POSITION)", "at : POSITION, out half4 c : COLOR)");
    let project = Project::new(&[("a.shader", &text.replace("V v; ", "V v; c = at; "))]);
    project.run("check --select highp-varying --fix --unsafe-fixes");
    assert!(std::fs::read_to_string(project.path("a.shader")).unwrap().contains("V v, half4 tint : COLOR"));
}

const USES_PACKAGE: &str = "#include \"Packages/com.unity.demo/Cut.hlsl\"
half4 frag(V v) : SV_Target { return Shade(v.uv.x); }";
const PACKAGE_HEADER: &str = "half Shade(half x) { return x; }\nfloat Shade(float x) { return x * 3.0 * x * 5.0; }";

#[test]
fn packages_are_found_in_the_cache_and_nothing_is_reported_in_them() {
    let project = Project::new(&[("Assets/a.shader", &shader("", "", USES_PACKAGE)), ("ProjectSettings/a", "")]);
    let reason = project.check("Assets")[0]["reason"].to_string();
    assert!(reason.contains("Library/PackageCache"), "{reason}");
    project.write(
        "Library/PackageCache/com.unity.demo@1.2/Cut.hlsl",
        PACKAGE_HEADER.replace("return x *", "clip(x); return x *"),
    );
    let file = &project.check("Assets --select all")[0];
    assert_eq!(costs(file)[2]["properties"]["modifies_coverage"], true);
    assert!(
        texts(file["findings"].as_array().unwrap(), "path").iter().all(|path| path.ends_with("a.shader")),
        "{file}"
    );
}

#[test]
fn built_in_headers_are_found_in_the_projects_own_editor() {
    let program = "half4 frag(V v) : SV_Target { return FROM_EDITOR; }";
    let text = shader("", "", program).replace("HLSLPROGRAM", "CGPROGRAM");
    let version = ("ProjectSettings/ProjectVersion.txt", "m_EditorVersion: 2021.3.5f1\n");
    let (project, home) = (Project::new(&[("Assets/a.shader", &text), version]), Project::new(&[]));
    let check = || {
        let mut command = crate::common::command(project.path(""), "check Assets --format json");
        let output = command.env("HOME", home.path("")).env("ProgramFiles", home.path("")).output().unwrap();
        serde_json::from_slice::<Value>(&output.stdout).unwrap()["files"][0].clone()
    };
    assert!(check()["remarks"].to_string().contains("CGIncludes"), "{}", check());
    let support = "#if UNITY_VERSION == 202135\n#define FROM_EDITOR 1\n#endif\n";
    for (name, text) in [("HLSLSupport", support), ("UnityShaderVariables", ""), ("UnityShaderUtilities", "")] {
        home.write(&format!("Unity/Hub/Editor/2021.3.5f1/Editor/Data/CGIncludes/{name}.cginc"), text);
    }
    home.write("Unity/Hub/Editor/2022.3.1f1/Editor/Data/CGIncludes/HLSLSupport.cginc", "");
    assert_eq!(texts(costs(&check()), "entry"), ["vert", "vert", "frag"]);
}

#[test]
fn a_changed_include_reaches_its_shader() {
    let text = shader("", "", "#include \"Paint.cginc\"");
    let project = Project::new(&[("a.shader", &text), ("Paint.cginc", CUTOUT)]);
    let files = project.check("--changed Paint.cginc");
    assert!(files.iter().any(|file| file["path"] == "a.shader" && file["status"] == "analyzed"), "{files:?}");
}

#[test]
fn each_kernel_is_compiled_with_its_own_macros() {
    let text = "#pragma kernel Small NAME=Small SIZE=8\n#pragma kernel Large NAME=Large SIZE=1024
        RWStructuredBuffer<float> data;
        [numthreads(SIZE, 1, 1)] void NAME(uint id : SV_DispatchThreadID) { data[id] = SIZE; }";
    let file = Project::new(&[("a.compute", text)]).check("").remove(0);
    assert_eq!(texts(costs(&file), "entry"), ["Small", "Large"]);
}

#[test]
fn a_surface_shader_without_its_function_is_skipped_with_the_way_to_check_it() {
    let file = check(&shader("", "", "#pragma surface surf Lambert"), "");
    assert!(file["status"] == "skipped" && file["reason"].to_string().contains("Compile and show code"), "{file}");
}

#[test]
fn compiled_code_is_read_program_by_program() {
    let program = |keywords: &str, statement: &str| {
        format!(
            "//////////\nKeywords: {keywords}\n-- Vertex shader for \"gles3\":\nShader Disassembly:
#ifdef VERTEX\n#version 300 es\nin highp vec4 in_POSITION0;\nvoid main() {{ gl_Position = in_POSITION0; }}\n#endif
#ifdef FRAGMENT\n#version 300 es\n#if 1\n#define UNITY_LOCATION(x) layout(location = x)\n#endif
UNITY_LOCATION(0) uniform mediump sampler2D _MainTex;\nout mediump vec4 SV_Target0;
void main() {{ SV_Target0 = texture(_MainTex, gl_FragCoord.xy);\n{statement} }}\n#endif\n"
        )
    };
    let programs = [program("<none>", ""), program("SAME", ""), program("CUT", "if (SV_Target0.a < 0.5) discard;")];
    let text = format!("Shader \"A\" {{\nSubShader {{\n Pass {{\n  Name \"Leaf\"\n{}}} }} }}", programs.concat());
    let file = check(&text, "--select discard");
    assert_eq!(places(&file, "discard"), ["a.shader:60:25"]);
    let fragments = costs(&file).iter().filter(|cost| cost["stage"] == "fragment");
    assert_eq!(texts(fragments, "shader"), ["Leaf", "Leaf CUT"]);
}

#[test]
fn a_package_includes_its_own_files_by_its_name() {
    let project = Project::new(&[
        ("Shaders/a.shader", &shader("", "", USES_PACKAGE)),
        ("Cut.hlsl", PACKAGE_HEADER),
        ("package.json", r#"{ "name": "com.unity.demo" }"#),
    ]);
    costs(&project.check("Shaders")[0]);
}

fn stages(file: &Value) -> Vec<&str> {
    assert_eq!((&file["status"], &file["unread"]), (&"analyzed".into(), &Value::Null), "{file}");
    texts(costs(file), "stage")
}

fn program(code: &str) -> String {
    format!(
        "Shader \"Own\" {{ SubShader {{ Pass {{\nHLSLPROGRAM\n#pragma vertex vert\n#pragma fragment frag\n{code}\nENDHLSL\n}} }} }}"
    )
}

#[test]
fn a_surface_shaders_own_function_is_analysed() {
    let text = "Shader \"Moss\" { SubShader {\nCGPROGRAM\n#pragma surface grow Standard
sampler2D _Moss;
struct Input { float2 uv_Moss; };
void grow(Input at, inout SurfaceOutputStandard o) { o.Albedo = tex2D(_Moss, at.uv_Moss).rgb; clip(o.Albedo.g - 0.2); }
ENDCG\n} }";
    let file = check(text, "--select discard");
    assert_eq!((stages(&file), rules(&file)), (vec!["fragment"], vec!["discard"]));
}

#[test]
fn urp_is_read_without_its_package_and_the_report_says_so() {
    let file = check(
        &program(
            "#include \"Packages/com.unity.render-pipelines.universal/ShaderLibrary/Lighting.hlsl\"
float4 vert(float3 at : POSITION) : SV_POSITION { return TransformObjectToHClip(at); }
half4 frag() : SV_Target { return half4(GetMainLight().color * _Time.x, 1); }",
        ),
        "",
    );
    assert!(stages(&file).contains(&"fragment") && file["inferred"].to_string().contains("our own declarations"));
}

#[test]
fn a_pipeline_of_the_users_own_declares_its_uniforms_beside_the_core_library() {
    let text = program(
        "#include \"Packages/com.unity.render-pipelines.core/ShaderLibrary/Common.hlsl\"
CBUFFER_START(UnityPerDraw) float4x4 unity_ObjectToWorld; float4 _Time; CBUFFER_END
float4 vert(float4 at : POSITION) : SV_POSITION { return mul(unity_ObjectToWorld, at); }
real4 frag() : SV_Target { return _Time; }",
    );
    assert!(stages(&check(&text, "")).contains(&"fragment"));
}

#[test]
fn the_facing_of_a_triangle_is_no_varying() {
    let code = "#include \"UnityCG.cginc\"\nhalf4 frag(V v, fixed side : VFACE) : SV_Target { return side; }";
    assert_eq!(rules(&check(&shader("", "", code), "--select stage-mismatch")), [""; 0]);
}

#[test]
fn a_member_that_no_fragment_reads_may_stay_unwritten() {
    let found = |colour: &str| {
        let code = format!(
            "struct V {{ float4 at : SV_POSITION; half glow : TEXCOORD0; }};
V vert(float4 at : POSITION) {{ V v; v.at = at; return v; }}
half4 frag(V v) : SV_Target {{ return {colour}; }}"
        );
        rules(&check(&program(&code), "--select uninitialized")).len()
    };
    assert_eq!((found("0.5"), found("v.glow")), (0, 1));
}

#[test]
fn smoothstep_may_fall_since_unity_writes_out_its_formula() {
    let code = "half4 frag(V v) : SV_Target { return smoothstep(0.9, 0.1, v.uv.x); }";
    assert_eq!(rules(&check(&shader("", "", code), "--select undefined-result")), [""; 0]);
}
