#version 450

layout(local_size_x = 64) in;
layout(std430, binding = 0) buffer Ages { float ages[]; };

void main() {
    if (ages[gl_GlobalInvocationID.x] > 5.0) {
        ages[gl_GlobalInvocationID.x] = 0.0;
    }
}
