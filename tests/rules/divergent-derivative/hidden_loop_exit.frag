#version 300 es
precision mediump float;

uniform mediump sampler2D u_detail;

in highp vec2 v_uv;
in float v_weight;
out vec4 o_color;

void main() {
    highp vec2 uv = v_uv;
    while (texture(u_detail, uv).r > v_weight) { //~ divergent-derivative
        uv += 0.01;
    }
    o_color = vec4(uv, 0.0, 1.0);
}
