#version 100
precision mediump float;

varying vec4 v_a;
varying vec4 v_b;

void main() {
    gl_FragColor.gr = v_a.gr + v_b.gr;
    gl_FragColor.ba = v_a.ba * v_b.x;
}
//@ gpu PowerVR-SGX543
