@group(0) @binding(0) var<storage, read_write> values: array<f32>;

@compute @workgroup_size(64)
fn small(@builtin(global_invocation_id) id: vec3<u32>) {
    values[id.x] *= 2.0;
}

@compute @workgroup_size(256) //~ workgroup-size
fn large(@builtin(global_invocation_id) id: vec3<u32>) {
    values[id.x] *= 4.0;
}
