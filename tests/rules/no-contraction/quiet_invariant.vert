#version 450

layout(location = 0) in vec4 position;
layout(location = 1) in vec4 scale;
layout(location = 2) in vec4 offset;

invariant gl_Position;

void main() {
    gl_Position = position * scale + offset;
}
