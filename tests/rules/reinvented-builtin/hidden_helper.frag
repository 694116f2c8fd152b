#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;

vec4 blend(vec4 a, vec4 b, float t) {
    return (1.0 - t) * a + t * b; //~ reinvented-builtin
}

void main() {
    o_color = blend(v_a, v_b, v_a.w) + blend(v_b, v_a.wzyx, v_b.w);
}
