#version 310 es

layout(local_size_x = 64) in;
layout(std430, binding = 0) buffer Counts { uint started; uint finished; };

void main() {
    if (gl_LocalInvocationIndex == 0u) {
        atomicAdd(started, 1u);
        atomicAdd(finished, 1u); //~ atomic-contention
    }
}
