#version 310 es

layout(local_size_x = 64) in;
struct Body { vec4 position; vec4 velocity; vec4 color; vec4 spin; };
layout(std430, binding = 0) buffer Bodies { Body bodies[]; };

void main() {
    bodies[gl_GlobalInvocationID.x].color.a *= 0.9; //~ strided-memory-access
}
