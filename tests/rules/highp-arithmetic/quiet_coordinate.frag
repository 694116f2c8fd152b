#version 300 es
precision highp float;

uniform mediump sampler2D u_texture;
in vec2 v_uv, v_warp;
out vec4 o_color;

void main() {
    vec2 uv = (v_uv * v_uv * v_warp + v_uv) * v_warp * v_warp;
    o_color = texture(u_texture, uv);
}
