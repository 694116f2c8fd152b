#version 450
#extension GL_KHR_shader_subgroup_arithmetic : require

layout(local_size_x = 64) in;
layout(std430, binding = 0) readonly buffer Source { float source[]; };
layout(std430, binding = 1) buffer Result { uint total; };

void main() {
    uint count = subgroupAdd(uint(source[gl_GlobalInvocationID.x]));
    if (gl_LocalInvocationIndex % 32u == 0u) {
        atomicAdd(total, count); //~ subgroup-size-assumption
    }
}
