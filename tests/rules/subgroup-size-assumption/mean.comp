#version 450
#extension GL_KHR_shader_subgroup_arithmetic : require

layout(local_size_x = 64) in;
layout(std430, binding = 0) readonly buffer Source { float source[]; };
layout(std430, binding = 1) writeonly buffer Target { float target[]; };

void main() {
    uint id = gl_GlobalInvocationID.x;
    target[id] = subgroupAdd(source[id]) / 32.0; //~ subgroup-size-assumption
}
