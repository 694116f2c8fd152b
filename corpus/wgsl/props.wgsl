// Instanced props, with an opaque and an alpha-tested fragment entry point.

override alpha_cutoff: f32 = 0.5;

struct Scene {
    view_projection: mat4x4<f32>,
    sun_direction: vec3<f32>,
    sun_color: vec3<f32>,
    ambient: vec3<f32>,
}

struct Instance {
    model: mat4x4<f32>,
    tint: vec4<f32>,
}

@group(0) @binding(0) var<uniform> scene: Scene;
@group(1) @binding(0) var<uniform> instances: array<Instance, 128>;
@group(1) @binding(1) var albedo_texture: texture_2d<f32>;
@group(1) @binding(2) var albedo_sampler: sampler;

struct Vertex {
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) uv: vec2<f32>,
}

struct Varyings {
    @builtin(position) clip: vec4<f32>,
    @location(0) uv: vec2<f32>,
    @location(1) light: vec4<f32>,
}

@vertex
fn vs_main(vertex: Vertex, @builtin(instance_index) index: u32) -> Varyings {
    let instance = instances[index];
    let world = instance.model * vec4<f32>(vertex.position, 1.0);
    let normal = normalize((instance.model * vec4<f32>(vertex.normal, 0.0)).xyz);
    let light = scene.ambient + scene.sun_color * saturate(dot(normal, scene.sun_direction));
    return Varyings(scene.view_projection * world, vertex.uv, vec4<f32>(light, 1.0) * instance.tint);
}

fn shade(in: Varyings) -> vec4<f32> {
    return textureSample(albedo_texture, albedo_sampler, in.uv) * in.light;
}

@fragment
fn fs_opaque(in: Varyings) -> @location(0) vec4<f32> {
    return shade(in);
}

@fragment
fn fs_cutout(in: Varyings) -> @location(0) vec4<f32> {
    let color = shade(in);
    if color.a < alpha_cutoff {
        discard;
    }
    return vec4<f32>(color.rgb, 1.0);
}
