@fragment
fn main(@location(0) color: vec4<f32>) -> @location(0) vec4<f32> {
    if color.a < 0.5 {
        discard; //~ discard
    }
    return color;
}
