#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;
uniform bool u_opaque;

void main() {
    o_color = v_a;
    if (u_opaque) o_color.a = 1.0;
}
