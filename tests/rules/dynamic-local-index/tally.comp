#version 450
layout(local_size_x = 64) in;
layout(set = 0, binding = 0) readonly buffer In { uint labels[]; };
layout(set = 0, binding = 1) writeonly buffer Out { uvec4 tallies[]; };
void main() {
    uint row = gl_GlobalInvocationID.x;
    uint seen[4] = uint[4](0u, 0u, 0u, 0u);
    for (uint k = 0u; k < 8u; ++k) {
        seen[labels[row * 8u + k] & 3u] += 1u; //~ dynamic-local-index
    }
    tallies[row] = uvec4(seen[0], seen[1], seen[2], seen[3]);
}
