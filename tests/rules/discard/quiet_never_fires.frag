#version 300 es
precision mediump float;

in float v_cover; // shadelint: range(0.5, 1)
out vec4 o_color;

void main() {
    if (v_cover < 0.25) {
        discard;
    }
    o_color = vec4(v_cover);
}
