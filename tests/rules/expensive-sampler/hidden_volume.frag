#version 300 es
precision mediump float;

uniform mediump sampler3D u_fog; //~ expensive-sampler

in vec3 v_cell;
out vec4 o_color;

vec4 fog() {
    return texture(u_fog, v_cell);
}

void main() {
    o_color = fog() * fog();
}
