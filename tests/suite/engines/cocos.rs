use crate::common::Project;

const EFFECT: &str = "CCEffect %{
  techniques:
  - passes:
    - vert: sprite-vs:vert
      frag: sprite-fs:frag
      blendState: { targets: [{ blend: true }] }
}%
CCProgram shared %{
  uniform Look { float gain; };
}%
CCProgram sprite-vs %{
  precision highp float;
  #include <builtin/uniforms/cc-global>
  in vec3 a_position;
  out vec2 uv;
  vec4 vert() { uv = a_position.xy; return cc_matViewProj * vec4(a_position, 1); }
}%
CCProgram sprite-fs %{
  precision mediump float;
  #include <shared>
  #include <./tint>
  #pragma define-meta TAPS range([2, 8])
  in vec2 uv;
  #if USE_TEXTURE
  uniform sampler2D texture;
  #endif
  vec4 frag() {
    vec4 sum = vec4(0);
    #if USE_TEXTURE
    for (int i = 0; i < TAPS; i++) sum += texture(texture, uv * float(i + 1));
    #endif
    if (sum.a < 0.5) discard;
    return tint(sum) * gain;
  }
}%
";

fn project(effect: &str) -> Project {
    Project::new(&[("a.effect", effect), ("tint.chunk", "vec4 tint(vec4 c) { return c.bgra; }")])
}

#[test]
fn each_program_of_a_pass_is_read_with_its_chunks_and_macros() {
    let project = project(EFFECT);
    let cycles = |flags: &str| {
        let file = project.check(&format!("a.effect {flags}")).remove(0);
        let costs = file["costs"].as_array().unwrap();
        assert!(costs.iter().any(|cost| cost["stage"] == "vertex"), "{file}");
        costs.iter().find(|cost| cost["stage"] == "fragment").unwrap()["total"]["texture"].as_f64().unwrap()
    };
    assert_eq!(cycles("") * 3.0, cycles("-D TAPS=6"));
    assert_eq!(project.findings("a.effect --select discard")[0]["line"], 32);
}

#[test]
fn a_slip_fails_and_a_chunk_that_we_lack_skips() {
    assert_eq!(project(&EFFECT.replace("* gain", "* gian")).check("a.effect")[0]["status"], "failed");
    let run =
        project(&EFFECT.replace("./tint", "lighting/standard").replace("tint(", "CCShade(")).run("check a.effect");
    assert!(run.status == 0 && run.stdout.contains("`CCShade`"), "{}", run.stdout);
}
