#version 310 es

layout(local_size_x = 8, local_size_y = 8) in;
layout(std430, binding = 0) buffer Data { float values[]; };

void main() {
    values[gl_GlobalInvocationID.x] *= 2.0;
}
