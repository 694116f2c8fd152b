#version 300 es
precision mediump float;

uniform highp float u_exposure;
in vec4 v_base, v_tint, v_fade;
out vec4 o_color;

vec4 expose(vec4 color) {
    return color * u_exposure; //~ precision-conversions
}

void main() {
    vec4 color = v_base * v_tint;
    color = expose(color);
    color = max(color, v_fade);
    color = expose(color);
    o_color = color * v_fade;
}
