#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;
uniform vec4 u_terms[48];

void main() {
    o_color = vec4(0.0);
    for (int i = 0; i < 8; ++i) {
        o_color = o_color * v_a + u_terms[i];
    }
}
