#version 310 es

layout(local_size_x = 64) in;
layout(std430, binding = 0) buffer Bits { uint bits[]; };

void main() {
    uint id = gl_GlobalInvocationID.x;
    atomicOr(bits[id / 32u], 1u << (id & 31u));
}
