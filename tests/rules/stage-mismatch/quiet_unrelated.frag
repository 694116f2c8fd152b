#version 300 es
precision mediump float;

uniform float u_fade;
in vec2 v_uv;
in vec2 v_mask;
out vec4 o_color;

void main() {
    o_color = vec4(v_uv, v_mask) * u_fade;
}
