#version 310 es

layout(local_size_x = 64) in;
layout(std430, binding = 0) readonly buffer Source { float source[]; };
layout(std430, binding = 1) writeonly buffer Target { float target[]; };

shared float tile[64];

void main() {
    uint id = gl_GlobalInvocationID.x;
    uint local = gl_LocalInvocationIndex;
    tile[local] = exp(source[id]);
    barrier();
    target[id] = tile[local] + tile[63u - local];
}
