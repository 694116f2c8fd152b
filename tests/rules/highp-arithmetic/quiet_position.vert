#version 300 es

uniform mat4 u_transform;
in vec4 a_position;

void main() {
    gl_Position = u_transform * a_position;
}
