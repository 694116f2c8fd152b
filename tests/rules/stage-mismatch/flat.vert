#version 300 es

in vec4 a_position;
flat out vec4 v_tint;

void main() {
    v_tint = a_position;
    gl_Position = a_position;
}
