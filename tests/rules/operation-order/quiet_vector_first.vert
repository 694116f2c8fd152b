#version 300 es

uniform mat4 u_view;
in mat4 a_model;
in vec4 a_position;

void main() {
    gl_Position = u_view * (a_model * a_position);
}
