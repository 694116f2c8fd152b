#version 310 es

layout(local_size_x = 64) in;
layout(std430, binding = 0) readonly buffer Source { float source[]; };
layout(std430, binding = 1) writeonly buffer Target { float target[]; };

shared float tile[64];
uniform uint u_shift;

void main() {
    uint local = gl_LocalInvocationIndex;
    tile[local] = exp(source[local]);
    target[local] = tile[(local + u_shift) & 63u]; //~ missing-barrier
}
