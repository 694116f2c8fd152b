//! Seeded random GLSL. Every float is a small whole number, so reordering cannot round differently.

use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

const FLOATS: [&str; 3] = ["a", "b", "c"];

pub fn generate(seed: u64) -> String {
    let mut writer = Writer { random: SmallRng::seed_from_u64(seed), counters: 0, in_main: false };
    let locals = "float c = 1.0; int k = n; float t[3] = float[](1.0, 2.0, 3.0); vec4 w = floor(v * 2.0);";
    let helper = writer.block(2, false);
    writer.in_main = true;
    let main = writer.block(3, false);
    format!(
        "const float table[4] = float[](3.0, 1.0, -2.0, 0.0);
         float small(float x) {{ return clamp(x, -4.0, 4.0); }}
         float helper(inout float a, float b) {{ {locals}\n{helper} return c; }}
         void main() {{ float a = floor(v.x * 2.0), b = floor(u.y * 2.0); {locals} o = vec4(7.0);\n{main}
             o = vec4(a + 10.0 * b, c + 10.0 * t[1], w.x + 10.0 * w.z, float(k)); }}"
    )
}

struct Writer {
    random: SmallRng,
    counters: u32,
    in_main: bool,
}

impl Writer {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices.choose(&mut self.random).unwrap()
    }

    fn float(&mut self, depth: u32) -> String {
        if depth == 0 {
            let leaves = [
                "a",
                "b",
                "c",
                "0.0",
                "1.0",
                "-1.0",
                "2.0",
                "w.y",
                "floor(u.x)",
                "floor(u.z)",
                "t[1]",
                "t[(k & 1) + 1]",
                "table[k & 3]",
                "w[k & 3]",
            ];
            return self.pick(&leaves).to_owned();
        }
        let (x, y, z) = (self.float(depth - 1), self.float(depth - 1), self.float(0));
        match self.random.random_range(0..9) {
            0 => format!("({x} + {y} + {z})"),
            1 => format!("({x} - {y})"),
            2 => format!("small({x} * {y} * -({z}))"),
            3 => format!("{}({x}, {y})", self.pick(&["min", "max", "step"])),
            4 => format!("({} ? {x} : {y})", self.condition(0)),
            5 => format!("clamp({x}, 0.0, 1.0)"),
            6 => format!("small(dot(vec3({x}, {y}, {z}), vec3(w.x, 1.0, floor(u.w))))"),
            7 => format!("-abs({x})"),
            _ => x,
        }
    }

    fn condition(&mut self, depth: u32) -> String {
        match self.random.random_range(0..if depth == 0 { 4 } else { 7 }) {
            0 => self.pick(&["true", "false", "n > 1", "k == 2"]).to_owned(),
            1..4 => format!("{} {} {}", self.float(0), self.pick(&["<", ">=", "==", "!="]), self.float(0)),
            4 => format!("!({})", self.condition(depth - 1)),
            _ => format!("({} {} {})", self.condition(depth - 1), self.pick(&["&&", "||"]), self.condition(depth - 1)),
        }
    }

    fn block(&mut self, depth: u32, in_loop: bool) -> String {
        (0..self.random.random_range(1..=depth + 2)).map(|_| self.statement(depth, in_loop) + "\n").collect()
    }

    fn statement(&mut self, depth: u32, in_loop: bool) -> String {
        let target = self.pick(&FLOATS);
        match self.random.random_range(0..if depth == 0 { 7 } else { 13 }) {
            0 | 1 => format!("{target} = small({});", self.float(2)),
            2 => format!("{} = small({});", self.pick(&["t[1]", "t[k & 1]", "w.z", "w[k & 3]"]), self.float(1)),
            3 => format!("k = (k * {} + int({})) % 7;", self.pick(&["1", "2", "3"]), self.float(0)),
            4 if in_loop => format!("if ({}) {};", self.condition(1), self.pick(&["break", "continue"])),
            5 if self.in_main => format!("c = helper(a, {});", self.float(0)),
            5 => format!("if ({}) return {target};", self.condition(1)),
            6 if self.in_main && self.random.random_bool(0.3) => {
                format!("if ({} && b > 1.0) {};", self.condition(0), self.pick(&["discard", "return"]))
            }
            7 | 8 => format!(
                "if ({}) {{ {} }} else {{ {} }}",
                self.condition(2),
                self.block(depth - 1, in_loop),
                self.block(0, in_loop)
            ),
            9 => format!(
                "if ({}) {{ {target} = -small(a + 1.0); }} else {{ {target} = -small(b * c); }}",
                self.condition(1)
            ),
            10 | 11 => self.a_loop(depth),
            12 => {
                let cases = ["case 0:", "case 1: case 5:", "default:", "case 2:"];
                let body: String = cases
                    .map(|case| {
                        format!(
                            "{case} {} {}",
                            self.statement(depth - 1, in_loop),
                            self.pick(&["break;", "break;", ""])
                        )
                    })
                    .concat();
                format!("switch (k) {{ {body} }}")
            }
            _ => format!("{target} = {};", self.float(0)),
        }
    }

    fn a_loop(&mut self, depth: u32) -> String {
        self.counters += 1;
        let i = format!("i{}", self.counters);
        let (bound, body) = (self.pick(&["0", "1", "3", "n"]), self.block(depth - 1, true));
        let body = format!("k += {i}; t[{i} % 3] = a; {body}");
        match self.random.random_range(0..3) {
            0 => format!("{{ int {i} = 0; do {{ {body} }} while (++{i} < {bound}); }}"),
            1 => format!("for (int {i} = 0; {i} < {bound} && a < 3.0; ++{i}) {{ {body} }}"),
            _ => format!("for (int {i} = 0; {i} < {bound}; ++{i}) {{ {body} }}"),
        }
    }
}
