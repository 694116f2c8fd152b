#version 300 es
precision mediump float;

// shadelint: pipeline(blend)

uniform mediump sampler2D u_albedo;

in highp vec2 v_uv;
uniform bool u_fades;
out vec4 o_color;

void main() {
    o_color = vec4(texture(u_albedo, v_uv).rgb, 1.0);
    if (u_fades) {
        o_color.a = 0.5;
    }
}
