// The sky, drawn last as one triangle on the far plane.

struct Sky {
    clip_to_direction: mat4x4<f32>,
    haze: vec4<f32>, // rgb: colour, a: how fast it thins above the horizon
}

@group(0) @binding(0) var<uniform> sky: Sky;
@group(0) @binding(1) var sky_texture: texture_cube<f32>;
@group(0) @binding(2) var sky_sampler: sampler;

struct Varyings {
    @builtin(position) clip: vec4<f32>,
    @location(0) direction: vec3<f32>,
}

@vertex
fn vs_main(@builtin(vertex_index) index: u32) -> Varyings {
    let corner = vec2<f32>(f32(index & 1u), f32(index >> 1u)) * 4.0 - 1.0;
    let clip = vec4<f32>(corner, 1.0, 1.0);
    return Varyings(clip, (sky.clip_to_direction * clip).xyz);
}

@fragment
fn fs_main(in: Varyings) -> @location(0) vec4<f32> {
    let color = textureSample(sky_texture, sky_sampler, in.direction).rgb;
    let haze = saturate(1.0 - normalize(in.direction).y * sky.haze.a);
    return vec4<f32>(mix(color, sky.haze.rgb, haze * haze), 1.0);
}
