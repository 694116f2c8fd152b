#version 300 es

in vec4 a_position;
out vec3 v_normal;

void main() {
    v_normal = a_position.xyz;
    gl_Position = a_position;
}
