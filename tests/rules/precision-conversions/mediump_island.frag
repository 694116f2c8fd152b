#version 300 es
precision mediump float;

in highp float v_a, v_b, v_c;
out highp vec4 o_color;

void main() {
    float narrow = v_a * v_b;
    float squared = narrow * narrow; //~ precision-conversions
    o_color = vec4(squared * v_c);
}
