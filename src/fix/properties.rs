//! A safe fix leaves a shader's results as they were, whatever stands in the text that it edits.

use std::collections::BTreeSet;
use std::path::Path;

use rand::SeedableRng;
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;

use crate::ir::interpret::{Outcome, interpret};
use crate::options::Options;
use crate::project::{Configuration, Project};
use crate::source::edit::{Patch, Safety};

const SHADERS: usize = 120;
const HEAD: &str = "#version 300 es
precision mediump float;
uniform sampler2D image;
in vec4 v_a;
in vec2 v_uv;
out vec4 colour;
float calls;
float counted(float x) { calls += 1.0; return x; }
#define SUM(x) x + 0.25
#define NEXT counted(v_a.z)
void main() {
calls = 0.0;
float t = v_a.w;
";
/// Each draws a finding with a fix. `$` is an operand.
const STATEMENTS: [&str; 10] = [
    "colour = textureGrad(image, v_uv, dFdx(v_uv), dFdy(v_uv)) * $;",
    "colour = textureGrad(image, v_uv * $, dFdx(v_uv * $), dFdy(v_uv * $));",
    "colour = textureLod(image, v_uv, 0.0 * $) + texture(image, v_uv, 0.0);",
    "colour = vec4(pow($, 2.0));",
    "colour = vec4(1.0 / sqrt(abs($) + 1.0));",
    "colour = vec4(min(max($, 0.0), 1.0));",
    "colour = v_a * $ * $;",
    "colour = vec4(v_a.x * (1.0 - $) + v_a.y * $);",
    "vec2 p = gl_FragCoord.xy;\nfloat d = dot(p, p);\ncolour = vec4(fract(d)) + $;",
    "float table[3] = float[3](0.1, 0.2, $); colour = vec4(table[int(abs(v_a.x)) % 3]);",
];
const OPERANDS: [&str; 9] = [
    "t",
    "0.5",
    "t++",
    "(t += 0.5)",
    "counted(t)",
    "NEXT",
    "SUM(t)",
    "\n#ifdef OTHER\ncounted(v_a.x)\n#else\nt\n#endif\n",
    "t /* why */",
];

fn project(text: &str, options: Options) -> Project {
    Project::new(options, Configuration::None).with_file(Path::new("fixed.frag"), text.as_bytes())
}

/// With `OTHER` and without. The interpreter computes at 32 bits, so a raised precision changes nothing.
fn outcomes(text: &str) -> Vec<Outcome> {
    let in_build = |options: Options| {
        let project = project(text, options);
        let file =
            project.compile(&project.target(Path::new("fixed.frag")).unwrap()).unwrap_or_else(|_| panic!("{text}"));
        [0, 1, 2].map(|seed| interpret(&file.units[0].unoptimized[0], seed).unwrap())
    };
    [Options::default(), Options::default().define("OTHER").unwrap()].into_iter().flat_map(in_build).collect()
}

fn patched(text: &str, patch: &Patch) -> String {
    let mut text = text.to_owned();
    patch.replacements.iter().rev().for_each(|edit| text.replace_range(edit.bytes.clone(), &edit.text));
    text
}

#[test]
fn a_safe_fix_keeps_the_results_of_every_build() {
    let (mut dice, mut fixed_rules) = (SmallRng::seed_from_u64(7), BTreeSet::new());
    for _ in 0..SHADERS {
        let statement = STATEMENTS.choose(&mut dice).unwrap().replace('$', OPERANDS.choose(&mut dice).unwrap());
        let text = format!("{HEAD}{statement}\ncolour += vec4(calls, t, 0.0, 0.0);\n}}\n");
        let project = project(&text, Options::default().select("all").unwrap());
        let report = project.analyze(&project.target(Path::new("fixed.frag")).unwrap());
        let fixes = report.findings.iter().filter_map(|finding| Some((finding.rule, finding.fix.as_ref()?)));
        for (rule, patch) in fixes.filter(|(_, patch)| patch.safety == Safety::Safe) {
            let fixed = patched(&text, patch);
            for (before, after) in outcomes(&text).iter().zip(outcomes(&fixed)) {
                let is_close = |(a, b): (&f64, &f64)| a == b || (a - b).abs() <= 1e-4 * a.abs().max(1.0);
                assert!(before.written.keys().eq(after.written.keys()), "{rule}:\n{text}\n{fixed}");
                assert!(before.written.values().zip(after.written.values()).all(is_close), "{rule}:\n{text}\n{fixed}");
            }
            fixed_rules.insert(rule);
        }
    }
    assert!(fixed_rules.len() >= 2, "{fixed_rules:?}");
}
