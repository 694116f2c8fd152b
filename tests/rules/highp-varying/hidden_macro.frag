#version 300 es
precision mediump float;

#define VARYING(type, name) in highp type name

VARYING(vec4, v_tint); //~ highp-varying
out vec4 o_color;

void main() {
    o_color = v_tint * 0.5;
}
