#version 300 es
precision mediump float;

uniform float u_cutoff;
out vec4 o_color;

void main() {
    if (1.0 < u_cutoff) discard;
    o_color = vec4(1.0);
}
