enable f16;

@fragment
fn main(@location(0) color: vec4<f32>) -> @location(0) vec4<f32> {
    let c = vec4<f16>(color);
    let r = c.r * c.r * (3.0h - 2.0h * c.r); //~ scalar-fp16
    let g = c.g * c.g * (3.0h - 2.0h * c.g);
    return vec4<f32>(f32(r), f32(g), 0.0, 1.0);
}
