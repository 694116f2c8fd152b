#version 300 es
precision mediump float;

uniform highp vec3 u_eye;
in highp vec3 v_world;
out vec4 o_color;

void main() {
    o_color = vec4(normalize(v_world - u_eye), 1.0);
}
