#version 300 es
precision mediump float;

uniform sampler2D u_sheet; // shadelint: texture(size = 4096)
in highp vec2 v_uv;
out vec4 o_color;

vec4 fetch(vec2 at) {
    return texture(u_sheet, at); //~ mediump-texture-coordinate
}

void main() {
    o_color = fetch(v_uv);
}
