#version 300 es
precision mediump float;

in vec4 v_base, v_tint, v_fade;
out vec4 o_color;

void main() {
    vec4 color = v_base * v_tint;
    highp vec4 wide = color;
    vec4 squared = wide * wide; //~ precision-conversions
    o_color = squared * v_fade;
}
