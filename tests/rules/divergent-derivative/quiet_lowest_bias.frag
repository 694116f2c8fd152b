#version 300 es
precision mediump float;

uniform mediump sampler2D u_detail;

in highp vec2 v_uv;
in float v_weight;
out vec4 o_color;

void main() {
    o_color = v_weight > 0.0 ? texture(u_detail, v_uv, -100.0) : vec4(1.0);
}
