#version 300 es

in vec4 a_position;
out vec4 v_tint;
out float v_fog;

void main() {
    v_tint = a_position;
    gl_Position = a_position;
}
