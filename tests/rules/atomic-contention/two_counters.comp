#version 310 es

layout(local_size_x = 64) in;
layout(std430, binding = 0) buffer Counts { uint near; uint far; };

void main() {
    if (gl_GlobalInvocationID.x < 100u) {
        atomicAdd(near, 1u); //~ atomic-contention
    } else {
        atomicAdd(far, 1u);
    }
}
