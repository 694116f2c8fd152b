#version 300 es
precision highp float;

uniform mat4 u_transform;
uniform mediump float u_phase;
in vec3 a_position;
in mediump vec3 a_normal;
out mediump vec3 v_normal;

void main() {
    gl_Position = u_transform * vec4(a_position + a_normal * a_position.y + sin(u_phase) * 0.1, 1.0);
    v_normal = a_normal * 2.0;
}
