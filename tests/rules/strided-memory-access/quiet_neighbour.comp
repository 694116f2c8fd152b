#version 310 es

layout(local_size_x = 64) in;
struct Body { vec4 position; vec4 velocity; vec4 color; vec4 spin; };
layout(std430, binding = 0) buffer Bodies { Body bodies[]; };
uniform uint u_width;

void main() {
    uint id = gl_GlobalInvocationID.x;
    bodies[id].velocity += bodies[id + u_width].position - bodies[id].position;
}
