#version 300 es
precision mediump float;

in lowp vec4 v_tint;
in vec2 v_unread;
out vec4 o_color;

void main() {
    o_color = v_tint;
}
