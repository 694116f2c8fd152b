#version 450

layout(location = 0) in vec4 v_color;
layout(location = 0) out vec4 o_color;

void main() {
    gl_SampleMask[0] = v_color.a < 0.5 ? 5 : 15; //~ alpha-to-coverage
    o_color = v_color;
}
