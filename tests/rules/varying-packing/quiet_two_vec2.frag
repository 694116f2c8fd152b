#version 300 es
precision mediump float;

in vec2 v_first;
in vec2 v_second;
out vec4 o_color;

void main() {
    o_color = vec4(v_first, v_second);
}
