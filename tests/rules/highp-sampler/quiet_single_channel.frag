#version 300 es
precision mediump float;

uniform highp sampler2D u_depth;
in highp vec2 v_uv;
out vec4 o_color;

void main() {
    o_color = vec4(1.0 - texture(u_depth, v_uv).r);
}
