#version 300 es
precision mediump float;
// shadelint: pipeline(alpha-to-coverage)

in vec4 v_color;
out vec4 o_color;

#define WRITE_OPAQUE(c) o_color = vec4((c).rgb, 1.0)

void main() {
    WRITE_OPAQUE(v_color); //~ alpha-to-coverage
}
