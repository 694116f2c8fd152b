#version 310 es

layout(local_size_x = 64) in;
layout(std430, binding = 0) readonly buffer Source { float source[]; };
layout(std430, binding = 1) writeonly buffer Target { float target[]; };

shared float tile[64];
uniform uint u_span;

void main() {
    uint local = gl_LocalInvocationIndex;
    tile[local] = exp(source[local]);
    barrier();
    for (uint span = u_span; span > 0u; span >>= 1u) {
        if (local < span) {
            tile[local] += tile[local + span]; //~ missing-barrier
        }
    }
    barrier();
    target[local] = tile[0];
}
