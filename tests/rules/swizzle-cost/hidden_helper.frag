#version 100
precision mediump float;

varying vec4 v_a;
varying vec4 v_b;

vec3 flip(vec3 color) {
    return vec3(color.b, color.g, color.r);
}

void main() {
    gl_FragColor = vec4(flip(v_a.rgb) * v_b.rgb, 1.0); //~ swizzle-cost
}
//@ gpu PowerVR-SGX543
