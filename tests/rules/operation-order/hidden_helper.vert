#version 300 es

uniform mat4 u_view;
in mat4 a_model;
in vec4 a_position;

mat4 modelView() {
    return u_view * a_model;
}

void main() {
    gl_Position = modelView() * vec4(a_position.xyz, 1.0); //~ operation-order
}
