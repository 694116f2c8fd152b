#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;

void main() {
    float gains[2];
    gains[0] = 0.2;
    gains[1] = 0.7;
    o_color = v_a * gains[int(v_b.x)];
}
//@ gpu PowerVR-GE8320
