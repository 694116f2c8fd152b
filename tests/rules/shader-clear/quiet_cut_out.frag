#version 300 es
precision mediump float;

in float v_alpha;
out vec4 o_color;

void main() {
    if (v_alpha < 0.5) {
        discard;
    }
    o_color = vec4(1.0);
}
