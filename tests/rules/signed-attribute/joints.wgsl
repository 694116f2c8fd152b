@group(0) @binding(0) var<uniform> rows: array<vec4f, 64>;

@vertex
fn main(@location(0) joints: vec2<i32>) -> @builtin(position) vec4f { //~ signed-attribute
    return rows[joints.x] + rows[joints.y];
}
