#version 300 es

in vec4 a_position;
uniform int u_mode;
uniform mediump float u_fade;
#define SCALE_TYPE highp vec2
uniform SCALE_TYPE u_scale;
out vec2 v_uv;

void main() {
    v_uv = u_scale * u_fade * float(u_mode);
    gl_Position = a_position;
}
