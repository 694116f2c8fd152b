#version 310 es

layout(local_size_x = 64) in;
layout(std430, binding = 0) buffer Data { float values[]; };

shared float small[1000];
shared float large[1100]; //~ shared-memory-size

void main() {
    uint local = gl_LocalInvocationIndex;
    small[local] = 1.0;
    large[local] = 2.0;
    barrier();
    values[local] = small[63u - local] + large[63u - local];
}
