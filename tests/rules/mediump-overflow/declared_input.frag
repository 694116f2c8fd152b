#version 300 es
precision mediump float;

// shadelint: range(0, 86400)
uniform float u_age; //~ mediump-overflow
out vec4 o_color;

void main() {
    o_color = vec4(u_age * 0.001);
}
