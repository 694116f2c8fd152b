#version 300 es

uniform mat4 u_transform;
uniform highp sampler2D u_height;

in vec2 a_cell;

float height(int row) {
    return texelFetch(u_height, ivec2(gl_VertexID, row), 0).r; //~ vertex-texture-fetch
}

void main() {
    gl_Position = u_transform * vec4(a_cell, 0.5 * (height(0) + height(1)), 1.0);
}

//@ gpu Adreno-650
