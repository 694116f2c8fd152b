#version 300 es
precision mediump float;

in highp vec2 v_uv;
out vec4 o_color;

void main() {
    o_color = vec4(fract(v_uv), 0.0, 1.0);
}
