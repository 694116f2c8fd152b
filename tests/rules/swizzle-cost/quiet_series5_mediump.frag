#version 100
precision mediump float;

varying vec4 v_a;
varying vec4 v_b;

void main() {
    gl_FragColor = v_a.bgra * v_b;
}
//@ gpu PowerVR-SGX540
