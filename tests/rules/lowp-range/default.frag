#version 100
//@ gpu SGX540
precision lowp float;

varying vec4 v_color; // shadelint: range(0, 1)

void main() {
    gl_FragColor = v_color * 8.0 - 4.0; //~ lowp-range
}
