@group(0) @binding(0) var albedo: texture_2d<f32>;
@group(0) @binding(1) var bilinear: sampler;

@fragment
fn main(@location(0) uv: vec2<f32>) -> @location(0) vec4<f32> {
    return textureSampleGrad(albedo, bilinear, uv, dpdx(uv), dpdy(uv)); //~ texture-grad
}
