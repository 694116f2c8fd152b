#version 310 es

layout(local_size_x = 32) in;
layout(std430, binding = 0) readonly buffer Source { float source[]; };
layout(std430, binding = 1) writeonly buffer Target { float target[]; };

shared float tile[64];
uniform uint u_top;

void main() {
    uint local = gl_LocalInvocationIndex;
    tile[2u * local] = source[local];
    tile[2u * local + 1u] = 0.0;
    target[local] = tile[2u * local + u_top];
}
