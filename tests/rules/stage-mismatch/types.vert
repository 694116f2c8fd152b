#version 300 es

in vec4 a_position;
out vec3 v_tint;

void main() {
    v_tint = a_position.xyz;
    gl_Position = a_position;
}
