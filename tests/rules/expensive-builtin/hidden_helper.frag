#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;

vec4 angles(vec4 sines) {
    return asin(sines); //~ expensive-builtin
}

void main() {
    o_color = angles(v_a);
}
