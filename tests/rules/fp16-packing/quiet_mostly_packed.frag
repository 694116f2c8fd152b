#version 300 es
precision mediump float;

in vec3 v_base, v_light, v_limit;
in vec4 v_fade;
out vec4 o_color;

void main() {
    vec3 c = v_base;
    for (int i = 0; i < 4; ++i) {
        c = min(c * v_light, v_limit);
    }
    vec4 wide = vec4(c, v_fade.a);
    for (int i = 0; i < 8; ++i) {
        wide = max(wide * wide, v_fade);
    }
    o_color = wide;
}
