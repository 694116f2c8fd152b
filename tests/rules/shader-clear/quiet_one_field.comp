#version 450

layout(local_size_x = 64) in;
layout(std430, binding = 0) buffer Draws { uvec4 draws[]; };

void main() {
    draws[gl_GlobalInvocationID.x].y = 0u;
}
