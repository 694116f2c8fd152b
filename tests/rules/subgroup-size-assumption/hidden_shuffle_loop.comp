#version 450
#extension GL_KHR_shader_subgroup_shuffle : require

layout(local_size_x = 64) in;
layout(std430, binding = 0) readonly buffer Source { float source[]; };
layout(std430, binding = 1) writeonly buffer Target { float target[]; };

void main() {
    uint id = gl_GlobalInvocationID.x;
    float sum = source[id];
    for (uint lanes = 1u; lanes < 32u; lanes *= 2u) {
        sum += subgroupShuffleXor(sum, lanes); //~ subgroup-size-assumption
    }
    target[id] = sum;
}
