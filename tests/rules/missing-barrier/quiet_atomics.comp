#version 310 es

layout(local_size_x = 64) in;
layout(std430, binding = 0) readonly buffer Source { float source[]; };
layout(std430, binding = 1) buffer Result { uint total; };

shared uint count;

void main() {
    if (gl_LocalInvocationIndex == 0u) {
        count = 0u;
    }
    barrier();
    if (source[gl_GlobalInvocationID.x] > 0.5) {
        atomicAdd(count, 1u);
    }
    barrier();
    if (gl_LocalInvocationIndex == 0u) {
        atomicAdd(total, count);
    }
}
