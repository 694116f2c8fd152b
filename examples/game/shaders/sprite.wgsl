struct Corner {
    @builtin(position) clip: vec4f,
    @location(0) uv: vec2f,
}

@group(0) @binding(0) var<uniform> to_clip: mat4x4f;
@group(0) @binding(1) var atlas: texture_2d<f32>;
@group(0) @binding(2) var bilinear: sampler;

@vertex
fn place(@location(0) position: vec2f, @location(1) uv: vec2f) -> Corner {
    return Corner(to_clip * vec4f(position, 0.0, 1.0), uv);
}

@fragment
fn paint(corner: Corner) -> @location(0) vec4f {
    let color = textureSample(atlas, bilinear, corner.uv);
    return color;
}
