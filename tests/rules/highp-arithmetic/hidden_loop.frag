#version 300 es
precision highp float;

in vec4 v_base, v_light, v_glow;
out vec4 o_color;

void main() {
    vec4 color = v_base;
    for (int i = 0; i < 4; ++i) {
        color = color * v_light + v_glow; //~ highp-arithmetic
    }
    o_color = color;
}
