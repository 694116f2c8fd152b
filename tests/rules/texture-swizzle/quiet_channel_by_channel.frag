#version 300 es
precision mediump float;

uniform mediump sampler2D u_normals;

in highp vec2 v_uv;
out vec4 o_color;

void main() {
    o_color = vec4(texture(u_normals, v_uv).r, texture(u_normals, v_uv + 0.01).g, 0.0, 1.0);
}
