#version 300 es
precision mediump float;

uniform highp float u_now; // shadelint: range(0, 3600)
out vec4 o_color;

float pulse(float at) {
    return fract(at); //~ mediump-precision-loss
}

void main() {
    o_color = vec4(pulse(u_now));
}
