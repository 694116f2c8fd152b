@fragment
fn main(@location(0) depth: f32) -> @builtin(frag_depth) f32 {
    return depth * 0.5; //~ depth-write
}
