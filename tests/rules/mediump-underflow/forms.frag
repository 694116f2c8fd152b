#version 300 es
precision mediump float;

in vec4 v_color;
in highp float v_weight;
out vec4 o_color;

void main() {
    o_color.r = log(max(v_color.r, 1e-7)); //~ mediump-underflow
    o_color.g = v_color.g / 1e-6; //~ mediump-underflow
    o_color.b = v_color.b < 1e-6 ? 0.0 : 1.0 / v_color.b; //~ mediump-underflow
    float weight = max(v_weight, 1e-8); //~ mediump-underflow
    o_color.a = v_color.a / weight;
}
