#version 300 es
precision mediump float;

in float v_at; // shadelint: range(0, 400)
out vec4 o_color;

void main() {
    o_color = vec4(v_at * (400.0 - v_at) * 0.001);
}
