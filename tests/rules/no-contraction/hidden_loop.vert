#version 450

layout(location = 0) in vec4 position;
layout(location = 1) in vec4 scale;
layout(location = 2) in vec4 offset;

void main() {
    precise vec4 p = position;
    for (int i = 0; i < 3; ++i) {
        p = p * scale + offset; //~ no-contraction
    }
    gl_Position = p;
}
