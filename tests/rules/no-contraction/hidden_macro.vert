#version 450

layout(location = 0) in vec4 position;
layout(location = 1) in vec4 scale;
layout(location = 2) in vec4 offset;

#define EXACT(name, p) precise vec4 name = (p) * scale + offset

void main() {
    EXACT(first, position); //~ no-contraction
    EXACT(second, first);
    gl_Position = second;
}
