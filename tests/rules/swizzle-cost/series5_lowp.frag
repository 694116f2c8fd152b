#version 100
precision mediump float;

uniform sampler2D u_image;
varying vec2 v_uv;
varying lowp vec4 v_tint;

void main() {
    gl_FragColor = texture2D(u_image, v_uv).bgra; //~ swizzle-cost
}
//@ gpu PowerVR-SGX540
