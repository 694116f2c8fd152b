#version 300 es
precision mediump float;

uniform bool u_alphaTest;
in vec4 v_color;
out vec4 o_color;

void main() {
    if (u_alphaTest && v_color.a < 0.5) {
        discard; //~ discard
    }
    o_color = v_color;
}
