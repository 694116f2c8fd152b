#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;
uniform float u_gain;

void main() {
    o_color = v_a;
    for (int i = 0; i < 500; ++i) {
        o_color = sin(o_color) * u_gain;
    }
}
