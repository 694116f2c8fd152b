#version 310 es

layout(local_size_x = 64) in;
layout(std430, binding = 0) readonly buffer Source { float source[]; };
layout(std430, binding = 1) writeonly buffer Target { float target[]; };

void main() {
    uint id = gl_GlobalInvocationID.x;
    float sum = 0.0;
    for (uint i = 0u; i < 4u; ++i) {
        sum += source[(id << 2u) + i]; //~ scalar-memory-access
    }
    target[id] = sum;
}
