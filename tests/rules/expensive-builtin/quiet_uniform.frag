#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;
uniform float u_cosine;

void main() {
    o_color = v_a * acos(u_cosine);
}
