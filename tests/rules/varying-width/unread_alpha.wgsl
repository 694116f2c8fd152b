@fragment
fn main(
    @location(0) color: vec4<f32>, //~ varying-width
) -> @location(0) vec4<f32> {
    return vec4<f32>(color.rgb, 1.0);
}
