#version 300 es
precision highp float;

in vec3 v_base, v_light, v_limit;
out vec4 o_color;

void main() {
    vec3 c = v_base;
    for (int i = 0; i < 4; ++i) {
        c = min(c * v_light, v_limit);
    }
    o_color = vec4(c, 1.0);
}
