#version 300 es
precision mediump float;

in vec4 v_color; //~ varying-width
out vec4 o_color;

const bool ENABLED = false;

void main() {
    o_color = vec4(v_color.rgb, 1.0);
    if (ENABLED) {
        o_color.a = v_color.a;
    }
}
