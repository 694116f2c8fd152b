#version 300 es
precision highp float;

in vec4 v_base, v_light, v_glow;
out vec4 o_color;

#define SHADE(c) ((c) * v_light * v_light + v_glow)

void main() {
    o_color = SHADE(v_base); //~ highp-arithmetic
}
