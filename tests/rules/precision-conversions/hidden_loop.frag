#version 300 es
precision mediump float;

uniform highp float u_exposure;
in vec4 v_base, v_tint, v_fade;
out vec4 o_color;

void main() {
    vec4 color = v_base * v_tint;
    for (int i = 0; i < 3; ++i) {
        color = color * u_exposure; //~ precision-conversions
        color = max(color, v_fade);
    }
    o_color = color;
}
