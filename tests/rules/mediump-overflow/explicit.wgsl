enable f16;

struct Varyings {
    @location(0) gap: vec3h, // shadelint: range(-300, 300)
}

@fragment
fn main(in: Varyings) -> @location(0) vec4h {
    return vec4h(length(in.gap) * 0.002h); //~ mediump-overflow
}
