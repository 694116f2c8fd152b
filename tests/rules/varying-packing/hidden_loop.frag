#version 300 es
precision mediump float;

in vec4 v_color;
in float v_gain; //~ varying-packing
in float v_lift;
out vec4 o_color;

void main() {
    o_color = v_color;
    for (int i = 0; i < 4; ++i) {
        o_color = o_color * v_gain + v_lift;
    }
}
