#version 300 es
precision mediump float;

uniform mediump sampler2D u_texture;
in highp vec2 v_uv;
out vec4 o_color;

void main() {
    o_color = texture(u_texture, v_uv) + textureLod(u_texture, v_uv, 2.0);
}
