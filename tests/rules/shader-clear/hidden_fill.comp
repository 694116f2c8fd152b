#version 450

layout(local_size_x = 64) in;
layout(std430, binding = 0) buffer Bins { uvec4 bins[]; };

void reset(uint index) {
    bins[index] = uvec4(0u); //~ shader-clear
}

void main() {
    if (gl_GlobalInvocationID.x < bins.length()) {
        reset(gl_GlobalInvocationID.x);
    }
}
