#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;
flat in int v_level;
uniform vec4 u_palette[8];

void main() {
    o_color = u_palette[v_level] * float(v_level);
}
