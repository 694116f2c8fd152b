// The two halves of a bloom pyramid, filtered in 16 bits.
enable f16;

struct Level {
    texel: vec2<f32>,
    spread: f32,
}

@group(0) @binding(0) var<uniform> level: Level;
@group(0) @binding(1) var source: texture_2d<f32>;
@group(0) @binding(2) var bilinear: sampler;

struct Varyings {
    @builtin(position) clip: vec4<f32>,
    @location(0) uv: vec2<f32>,
}

@vertex
fn vs_fullscreen(@builtin(vertex_index) index: u32) -> Varyings {
    let uv = vec2<f32>(f32(index & 1u), f32(index >> 1u)) * 2.0;
    return Varyings(vec4<f32>(uv.x * 2.0 - 1.0, 1.0 - uv.y * 2.0, 0.0, 1.0), uv);
}

fn tap(uv: vec2<f32>) -> vec4<f16> {
    return vec4<f16>(textureSample(source, bilinear, uv));
}

// Each tap is weighted before the sum, so that bright texels cannot overflow it.
fn corners(uv: vec2<f32>, reach: vec2<f32>, weight: f16) -> vec4<f16> {
    let flipped = vec2<f32>(reach.x, -reach.y);
    return tap(uv - reach) * weight + tap(uv + reach) * weight + tap(uv - flipped) * weight + tap(uv + flipped) * weight;
}

@fragment
fn fs_downsample(in: Varyings) -> @location(0) vec4<f32> {
    return vec4<f32>(tap(in.uv) * 0.5h + corners(in.uv, level.texel, 0.125h));
}

@fragment
fn fs_upsample(in: Varyings) -> @location(0) vec4<f32> {
    return vec4<f32>(corners(in.uv, level.texel * level.spread, 0.25h));
}
