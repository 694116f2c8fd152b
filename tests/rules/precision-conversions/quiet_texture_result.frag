#version 300 es
precision mediump float;

uniform highp sampler2D u_texture;
in highp vec2 v_uv;
in vec4 v_tint;
out vec4 o_color;

void main() {
    vec4 texel = texture(u_texture, v_uv);
    o_color = texel * v_tint;
}
