#version 300 es
precision mediump float;

in highp vec4 v_tint; //~ highp-varying
out vec4 o_color;

void main() {
    vec4 tint = v_tint;
    o_color = tint * tint;
}
