#version 300 es
precision mediump float;

in highp vec4 v_base;
in vec4 v_tint;
out vec4 o_color;

void main() {
    vec4 base = v_base;
    o_color = base * v_tint;
}
