#version 300 es
precision mediump float;

uniform highp float u_exposure;
in vec4 v_base, v_tint, v_fade;
out vec4 o_color;

#define EXPOSE(c) ((c) * u_exposure)

void main() {
    vec4 color = v_base * v_tint;
    color = EXPOSE(color); //~ precision-conversions
    o_color = color * v_fade;
}
