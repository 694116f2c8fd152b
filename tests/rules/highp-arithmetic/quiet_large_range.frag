#version 300 es
precision highp float;

in vec4 v_base, v_light, v_glow;
out vec4 o_color;

void main() {
    vec4 nits = clamp(v_base, 0.5, 1.0) * 400000.0;
    o_color = nits / (nits + 100000.0);
}
