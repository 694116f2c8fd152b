#version 310 es

layout(local_size_x = 64) in;
layout(std430, binding = 0) buffer Data { vec4 values[]; };

void main() {
    for (uint i = 0u; i < 4u; ++i) {
        values[4u * gl_GlobalInvocationID.x + i] *= 0.5;
    }
}
