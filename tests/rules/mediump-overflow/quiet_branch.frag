#version 300 es
precision mediump float;

in float v_size; // shadelint: range(0, 2000)
out vec4 o_color;

void main() {
    o_color = vec4(v_size < 100.0 ? v_size * v_size * 0.001 : 1.0);
}
