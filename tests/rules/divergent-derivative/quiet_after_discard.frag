#version 300 es
precision mediump float;

uniform mediump sampler2D u_detail;

in highp vec2 v_uv;
in float v_weight;
out vec4 o_color;

void main() {
    if (v_weight < 0.5) {
        discard;
    }
    o_color = texture(u_detail, v_uv);
}
