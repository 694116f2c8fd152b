#version 300 es

#define PACKING std140, row_major
layout(PACKING) uniform Camera {
    mat4 viewProjection; //~ row-major-matrix
    mat4 unread;
    vec4 shift;
};
in vec4 a_position;

void main() {
    gl_Position = viewProjection * a_position + shift;
}
