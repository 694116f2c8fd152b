#version 460

layout(binding = 0) readonly buffer Draws { vec4 offsets[]; };
layout(location = 0) in vec4 inPosition;

void main() {
    int unused = gl_BaseVertex;
    gl_Position = inPosition;
}
