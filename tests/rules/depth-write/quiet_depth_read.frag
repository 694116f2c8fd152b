#version 300 es
precision mediump float;

out vec4 o_color;

void main() {
    o_color = vec4(gl_FragCoord.z);
}
