#version 300 es
precision mediump float;

in vec3 v_color;
flat in float v_alpha;
out vec4 o_color;

void main() {
    o_color = vec4(v_color, v_alpha);
}
