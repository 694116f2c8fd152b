// One step of the wave equation over a height field, for puddles.

struct Step {
    splash: vec4<f32>, // xy: centre in cells, z: one over the squared radius, w: strength
    damping: f32,
}

@group(0) @binding(0) var<uniform> settings: Step;
@group(0) @binding(1) var previous: texture_storage_2d<rgba16float, read>; // r: height, g: speed, ba: slope
@group(0) @binding(2) var next: texture_storage_2d<rgba16float, write>;

fn cell(at: vec2<i32>) -> vec2<f32> {
    let last = vec2<i32>(textureDimensions(previous)) - 1;
    return textureLoad(previous, clamp(at, vec2<i32>(0), last)).rg;
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    if any(id.xy >= textureDimensions(next)) {
        return;
    }

    let at = vec2<i32>(id.xy);
    let here = cell(at);
    let before = vec2<f32>(cell(at - vec2<i32>(1, 0)).x, cell(at - vec2<i32>(0, 1)).x);
    let after = vec2<f32>(cell(at + vec2<i32>(1, 0)).x, cell(at + vec2<i32>(0, 1)).x);

    let offset = vec2<f32>(at) - settings.splash.xy;
    let push = saturate(1.0 - dot(offset, offset) * settings.splash.z) * settings.splash.w;
    let pull = dot(before + after, vec2<f32>(0.25)) - here.x;
    let speed = (here.y + pull - push) * settings.damping;
    textureStore(next, at, vec4<f32>((here.x + speed) * settings.damping, speed, (after - before) * 0.5));
}
