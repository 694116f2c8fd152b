#version 300 es

uniform mat4 u_view;
in mat4 a_model;
in vec4 a_position;
in vec4 a_normal;
out vec4 v_normal;

void main() {
    mat4 modelView = u_view * a_model;
    gl_Position = modelView * a_position;
    v_normal = modelView * a_normal;
}
