#version 300 es
precision mediump float;

in vec3 v_color;
in float v_alpha;
out vec4 o_color;

const bool ENABLED = false;

void main() {
    o_color = vec4(v_color, 1.0);
    if (ENABLED) {
        o_color.a = v_alpha;
    }
}
