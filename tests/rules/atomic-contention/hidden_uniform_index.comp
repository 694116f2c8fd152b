#version 310 es

layout(local_size_x = 64) in;
layout(std430, binding = 0) buffer Counts { uint counts[]; };
uniform uint u_pass;

void count(uint slot) {
    atomicAdd(counts[slot], 1u); //~ atomic-contention
}

void main() {
    count(u_pass + 1u);
}
