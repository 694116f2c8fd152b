#version 450

layout(set = 0, binding = 0, row_major) uniform Camera { mat4 viewProjection; };
layout(location = 0) in vec4 a_position;

void main() {
    gl_Position = viewProjection * a_position;
}
