#version 300 es
precision highp float;

in vec4 v_level; // shadelint: range(0, 1)
in float v_height; // shadelint: range(900, 901)
out vec4 o_color;

void main() {
    vec4 nits = v_level * 400000.0;
    o_color = nits / (nits + 100000.0) * (v_height - 900.0);
}
