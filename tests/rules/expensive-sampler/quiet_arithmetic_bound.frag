#version 300 es
precision mediump float;

uniform mediump sampler3D u_fog;

in vec3 v_cell;
out vec4 o_color;

void main() {
    o_color = sin(pow(texture(u_fog, v_cell), vec4(2.2)));
}
