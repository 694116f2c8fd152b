#version 300 es
precision mediump float;

uniform int u_mode; //~ stage-mismatch
uniform lowp float u_fade; //~ stage-mismatch
uniform vec2 u_scale; //~ stage-mismatch
in vec2 v_uv;
out vec4 o_color;

void main() {
    o_color = vec4(v_uv * u_scale, u_fade, u_mode);
}
