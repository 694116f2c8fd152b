#version 300 es

in vec4 a_point;
out mediump vec4 v_tint;

void main() {
    v_tint = a_point;
    gl_Position = a_point;
}
