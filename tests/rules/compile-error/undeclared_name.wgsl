@fragment
fn main() -> @location(0) vec4<f32> {
    return missing; //~ compile-error
}
