#version 300 es
precision mediump float;

uniform float u_time; // shadelint: range(0, 6.3)
in float v_level; // shadelint: range(0, 1)
out vec4 o_color;

void main() {
    o_color = vec4(sin(u_time * 4.0), fract(v_level * 16.0), floor(v_level * 255.0 + 0.5), 1.0);
}
