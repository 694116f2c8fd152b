#version 100
//@ gpu SGX540
precision mediump float;

varying lowp vec4 v_color; // shadelint: range(0, 1)
varying float v_gain; // shadelint: range(0, 9)
varying lowp vec4 v_other;

void main() {
    gl_FragColor = (v_color * 2.0 - 1.0) * v_gain + v_other * 9.0;
}
