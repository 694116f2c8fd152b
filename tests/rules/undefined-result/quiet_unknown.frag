#version 300 es
precision mediump float;

in vec3 v_normal, v_light;
out vec4 o_color;

void main() {
    o_color = vec4(pow(dot(v_normal, v_light), 8.0), refract(v_light, v_normal, 1.5));
}
