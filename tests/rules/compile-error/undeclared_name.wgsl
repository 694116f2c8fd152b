@fragment
fn main() -> @location(0) vec4<f32> {
    return unheard_of_tint; //~ compile-error
}
