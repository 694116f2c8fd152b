#version 300 es
precision mediump float;

uniform highp sampler2DShadow u_shadow;
in highp vec3 v_coord;
out vec4 o_color;

void main() {
    o_color = vec4(texture(u_shadow, v_coord));
}
