#version 300 es
precision mediump float;

#define FOG 0
in vec4 v_tint;
in float v_fog;
out vec4 o_color;

vec4 shade(vec4 tint, float fog) {
#if FOG
    tint *= fog * v_fog;
#endif
    return tint;
}

void main() {
    o_color = shade(v_tint, v_fog);
}
