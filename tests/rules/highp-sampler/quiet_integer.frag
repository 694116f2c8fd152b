#version 300 es
precision mediump float;

uniform highp usampler2D u_ids;
in highp vec2 v_uv;
out vec4 o_color;

void main() {
    o_color = vec4(texture(u_ids, v_uv)) / 255.0;
}
