#version 450

layout(location = 0) in vec4 position;
layout(location = 1) in vec4 scale;
layout(location = 2) in vec4 offset;

vec4 place(vec4 p) {
    precise vec4 placed = p * scale + offset; //~ no-contraction
    return placed;
}

void main() {
    gl_Position = place(place(position));
}
