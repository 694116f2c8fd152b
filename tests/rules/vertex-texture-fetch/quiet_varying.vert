#version 300 es

uniform mat4 u_transform;
uniform highp sampler2D u_height;

in vec2 a_cell;
out float v_shade;

void main() {
    v_shade = textureLod(u_height, a_cell, 0.0).r;
    gl_Position = u_transform * vec4(a_cell, 0.0, 1.0);
}

//@ gpu Adreno-650
