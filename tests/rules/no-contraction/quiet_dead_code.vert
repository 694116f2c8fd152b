#version 450

layout(location = 0) in vec4 position;
layout(location = 1) in vec4 scale;
layout(location = 2) in vec4 offset;

const bool ENABLED = false;

void main() {
    gl_Position = position;
    if (ENABLED) {
        precise vec4 placed = position * scale + offset;
        gl_Position = placed;
    }
}
