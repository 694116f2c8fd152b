#version 300 es
precision mediump float;

uniform highp sampler2D u_warp;
uniform mediump sampler2D u_texture;
in highp vec2 v_uv;
out vec4 o_color;

void main() {
    o_color = texture(u_texture, texture(u_warp, v_uv).xy);
}
