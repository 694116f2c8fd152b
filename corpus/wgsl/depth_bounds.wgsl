// The nearest and farthest depth in each 8x8 tile, for light culling.

@group(0) @binding(0) var depth: texture_depth_2d;
@group(0) @binding(1) var<storage, read_write> bounds: array<vec2<f32>>;

// Floats that are not negative sort in the same order as their bits.
var<workgroup> nearest: atomic<u32>;
var<workgroup> farthest: atomic<u32>;

@compute @workgroup_size(8, 8)
fn main(
    @builtin(global_invocation_id) id: vec3<u32>,
    @builtin(local_invocation_index) lane: u32,
    @builtin(workgroup_id) tile: vec3<u32>,
    @builtin(num_workgroups) tiles: vec3<u32>,
) {
    if lane == 0u {
        atomicStore(&nearest, 0xffffffffu);
    }
    workgroupBarrier();

    let pixel = min(id.xy, textureDimensions(depth) - 1u);
    let bits = bitcast<u32>(textureLoad(depth, pixel, 0));
    atomicMin(&nearest, bits);
    atomicMax(&farthest, bits);
    workgroupBarrier();

    if lane == 0u {
        let range = vec2<u32>(atomicLoad(&nearest), atomicLoad(&farthest));
        bounds[tile.y * tiles.x + tile.x] = bitcast<vec2<f32>>(range);
    }
}
