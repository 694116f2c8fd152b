#version 300 es

in vec4 a_point;
in vec4 a_tint;
out mediump vec3 v_tint;
out float v_fade;

void main() {
    v_tint = a_tint.rgb;
    v_fade = a_tint.a;
    gl_Position = a_point;
}
