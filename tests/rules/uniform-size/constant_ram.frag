#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;
uniform vec4 u_table[512]; //~ uniform-size

void main() {
    o_color = u_table[int(v_a.x)];
}
//@ gpu Adreno-650
