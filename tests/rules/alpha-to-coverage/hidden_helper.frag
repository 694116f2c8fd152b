#version 300 es
precision mediump float;
// shadelint: pipeline(alpha-to-coverage)

in vec4 v_color;
out vec4 o_color;

void emit(vec4 color) {
    o_color = color; //~ alpha-to-coverage
}

void main() {
    emit(v_color);
    emit(o_color * v_color);
}
