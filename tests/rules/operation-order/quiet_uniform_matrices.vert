#version 300 es

uniform mat4 u_view;
uniform mat4 u_model;
in vec4 a_position;

void main() {
    gl_Position = u_view * u_model * a_position;
}
