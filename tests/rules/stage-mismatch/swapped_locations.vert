#version 450

layout(location = 0) in vec4 a_position;
layout(location = 0) out vec2 outUv;
layout(location = 1) out vec3 outTint;

void main() {
    outUv = a_position.xy;
    outTint = a_position.zwx;
    gl_Position = a_position;
}
