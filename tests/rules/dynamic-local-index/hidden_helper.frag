#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;
uniform vec4 u_palette[16];

vec4 pick(vec4 palette[16], int index) {
    return palette[index]; //~ dynamic-local-index
}

void main() {
    o_color = pick(u_palette, int(v_a.x));
}
