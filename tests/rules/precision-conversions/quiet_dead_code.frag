#version 300 es
precision mediump float;

uniform highp float u_exposure;
in vec4 v_base, v_tint, v_fade;
out vec4 o_color;

const bool ENABLED = false;

void main() {
    vec4 color = v_base * v_tint;
    if (ENABLED) {
        color = color * u_exposure;
    }
    o_color = color * v_fade;
}
