#version 310 es

layout(local_size_x = 64) in;
layout(std430, binding = 0) readonly buffer Source { float source[]; };
layout(std430, binding = 1) writeonly buffer Target { float target[]; };

shared float tile[64];
uniform uint u_count;

float load(uint index) {
    if (index >= u_count) {
        return 0.0;
    }
    return source[index];
}

void main() {
    uint id = gl_GlobalInvocationID.x;
    uint local = gl_LocalInvocationIndex;
    tile[local] = load(id); //~ shared-memory-copy
    barrier();
    target[id] = tile[local] + tile[63u - local];
}
