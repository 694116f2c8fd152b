#version 310 es

layout(local_size_x = 8, local_size_y = 8) in;
layout(std430, binding = 0) readonly buffer Source { float source[]; };
layout(std430, binding = 1) writeonly buffer Target { float target[]; };

shared float parts[64];

void main() {
    uint local = gl_LocalInvocationIndex;
    parts[local] = exp(source[local]);
    barrier();
    if (any(notEqual(gl_LocalInvocationID.xy, uvec2(0u)))) {
        return;
    }
    float sum = 0.0;
    for (int i = 0; i < 64; ++i) { sum += parts[i]; } //~ single-thread-section
    target[gl_WorkGroupID.x] = sum;
}
