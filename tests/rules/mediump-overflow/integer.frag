#version 300 es
precision mediump float;

out vec4 o_color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    int index = pixel.y * 1920 + pixel.x; //~ mediump-overflow
    o_color = vec4(index % 7);
}
