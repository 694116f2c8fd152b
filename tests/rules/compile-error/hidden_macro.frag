#version 300 es
precision mediump float;

in vec4 v_color;
out vec4 o_color;

#define DOUBLED(x) ((x) * unheard_of_gain)

void main() {
    o_color = DOUBLED(v_color); //~ compile-error
}
