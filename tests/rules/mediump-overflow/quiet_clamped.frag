#version 300 es
precision mediump float;

in float v_size; // shadelint: range(0, 2000)
out vec4 o_color;

void main() {
    o_color = vec4(clamp(v_size * v_size, 0.0, 1.0), exp(-(v_size * 90.0)), min(v_size, 1e10), 1.0);
}
