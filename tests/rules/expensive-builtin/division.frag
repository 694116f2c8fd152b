#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;

void main() {
    ivec4 cells = ivec4(v_a);
    o_color = vec4(cells / cells.yzwx); //~ expensive-builtin
}
