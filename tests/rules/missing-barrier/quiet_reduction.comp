#version 310 es

layout(local_size_x = 64) in;
layout(std430, binding = 0) readonly buffer Source { float source[]; };
layout(std430, binding = 1) writeonly buffer Target { float target[]; };

shared float tile[64];

void main() {
    uint local = gl_LocalInvocationIndex;
    tile[local] = exp(source[local]);
    for (uint span = 32u; span > 0u; span >>= 1u) {
        barrier();
        if (local < span) {
            tile[local] += tile[local + span];
        }
    }
    if (local == 0u) {
        target[0] = tile[0];
    }
}
