#version 300 es
precision mediump float;

out vec4 o_color;

void main() {
    vec2 pixel = gl_FragCoord.xy;
    o_color = vec4(mod(pixel.y, 2.0)); //~ mediump-precision-loss
}
