#version 300 es
precision mediump float;

uniform highp vec3 u_eye;
in highp vec3 v_world;
in vec3 v_normal;
in vec4 v_base, v_tint;
out vec4 o_color;

void main() {
    vec3 view = normalize(u_eye - v_world);
    float facing = max(dot(view, normalize(v_normal)), 0.0);
    o_color = v_base * v_tint * facing;
}
