//! Times edits of a 500-line shader from `didChange` to diagnostics, and watches the server's memory.

#[path = "../tests/suite/lsp_client.rs"]
mod lsp_client;

use std::process::{Command, ExitCode};
use std::time::Instant;

use lsp_client::{Client, uri};

const WARM_UP: usize = 100;
const EDITS: usize = 1_000;
const TARGET_MS: f64 = 50.0;
/// The allocator's own ups and downs stay well within this share.
const TOLERATED_GROWTH: f64 = 0.1;

const VERTEX: &str = "#version 300 es
uniform mat4 u_toClip;
in vec4 a_position;
in vec3 a_normal;
in vec2 a_uv;
out vec3 v_world;
out vec3 v_normal;
out vec2 v_uv;
void main() {
    v_world = a_position.xyz;
    v_normal = a_normal;
    v_uv = a_uv;
    gl_Position = u_toClip * a_position;
}
";

const HEAD: &str = "#version 300 es
precision highp float;

uniform sampler2D u_albedo;
uniform vec4 u_lights[40];
uniform vec3 u_eye;

in vec3 v_world;
in vec3 v_normal;
in vec2 v_uv;
out vec4 o_color;

";

const LIGHT: &str = "vec3 light@(vec3 normal, vec3 view) {
    vec3 toLight = u_lights[@].xyz - v_world;
    float falloff = 1.0 / (1.0 + dot(toLight, toLight) * u_lights[@].w);
    vec3 direction = normalize(toLight);
    float diffuse = max(dot(normal, direction), 0.0);
    vec3 halfway = normalize(direction + view);
    float gloss = pow(max(dot(normal, halfway), 0.0), 8.0 + @.0);
    vec3 albedo = texture(u_albedo, v_uv * (1.0 + @.0)).rgb;
    return (albedo * diffuse + gloss) * falloff;
}

";

/// Every function is live, and each edit changes a constant.
fn fragment(edit: usize) -> String {
    let each = |template: &str| (0..40).map(|index| template.replace('@', &index.to_string())).collect::<String>();
    let start = "    vec3 normal = normalize(v_normal);\n    vec3 view = normalize(u_eye - v_world);\n";
    let (lights, calls) = (each(LIGHT), each("    sum += light@(normal, view);\n"));
    let end = "    float alpha = texture(u_albedo, v_uv).a;\n    sum *= alpha;\n    o_color = vec4(sum, alpha);\n";
    format!("{HEAD}{lights}void main() {{\n{start}    vec3 sum = vec3(0.{edit});\n{calls}{end}}}\n")
}

/// The resident memory of the server and its workers, where `ps` can tell.
fn mebibytes(server: u32) -> Option<f64> {
    let table = Command::new("ps").args(["-A", "-o", "pid=,ppid=,rss="]).output().ok()?.stdout;
    let numbers: Vec<u32> =
        String::from_utf8(table).ok()?.split_whitespace().filter_map(|it| it.parse().ok()).collect();
    Some(numbers.chunks_exact(3).filter(|row| row[..2].contains(&server)).map(|row| f64::from(row[2]) / 1024.0).sum())
}

fn main() -> ExitCode {
    let folder = tempfile::tempdir().expect("a scratch folder");
    std::fs::write(folder.path().join("lit.vert"), VERTEX).expect("the vertex shader is written");
    let (mut client, uri) = (Client::start(), uri(&folder.path().join("lit.frag")));
    let (found, server) = (client.open(&uri, &fragment(0)), client.server.id());
    assert!(found.iter().all(|diagnostic| diagnostic["code"] != "compile-error"), "{found:?}");
    println!("{} lines, {} diagnostics, {EDITS} edits after {WARM_UP}", fragment(0).lines().count(), found.len());

    let mut edit = |version: usize| {
        let (text, start) = (fragment(version), Instant::now());
        client.change(&uri, version, &text);
        start.elapsed().as_secs_f64() * 1e3
    };
    (1..=WARM_UP).for_each(|version| _ = edit(version));
    let before = mebibytes(server);
    let mut times: Vec<f64> = (WARM_UP + 1..=WARM_UP + EDITS).map(edit).collect();
    times.sort_by(f64::total_cmp);
    let (median, memory) = (times[EDITS / 2], before.zip(mebibytes(server)));
    println!("edit    median {median:.1} ms, 99th percentile {:.1} ms", times[EDITS * 99 / 100]);
    match memory {
        Some((before, after)) => println!("memory  {before:.1} MiB before, {after:.1} MiB after"),
        None => println!("memory  not measured: there is no `ps`"),
    }
    let has_grown = memory.is_some_and(|(before, after)| after > before * (1.0 + TOLERATED_GROWTH));
    if median < TARGET_MS && !has_grown { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
