#version 450

#define CAPTURED xfb_buffer = 0, xfb_offset = 0
layout(location = 0) in vec4 inPosition;
layout(location = 0, CAPTURED) out vec4 outPosition;

void main() { //~ transform-feedback
    outPosition = inPosition;
}
