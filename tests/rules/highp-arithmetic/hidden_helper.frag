#version 300 es
precision highp float;

in vec4 v_base, v_light, v_glow;
out vec4 o_color;

vec4 shade(vec4 color) {
    return color * v_light * v_light; //~ highp-arithmetic
}

void main() {
    o_color = shade(v_base) + shade(v_glow);
}
