#version 310 es

layout(local_size_x = 32) in;
layout(std430, binding = 0) readonly buffer Source { float source[]; };
layout(std430, binding = 1) writeonly buffer Target { float target[]; };

shared float sums[64];

void main() {
    uint left = 2u * gl_LocalInvocationIndex;
    sums[left] = source[left];
    sums[left + 1u] = source[left + 1u];
    barrier();
    float a = sums[left];
    float b = sums[left + 1u];
    sums[left] = min(a, b);
    sums[left + 1u] = max(a, b);
    barrier();
    target[left] = sums[63u - left];
}
