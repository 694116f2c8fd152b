#version 450

layout(location = 0) in vec4 position;
layout(location = 1) in vec4 scale;
layout(location = 2) in vec4 offset;

void main() {
    vec4 scaled = position * scale; //~ no-contraction
    precise vec4 placed = scaled + offset;
    gl_Position = placed;
}
