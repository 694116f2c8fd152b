@group(0) @binding(0) var<uniform> offsets: array<vec4<f32>, 32>;

@vertex
fn main(@location(0) position: vec4<f32>, @builtin(instance_index) index: u32) -> @builtin(position) vec4<f32> {
    return position + offsets[index]; //~ dynamic-uniform-index
}
