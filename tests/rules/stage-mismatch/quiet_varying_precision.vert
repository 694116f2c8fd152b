#version 300 es

in vec4 a_position;
out highp vec4 v_tint;

void main() {
    v_tint = a_position;
    gl_Position = a_position;
}
