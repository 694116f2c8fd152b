#version 300 es
precision mediump float;

in vec4 v_base, v_light, v_limit;
out vec4 o_color;

void main() {
    vec4 c = v_base;
    for (int i = 0; i < 4; ++i) {
        c = min(c * v_light, v_limit);
    }
    o_color = c;
}
