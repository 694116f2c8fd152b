#version 100
precision mediump float;

varying lowp vec4 v_color; // shadelint: range(0, 1)

void main() {
    gl_FragColor = v_color * 8.0 - 4.0;
}
