#version 300 es
precision mediump float;

out vec4 o_color;

void main() {
    float row = floor(gl_FragCoord.y);
    o_color = vec4(mod(row, 2.0));
}
