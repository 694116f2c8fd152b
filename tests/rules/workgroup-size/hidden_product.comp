#version 310 es

#define SIDE 16

layout(local_size_x = SIDE, local_size_y = SIDE) in; //~ workgroup-size
layout(std430, binding = 0) buffer Data { float values[]; };

void main() {
    values[gl_GlobalInvocationID.x] *= 2.0;
}
