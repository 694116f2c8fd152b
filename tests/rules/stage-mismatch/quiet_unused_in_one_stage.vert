#version 100

attribute vec4 a_position;
uniform float u_fade;

void main() {
    gl_Position = a_position;
}
