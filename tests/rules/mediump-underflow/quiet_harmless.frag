#version 300 es
precision mediump float;

in vec4 v_color;
in float v_weight; // shadelint: range(0.5, 2)
out vec4 o_color;

void main() {
    o_color.r = v_color.r > 1e-8 ? 1.0 / v_color.r : 0.0;
    o_color.g = v_color.g / (v_weight + 1e-8);
    o_color.b = max(v_color.b, 1e-8);
    o_color.a = v_color.a / max(v_color.b, 1e-3);
}
