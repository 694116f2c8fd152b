#version 450
#extension GL_KHR_shader_subgroup_arithmetic : require

layout(local_size_x = 128) in;
layout(std430, binding = 0) readonly buffer Source { float source[]; };
layout(std430, binding = 1) writeonly buffer Target { float target[]; };

shared float sums[32];

void main() {
    uint id = gl_GlobalInvocationID.x;
    sums[gl_SubgroupID] = subgroupAdd(source[id]);
    barrier();
    float sum = 0.0;
    for (uint i = 0u; i < gl_NumSubgroups; ++i) {
        sum += sums[i];
    }
    target[id] = sum / 128.0;
}
