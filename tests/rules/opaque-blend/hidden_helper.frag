#version 300 es
precision mediump float;

// shadelint: pipeline(blend)

uniform mediump sampler2D u_albedo;

in highp vec2 v_uv;
out vec4 o_color;

vec4 opaque(vec4 color) {
    color.a = 1.0;
    return color;
}

void main() {
    o_color = opaque(texture(u_albedo, v_uv)); //~ opaque-blend
}
