#version 300 es
precision highp float;

uniform mat4 u_toLight;
in vec4 v_world;
flat in vec4 v_origin;
out vec4 o_color;

void main() {
    o_color = u_toLight * (v_world * v_world) + u_toLight * v_origin;
}
