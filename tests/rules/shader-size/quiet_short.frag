#version 300 es
precision highp float;

in vec4 v_seed;
out vec4 o_color;

vec4 stir(vec4 v) {
    for (int i = 0; i < 8; ++i) {
        v = sin(v) * v.yzwx + v_seed;
    }
    return v;
}

void main() {
    o_color = v_seed;
    for (int i = 0; i < 2; ++i) {
        o_color = stir(o_color);
    }
}
