#version 310 es

layout(local_size_x = 256) in;
layout(std430, binding = 0) buffer Data { float values[]; };

void main() {
    values[gl_GlobalInvocationID.x] *= 2.0;
}

//@ gpu Adreno-650
