#version 450

layout(location = 0) in vec4 v_color;
layout(location = 0) out vec4 o_color;

const bool ENABLED = false;

void main() {
    if (ENABLED) {
        gl_SampleMask[0] = 5;
    }
    o_color = v_color;
}
