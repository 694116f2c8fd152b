#version 450

layout(location = 0) in vec4 inPosition;
layout(location = 0, xfb_buffer = 0, xfb_offset = 0) out vec4 outPosition; //~ transform-feedback

void main() {
    outPosition = inPosition;
}
