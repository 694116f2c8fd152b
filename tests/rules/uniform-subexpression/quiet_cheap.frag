#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;
uniform vec4 u_size;

void main() {
    o_color = v_a / u_size + v_b * (u_size * 0.5);
}
