#version 300 es
precision mediump float;

in vec2 v_cell;
out vec4 o_color;

void main() {
    o_color = vec4(fract(sin(dot(v_cell, vec2(17.3, 51.9))) * 31415.9)); //~ mediump-precision-loss
}
