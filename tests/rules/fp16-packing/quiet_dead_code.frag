#version 300 es
precision mediump float;

in vec3 v_base, v_light, v_limit;
out vec4 o_color;

const bool ENABLED = false;

void main() {
    vec3 c = v_base;
    if (ENABLED) {
        for (int i = 0; i < 4; ++i) {
            c = min(c * v_light, v_limit);
        }
    }
    o_color = vec4(c, 1.0);
}
