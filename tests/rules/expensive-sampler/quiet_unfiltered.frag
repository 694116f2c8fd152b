#version 300 es
precision mediump float;

uniform mediump sampler3D u_fog;

in vec3 v_cell;
out vec4 o_color;

void main() {
    o_color = texelFetch(u_fog, ivec3(v_cell), 0);
}
