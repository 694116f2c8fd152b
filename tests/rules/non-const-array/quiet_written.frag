#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;

void main() {
    float gains[3] = float[](0.2, 0.5, 1.0);
    gains[1] = v_b.y;
    o_color = v_a * gains[int(v_b.x)];
}
//@ gpu PowerVR-GE8320
