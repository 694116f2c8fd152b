#version 300 es
precision mediump float;

uniform mediump sampler2D u_detail;

in highp vec2 v_uv;
in float v_weight;
out vec4 o_color;

float edge(float x) {
    if (v_weight <= 0.0) {
        return 0.0;
    }
    return fwidth(x * x); //~ divergent-derivative
}

void main() {
    o_color = vec4(edge(v_uv.x));
}
