#version 300 es
precision mediump float;

in vec4 v_base, v_tint;
out highp vec4 o_color;

void main() {
    vec4 color = v_base * v_tint;
    o_color = color;
}
