#version 310 es

layout(local_size_x = 64) in;
layout(std430, binding = 0) buffer Counts { uint counts[256]; };

void main() {
    atomicAdd(counts[gl_GlobalInvocationID.x], 1u);
}
