#version 100
precision mediump float;

uniform float u_fade;

void main() {
    gl_FragColor = vec4(u_fade);
}
