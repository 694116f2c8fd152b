#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;
const float GAINS[3] = float[](0.2, 0.5, 1.0);

void main() {
    o_color = v_a * GAINS[int(v_b.x)];
}
