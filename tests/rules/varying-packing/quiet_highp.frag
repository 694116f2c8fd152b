#version 300 es
precision mediump float;

in highp vec3 v_color;
in highp float v_alpha;
out vec4 o_color;

void main() {
    o_color = vec4(v_color, v_alpha);
}
