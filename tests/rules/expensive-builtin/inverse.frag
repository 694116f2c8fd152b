#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;

void main() {
    mat4 basis = mat4(v_a, v_a.yzwx, v_a * v_a, v_a.wzyx + 1.0);
    o_color = inverse(basis) * v_a; //~ expensive-builtin
}
