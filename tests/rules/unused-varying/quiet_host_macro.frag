#version 300 es
precision mediump float;

in vec4 v_tint;
in float v_fog;
out vec4 o_color;

void main() {
    o_color = v_tint;
    #ifdef FOG
    o_color *= v_fog;
    #endif
}
