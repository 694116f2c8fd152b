#version 450
#extension GL_KHR_shader_subgroup_arithmetic : require

layout(local_size_x = 64) in;
layout(std430, binding = 0) buffer Peaks { float peaks[]; };

shared float highest[16];

void main() {
    highest[gl_SubgroupID] = subgroupMax(peaks[gl_GlobalInvocationID.x]);
    barrier();
    if (gl_LocalInvocationIndex == 0u) {
        float peak = 0.0;
        for (uint group = 0u; group < gl_NumSubgroups; ++group) {
            peak = max(peak, highest[group]);
        }
        peaks[gl_WorkGroupID.x] = peak;
    }
}
