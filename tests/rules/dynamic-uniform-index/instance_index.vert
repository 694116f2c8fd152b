#version 300 es

uniform vec4 u_offsets[32];
in vec4 a_position;

void main() {
    gl_Position = a_position + u_offsets[gl_InstanceID]; //~ dynamic-uniform-index
}
