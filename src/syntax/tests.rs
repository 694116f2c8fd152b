//! What holds of the tree of any text, and of the trees of some.

use super::conditions::Conditions;
use super::tokens::{Syntax, directives, scan};
use super::{Tree, parse};

fn tree(text: &str, syntax: Syntax) -> Tree {
    let (tokens, _) = scan(text, syntax);
    parse(text, &tokens, &Conditions::new(text, &tokens, &directives(&tokens)), syntax)
}

/// Panics unless the tree gives `text` back byte for byte.
pub fn check_invariants(text: &str) {
    for syntax in [Syntax::Glsl, Syntax::Wgsl] {
        let tree = tree(text, syntax);
        assert_eq!(tree.root().text().to_string(), text);
        assert!(tree.errors.iter().all(|error| text.get(error.bytes.clone()).is_some()));
    }
}

#[cfg(test)]
mod cases {
    use rand::rngs::SmallRng;
    use rand::{Rng, SeedableRng};

    use super::super::parser::MAX_DEPTH;
    use super::super::{Kind, Problem};
    use super::*;

    fn problems(text: &str, syntax: Syntax) -> Vec<(Problem, &str)> {
        tree(text, syntax).errors.into_iter().map(|error| (error.problem, &text[error.bytes])).collect()
    }

    #[test]
    fn each_dialect_parses_with_no_error() {
        let texts = [
            "precision highp float; layout(std140) uniform B { vec4 a[2], b; } u; layout(local_size_x = 8) in;
             float[2] f(const in float, vec2 p) { for (int i = 0; i < 2; ++i) p = i > 0 ? p : -p; return float[](1., .5); }",
            "cbuffer C : register(b0) { float4x4 m; } Texture2D<float4> t : register(t0); SamplerState s { Filter = A; };
             struct V { float4 p : SV_POSITION; INSTANCE_ID\n};
             [numthreads(8, 8, 1)] half4 f(V v, TEXTURE_PARAM(a, b)) : SV_Target { V o = (V)0; SETUP(v)\n o.p = 1; return t.Load<uint>(0); }",
            "shader_type spatial; render_mode unshaded, cull_back; group_uniforms look;
             uniform vec4 tint : source_color, hint_range(0, 1) = vec4(1.0); void f() { switch (a) { case 1: break; default: {} } }",
            "layout(color) uniform half4 c; uniform shader image; half4 main(float2 p) { do { p++; } while (p.x < 1); return image.eval(p).rgb1; }",
            "#ifdef A\nvoid f(float a) {\n#else\nvoid f() {\n#endif\n}\n#if 0\nnot code (\n#endif\n",
        ];
        texts.iter().for_each(|text| assert_eq!(problems(text, Syntax::Glsl), [], "{text}"));
        let wgsl = "struct V { @location(0) a: array<vec2<f32>, 2>, } @group(0) var<storage, read> b: V;
            @fragment fn f(v: V) -> @location(0) vec4<f32> { for (var i = 0; i < 2; i++) { if i > 0 { _ = &b; } } return vec4<f32>(0); }";
        assert_eq!(problems(wgsl, Syntax::Wgsl), []);
    }

    #[test]
    fn an_error_stays_inside_its_brackets() {
        let text = "void a() { x = 1 y = (2 +); } void b() {}";
        assert_eq!(problems(text, Syntax::Glsl), [(Problem::Missing(";"), "y"), (Problem::MissingValue, ")")]);
        assert_eq!(tree(text, Syntax::Glsl).root().children().filter(|it| it.kind() == Kind::Function).count(), 2);
    }

    #[test]
    fn deep_nesting_is_refused_and_long_runs_stay_flat() {
        for opener in ["(", "{", "-", "if (a) ", "a = ", "a ? b : ", "f("] {
            let text = opener.repeat(100 * MAX_DEPTH);
            check_invariants(&text);
            let closed = format!("{text}a{};", ")".repeat(text.matches('(').count() - text.matches(')').count()));
            let problems = problems(&closed, Syntax::Glsl);
            assert!(opener == "{" || problems.iter().any(|(problem, _)| *problem == Problem::TooDeep), "{opener}");
        }
        for link in [" + a", ".x", "[0]"] {
            assert_eq!(problems(&format!("b = a{};", link.repeat(100 * MAX_DEPTH)), Syntax::Glsl), []);
        }
    }

    #[test]
    fn any_text_comes_back_whole() {
        const PARTS: &str = "( ) { } [ ] < > ; , : :: ? . = + - ++ @ \" \\ é 1.0 a MACRO float struct layout uniform if else \
            for do case return fn var technique cbuffer \n#if \n#else\n \n#endif\n \n /* */ //";
        let parts: Vec<&str> = PARTS.split(' ').collect();
        let mut random = SmallRng::seed_from_u64(1);
        for _ in 0..2000 {
            let words: Vec<&str> =
                (0..random.random_range(0..40)).map(|_| parts[random.random_range(0..parts.len())]).collect();
            check_invariants(&words.join(" "));
        }
    }
}
