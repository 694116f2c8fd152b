#version 300 es
precision mediump float;

in vec3 v_base, v_light, v_limit;
out vec4 o_color;

void main() {
    o_color = vec4(min(v_base * v_light, v_limit), 1.0);
}
