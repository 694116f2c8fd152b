#version 300 es
precision mediump float;

uniform mediump usampler3D u_fog;

in vec3 v_cell;
out vec4 o_color;

void main() {
    o_color = vec4(texture(u_fog, v_cell).r);
}
