#version 300 es
precision highp float;

in vec4 v_base, v_light, v_glow;
out vec4 o_color;

const bool ENABLED = false;

void main() {
    o_color = v_base;
    if (ENABLED) {
        o_color = v_base * v_light * v_light + v_glow;
    }
}
