#version 300 es
precision mediump float;

in highp float v_phase;
out vec4 o_color;

void main() {
    o_color = vec4(sin(v_phase));
}
