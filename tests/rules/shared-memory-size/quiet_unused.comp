#version 310 es

layout(local_size_x = 64) in;
layout(std430, binding = 0) buffer Data { float values[]; };

shared vec4 unused[1024];

void main() {
    values[gl_GlobalInvocationID.x] *= 2.0;
}
