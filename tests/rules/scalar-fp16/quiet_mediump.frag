#version 300 es
precision mediump float;

in vec4 v_color;
out vec4 o_color;

void main() {
    float r = v_color.r * v_color.r * v_color.a;
    float g = v_color.g * v_color.g * v_color.a;
    o_color = vec4(r, g, 0.0, 1.0);
}
