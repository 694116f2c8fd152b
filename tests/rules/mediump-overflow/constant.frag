#version 300 es
precision mediump float;

in float v_level;
out vec4 o_color;

void main() {
    o_color.x = v_level * 100000.0 - 3.0; //~ mediump-overflow
    o_color.y = v_level / 16777215.0; //~ mediump-overflow
}
