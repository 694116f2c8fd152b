#version 300 es
precision mediump float;

uniform float u_time;
out vec4 o_color;

void main() {
    o_color = vec4(sin(u_time * 2.0)); //~ mediump-precision-loss
}
