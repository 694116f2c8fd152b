#version 300 es
precision highp float;

in vec4 v_base, v_light, v_glow, v_mask;
layout(location = 0) out vec4 o_color;
layout(location = 1) out vec4 o_glow;

void main() {
    o_color = v_base * v_light * v_light; //~ highp-arithmetic
    o_glow = v_glow * v_mask * v_mask; //~ highp-arithmetic
}
