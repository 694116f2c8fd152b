#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;

void main() {
    float parts[4];
    for (int i = 0; i < 4; ++i) parts[i] = v_a[i] * v_b[3 - i];
    o_color = vec4(parts[0], parts[1], parts[2], parts[3]);
}
