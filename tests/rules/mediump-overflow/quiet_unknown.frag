#version 300 es
precision mediump float;

in vec3 v_toEye;
out vec4 o_color;

void main() {
    o_color = vec4(normalize(v_toEye), exp(length(v_toEye)));
}
