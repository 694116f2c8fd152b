var<private> gains: array<f32, 3> = array(0.2, 0.5, 1.0); //~ non-const-array
const lifts = array(0.1, 0.2, 0.3);

@fragment
fn main(@location(0) @interpolate(flat) band: u32) -> @location(0) vec4f {
    return vec4f(gains[band] + lifts[band]);
}
//@ gpu PowerVR-GE8320
