#version 100
//@ gpu SGX540
precision mediump float;

varying float v_height; // shadelint: range(0, 10)

float shade(lowp float height) {
    return height * 0.1;
}

void main() {
    gl_FragColor = vec4(shade(v_height)); //~ lowp-range
}
