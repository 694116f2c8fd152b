#version 310 es

layout(local_size_x = 64) in;
layout(std430, binding = 0) readonly buffer Source { float source[]; };
layout(std430, binding = 1) writeonly buffer Target { float target[]; };

shared float sums[64];

void fold(uint local, uint span) {
    barrier();
    if (local < span) {
        sums[local] = max(sums[local], sums[local + span]); //~ shared-memory-reduction
    }
}

void main() {
    uint local = gl_LocalInvocationIndex;
    sums[local] = source[local];
    fold(local, 32u);
    fold(local, 16u);
    barrier();
    target[local] = sums[local & 15u];
}
